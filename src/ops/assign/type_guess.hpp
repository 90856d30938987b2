#pragma once

#include <span>
#include <string_view>

#include "formats/plain/numbers.hpp"

namespace ifcstep::ops {

struct TypeGuess {
    /// IfcBoolean, IfcInteger, IfcReal or IfcLabel.
    std::string_view name;
    /// How to read these texts if they are numbers.
    formats::NumberStyle numbers;
};

/// The narrowest type that holds all these texts, which have no other type to go by. Codes such as `007` are labels.
TypeGuess guess_type(std::span<const std::string_view> texts, const formats::NumberStyle& numbers);

}  // namespace ifcstep::ops
