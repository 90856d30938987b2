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

#include "query/keywords.hpp"

namespace ifcstep::query {

struct AttributeName {
    std::string name;

    friend bool operator==(const AttributeName&, const AttributeName&) = default;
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

/// A keyword that leads on, or an attribute that holds a reference.
using Step = std::variant<const Keyword*, AttributeName>;

/// A keyword that leads on stands here for the name of where it leads.
using Target = std::variant<const Keyword*, AttributeName, PropertyName>;

struct Address {
    std::vector<Step> steps{};
    Target target;
    /// What resolves to it. Addresses are equal whatever their texts.
    std::string text{};

    const Keyword* keyword() const noexcept {
        const auto* held = std::get_if<const Keyword*>(&target);
        return held != nullptr ? *held : nullptr;
    }
    const AttributeName* attribute() const noexcept { return std::get_if<AttributeName>(&target); }
    const PropertyName* property() const noexcept { return std::get_if<PropertyName>(&target); }

    friend bool operator==(const Address& left, const Address& right) {
        return left.steps == right.steps && left.target == right.target;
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

std::string_view name_of(const Step& step);
/// Nothing where the step leads nowhere.
std::optional<Instance> follow(Instance object, const Step& step);

}  // namespace ifcstep::query
