#include "ops/diff/content/implied.hpp"

#include <ifcstep/error.hpp>

#include <array>
#include <cmath>

#include "ifc/attributes.hpp"
#include "ifc/entities.hpp"

namespace ifcstep::ops::diffing {
namespace {

struct ImpliedRow {
    std::string_view entity;
    std::string_view attribute;
    Implied implied;
};

constexpr auto implied_rows = std::to_array<ImpliedRow>({
    {"IfcDirection", "DirectionRatios", Implied::own_direction},
    {"IfcAxis1Placement", "Axis", Implied::z_axis},
    {"IfcAxis2Placement2D", "RefDirection", Implied::x_axis},
    {"IfcAxis2Placement3D", "Axis", Implied::z_axis},
    {"IfcAxis2Placement3D", "RefDirection", Implied::projected_x_axis},
    {"IfcCartesianTransformationOperator", "Axis1", Implied::x_axis},
    {"IfcCartesianTransformationOperator", "Axis2", Implied::y_axis},
    {"IfcCartesianTransformationOperator", "Axis3", Implied::z_axis},
    {"IfcCartesianTransformationOperator", "Scale", Implied::scale},
    {"IfcCartesianTransformationOperator", "Scale2", Implied::further_scale},
    {"IfcCartesianTransformationOperator", "Scale3", Implied::further_scale},
    {"IfcGeometricRepresentationContext", "TrueNorth", Implied::y_axis},
    {"IfcParameterizedProfileDef", "Position", Implied::position},
    {"IfcSweptAreaSolid", "Position", Implied::position},
    {"IfcSweptSurface", "Position", Implied::position},
});

std::optional<Meaning> along(const Value& ratios) {
    const List list = ratios.if_list().value_or(List());
    Placement::Vector direction{};
    if (list.size() > direction.size()) return std::nullopt;
    for (std::size_t i = 0; i < list.size(); ++i) direction[i] = list[i].if_real().value_or(NAN);
    const double length = std::hypot(direction[0], direction[1], direction[2]);
    if (!std::isnormal(length)) return std::nullopt;
    for (double& ratio : direction) ratio /= length;
    return Meaning{{.x = direction}};
}

std::optional<Meaning> along(const Value& reference, const Placement::Vector& unset) {
    if (reference.is_null()) return Meaning{{.x = unset}};
    const std::optional<Instance> direction = reference.if_instance();
    return direction ? along(ifc::value_at(*direction, "DirectionRatios")) : std::nullopt;
}

std::optional<Meaning> placed_by(std::optional<Instance> placement) {
    if (!placement || !placement->is_a("IfcPlacement")) return std::nullopt;
    try {
        return Meaning{placement_of(*placement)};
    } catch (const Error&) {
        return std::nullopt;
    }
}

std::optional<Meaning> scaled_by(const Value& scale) {
    if (scale.is_null()) return Meaning();
    const std::optional<double> factor = scale.if_real();
    return factor && std::isfinite(*factor) ? std::optional(Meaning{.scale = *factor}) : std::nullopt;
}

}  // namespace

Implied implied_by(const Entity& entity, const Attribute& attribute) {
    for (const ImpliedRow& row : implied_rows) {
        if (row.attribute == attribute.name() && ifc::descends_from(entity, row.entity)) return row.implied;
    }
    return Implied::nothing;
}

std::optional<Meaning> meaning_of(Instance instance, const Value& value, Implied implied) {
    const Placement standard;
    switch (implied) {
        case Implied::nothing: break;
        case Implied::own_direction: return along(value);
        case Implied::x_axis: return along(value, standard.x);
        case Implied::y_axis: return along(value, standard.y);
        case Implied::z_axis: return along(value, standard.z);
        case Implied::projected_x_axis: {
            if (ifc::value_at(instance, "Axis").is_null() && value.is_null()) return Meaning();
            const std::optional<Meaning> whole = placed_by(instance);
            return whole ? std::optional(Meaning{{.x = whole->placement.x}}) : std::nullopt;
        }
        case Implied::position: return value.is_null() ? Meaning() : placed_by(value.if_instance());
        case Implied::scale: return scaled_by(value);
        case Implied::further_scale: return scaled_by(value.is_null() ? ifc::value_at(instance, "Scale") : value);
    }
    return std::nullopt;
}

}  // namespace ifcstep::ops::diffing
