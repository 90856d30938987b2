#pragma once

// What a path means once it is resolved: some steps from the object to another instance, and a value of that.

#include <ifcstep/properties.hpp>

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "formats/regex/regex.hpp"
#include "query/keywords.hpp"

namespace ifcstep::query {

struct AttributeName {
    std::string name;
    /// It is an inverse or is derived, so no record holds it.
    bool is_computed = false;
    /// One of the entities declares an aggregate.
    bool is_list = false;

    friend bool operator==(const AttributeName& left, const AttributeName& right) { return left.name == right.name; }
};

struct PropertyName {
    /// The set, the complex properties around the property from the outermost, and the property.
    std::vector<std::string> names;
    PropertyPart part = PropertyPart::value;
    /// Which of several with these names, from 1. With 0 it reads the last.
    std::size_t ordinal = 0;

    const std::string& set() const { return names.front(); }
    std::span<const std::string> parents() const { return std::span(names).subspan(1, names.size() - 2); }
    const std::string& property() const { return names.back(); }
    friend bool operator==(const PropertyName&, const PropertyName&) = default;
};

/// What the name of a set or a property must be like.
struct NamePattern {
    std::string text;
    /// If set, `text` is its source.
    std::optional<formats::Regex> regex{};
    /// For a name: whether case, blanks and underscores count.
    bool is_exact = true;

    bool matches(std::string_view name) const;
    friend bool operator==(const NamePattern& left, const NamePattern& right) {
        return left.text == right.text && left.regex.has_value() == right.regex.has_value();
    }
};

/// Whole sets if it has one name, and else properties.
struct PropertyPattern {
    std::vector<NamePattern> names;

    friend bool operator==(const PropertyPattern&, const PropertyPattern&) = default;
};

/// One of a list of instances, from 0.
struct Index {
    std::size_t position = 0;

    friend bool operator==(const Index&, const Index&) = default;
};

/// An item of a value, from 0; or without a position, the number of its items.
struct Pick {
    std::optional<std::size_t> position;

    friend bool operator==(const Pick&, const Pick&) = default;
};

/// A keyword that leads on, an attribute that holds references, or an index. After a list it is taken from each member.
using Step = std::variant<const Keyword*, AttributeName, Index>;

/// As text, a keyword that leads on stands here for the name of where it leads.
using Target = std::variant<const Keyword*, AttributeName, PropertyName, PropertyPattern>;

struct Address {
    std::vector<Step> steps{};
    Target target;
    /// What resolves to it. Addresses are equal whatever their texts.
    std::string text{};
    /// They are applied in turn to all that the steps and the target give.
    std::vector<Pick> picks{};

    const Keyword* keyword() const noexcept {
        const auto* held = std::get_if<const Keyword*>(&target);
        return held != nullptr ? *held : nullptr;
    }
    const AttributeName* attribute() const noexcept { return std::get_if<AttributeName>(&target); }
    const PropertyName* property() const noexcept { return std::get_if<PropertyName>(&target); }
    const PropertyPattern* pattern() const noexcept { return std::get_if<PropertyPattern>(&target); }
    /// Whether the steps lead to one instance at most, through no list that may be long, and nothing is picked.
    bool has_one_owner() const noexcept;
    void prepend(const Step& step) { steps.insert(steps.begin(), step); }

    friend bool operator==(const Address& left, const Address& right) {
        return left.steps == right.steps && left.target == right.target && left.picks == right.picks;
    }
};

enum class Quoting {
    none,
    where_unclear,  ///< Names with a dot or a quote in them, a blank at an end, or the look of `*` or `A[1]`.
    all,
};

/// With `Quoting::all` it means the same in every model; `Resolver::print` finds the plainest that does in one.
std::string spell(const Address& address, Quoting quoting);

/// One name, in quotes where it is unclear.
std::string spell_name(std::string_view name);

std::string name_of(const Step& step);

}  // namespace ifcstep::query
