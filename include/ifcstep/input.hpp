#pragma once

#include <ifcstep/detail/export.hpp>
#include <ifcstep/instance.hpp>
#include <ifcstep/value.hpp>

#include <concepts>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace ifcstep {

namespace detail {
class NumberArray;
}

/// A value on its way into a model. C++ values convert to it by themselves:
/// `wall.set("Name", "North")`, `point.set("Coordinates", {0., 1., 2.})`.
///
/// Where the schema knows the attribute, an integer becomes a real, a string becomes an enumeration
/// item, and a bare value gets its wrapper if only one member of the select can hold it.
class IFCSTEP_API Input {
public:
    /// `$`. So are `std::nullopt` and an empty optional.
    Input() = default;
    Input(std::nullopt_t) {}
    template <std::same_as<bool> Boolean>
    Input(Boolean value) : kind_(Kind::enumeration), text_(value ? "T" : "F") {}
    /// Throws an `Error` above the signed 64-bit range.
    template <std::integral Integer>
        requires(!std::same_as<Integer, bool> && !std::same_as<Integer, char>)
    Input(Integer value) : kind_(Kind::integer), integer_(static_cast<std::int64_t>(value)) {
        if (!std::in_range<std::int64_t>(value)) fail_on_large_integer();
    }
    Input(double value) : kind_(Kind::real), real_(value) {}
    /// Text, in UTF-8.
    Input(std::string text) : kind_(Kind::string), text_(std::move(text)) {}
    Input(std::string_view text) : Input(std::string(text)) {}
    Input(const char* text) : Input(std::string(text)) {}
    Input(Instance instance) : kind_(Kind::instance), instance_(instance) {}
    /// A typed view.
    template <class View>
        requires(std::convertible_to<const View&, Instance> && !std::same_as<View, Instance>)
    Input(const View& view) : Input(static_cast<Instance>(view)) {}
    /// A copy of a stored value. Within one model its numbers and strings keep their spelling.
    Input(const Value& value);
    Input(std::initializer_list<Input> members) : kind_(Kind::list), members_(members) {}
    Input(std::vector<Input> members) : kind_(Kind::list), members_(std::move(members)) {}
    template <class Member>
    Input(const std::vector<Member>& members) : kind_(Kind::list) {
        members_.reserve(members.size());
        for (const Member& member : members) members_.emplace_back(member);
    }
    template <class Inner>
    Input(const std::optional<Inner>& value) : Input(value ? Input(*value) : Input()) {}

    /// `*`
    static Input derived();
    /// `.ITEM.`
    static Input enumeration(std::string_view item);
    /// `"0FF"`: hex digits, the count of padding bits first.
    static Input binary(std::string_view digits);
    /// `IFCLABEL('text')`
    static Input typed(std::string_view type_name, Input value);
    /// `()` by default, which `{}` cannot say.
    static Input list(std::vector<Input> members = {});

    Kind kind() const noexcept { return kind_; }
    // Each of these is zero or empty for an input of another kind.
    std::int64_t integer() const noexcept { return integer_; }
    double real() const noexcept { return real_; }
    /// A string's text, an enumeration's item, a binary's digits or a wrapper's type name.
    const std::string& text() const noexcept { return text_; }
    Instance instance() const noexcept { return instance_; }
    /// A list's members, or the one value inside a wrapper. Those of an `array_input` are made on the first call.
    const std::vector<Input>& members() const { return array_ ? members_of_array() : members_; }

private:
    friend struct detail::Access;
    friend class detail::NumberArray;

    [[noreturn]] static void fail_on_large_integer();
    const std::vector<Input>& members_of_array() const;

    Kind kind_ = Kind::null;
    std::int64_t integer_ = 0;
    double real_ = 0;
    std::string text_;
    Instance instance_;
    std::vector<Input> members_;
    std::shared_ptr<const detail::NumberArray> array_;
    /// For a copy of a stored value, its source text and where that stands.
    std::string spelling_;
    const detail::Store* origin_ = nullptr;
};

/// An attribute's name and its value, for `Model::create_with`.
struct NamedInput {
    std::string_view attribute;
    Input value;
};

}  // namespace ifcstep
