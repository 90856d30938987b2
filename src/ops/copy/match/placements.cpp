#include "ops/copy/match/placements.hpp"

#include <ifcstep/relationships.hpp>

#include "ifc/attributes.hpp"
#include "ifc/placements/placement.hpp"

namespace ifcstep::ops::copying {
namespace {

using ifc::readable_placement;

}  // namespace

std::optional<Placement> PlacementShifts::shift_between(Instance original, Instance counterpart) const {
    std::optional<Placement> from = readable_placement(original);
    const std::optional<Placement> to = readable_placement(counterpart);
    if (!from || !to) return std::nullopt;
    const auto to_target_unit = ifc::Conversion::by_factor(length_factor_);
    for (double& coordinate : from->origin) coordinate = to_target_unit(coordinate);
    return ifc::inverse(*to) * *from;
}

bool PlacementShifts::is_negligible(const Placement& shift) const {
    return ifc::is_negligible(shift, job_.target_units[ifc::length_type()].size.value_or(ifc::UnitSize()).scale);
}

bool PlacementShifts::coincide(Instance original, Instance counterpart) const {
    const std::optional<Placement> shift = shift_between(original, counterpart);
    return shift && is_negligible(*shift);
}

bool PlacementShifts::replace(Instance original, Instance counterpart) {
    const std::optional<Placement> shift = shift_between(original, counterpart);
    if (shift && !is_negligible(*shift)) shifts_.emplace(original, *shift);
    return shift.has_value();
}

void PlacementShifts::set_axes(Instance placement, Instance old_axes, const Placement& axes) const {
    const bool was_2d = old_axes.is_a("IfcAxis2Placement2D");
    placement.set("RelativePlacement", ifc::create_axes(job_.target, axes, was_2d), Check::syntax);
    discard_if_unused(job_, old_axes);
}

void PlacementShifts::attach_to_parent(Instance original, Instance copy) const {
    const auto placement = ifc::instance_at(copy, "ObjectPlacement");
    if (!placement || !job_.is_new(*placement) || !ifc::value_at(*placement, "PlacementRelTo").is_null()) return;
    const auto old_placement = ifc::instance_at(original, "ObjectPlacement");
    const auto parent =
        old_placement && ifc::instance_at(*old_placement, "PlacementRelTo") ? parent_of(copy) : std::nullopt;
    const auto outer = parent ? ifc::instance_at(*parent, "ObjectPlacement") : std::nullopt;
    const auto axes =
        placement->is_a("IfcLocalPlacement") ? ifc::instance_at(*placement, "RelativePlacement") : std::nullopt;
    const auto world = outer && axes ? readable_placement(*placement) : std::nullopt;
    const auto frame = world ? readable_placement(*outer) : std::nullopt;
    if (!frame) return;
    placement->set("PlacementRelTo", *outer, Check::syntax);
    if (!readable_placement(*placement)) {
        // The parent is itself placed relative to it.
        return placement->set("PlacementRelTo", Input(), Check::syntax);
    }
    if (!is_negligible(*frame)) set_axes(*placement, *axes, ifc::inverse(*frame) * *world);
}

void PlacementShifts::restate(Instance original, Instance copy) const {
    if (shifts_.empty()) return;
    const auto shift = shifts_.find(ifc::instance_at(original, "PlacementRelTo").value_or(Instance()));
    if (shift == shifts_.end()) return;
    const auto axes = copy.is_a("IfcLocalPlacement") ? ifc::instance_at(copy, "RelativePlacement") : std::nullopt;
    if (const auto relative = axes ? readable_placement(*axes) : std::nullopt) {
        return set_axes(copy, *axes, shift->second * *relative);
    }
    // One on a grid or a curve has no axes of its own to change.
    const Instance between = job_.target.create(
        "IfcLocalPlacement", {copy["PlacementRelTo"], ifc::create_axes(job_.target, shift->second)}, Check::syntax);
    copy.set("PlacementRelTo", between, Check::syntax);
}

}  // namespace ifcstep::ops::copying
