#pragma once

#include <ifcstep/input.hpp>
#include <ifcstep/schema.hpp>

namespace ifcstep::detail {

/// `value` as the schema wants it for this attribute, or a `Refusal`. With no attribute it is left as it is.
Input conform(const Input& value, const Attribute* attribute, Check check);

}  // namespace ifcstep::detail
