#pragma once

// Attributes that can say one thing in many ways: a direction of any length, a default that is left unset or spelled
// out.

#include <ifcstep/instance.hpp>
#include <ifcstep/placement.hpp>
#include <ifcstep/schema.hpp>

#include <cstdint>
#include <optional>

namespace ifcstep::ops::diffing {

enum class Implied : std::uint8_t {
    nothing,
    own_direction,  ///< The ratios of a direction.
    x_axis,         ///< A direction that defaults to this axis.
    y_axis,
    z_axis,
    projected_x_axis,  ///< Only its part across the z axis counts.
    position,          ///< A placement that defaults to the origin.
    scale,             ///< It defaults to 1.
    further_scale,     ///< It defaults to the first scale.
};

Implied implied_by(const Entity& entity, const Attribute& attribute);

/// What such an attribute comes to. The members that do not apply keep their defaults.
struct Meaning {
    /// A single direction is `x`.
    Placement placement{};
    double scale = 1;
};

/// Nothing where the value is damaged.
std::optional<Meaning> meaning_of(Instance instance, const Value& value, Implied implied);

}  // namespace ifcstep::ops::diffing
