#pragma once

// How findings name what they found and what is allowed.

#include <string>

#include "express/eval/population.hpp"
#include "express/eval/values/datum.hpp"

namespace ifcstep::validation {

/// "IfcWall #12", as the schema that is checked against spells it; the model may have another, or none.
std::string describe_instance(const Population& population, std::size_t index);
/// "unset", "'North'", "IfcWall #12", "(1, 2)".
std::string describe(const Population& population, const Datum& datum);
/// "IfcLabel (a string)".
std::string describe(const Type& type);

/// "exactly 2", "at least 1", "1 to 3".
std::string describe_bounds(std::size_t least, std::optional<std::size_t> most);

/// The first few of `count` things, with commas between.
template <class Describe>
std::string first_few(std::size_t count, const Describe& describe_one) {
    constexpr std::size_t shown = 5;
    std::string out;
    for (std::size_t i = 0; i < count && i < shown; ++i) out += (i == 0 ? "" : ", ") + std::string(describe_one(i));
    return count > shown ? out + " and " + std::to_string(count - shown) + " more" : out;
}

}  // namespace ifcstep::validation
