#include "ops/combine/write/final_edits.hpp"

#include <cmath>
#include <iterator>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "base/text/concat.hpp"
#include "ifc/attributes.hpp"
#include "ifc/matching/contexts.hpp"
#include "ifc/placements/move.hpp"
#include "ifc/placements/placement.hpp"
#include "ifc/step_counter.hpp"
#include "io/write/rewrite.hpp"

namespace ifcstep::combining {
namespace {

Instance create_placement(Model& model, const Input& outer, const Placement& axes) {
    const Instance placement = model.create("IfcLocalPlacement", {outer}, Check::syntax);
    ifc::set_relative_placement(placement, axes);
    return placement;
}

void shift_placement(Instance placement, const Placement& shift) {
    if (placement.is_a("IfcLocalPlacement"))
        return ifc::set_relative_placement(placement, shift * ifc::relative_placement(placement));
    // One on a grid or a curve has no axes of its own to change.
    const Attribute* outer = placement.declaration().find_attribute("PlacementRelTo");
    if (outer == nullptr || !outer->type().accepts(placement.model().schema().entity("IfcLocalPlacement")))
        ifc::fail_to_place(placement, "cannot be relative to another placement in this release");
    placement.set(outer->index(), create_placement(placement.model(), placement["PlacementRelTo"], shift),
                  Check::syntax);
}

void raise_storey(Instance storey, double rise) {
    const std::optional<double> elevation = ifc::value_at(storey, "Elevation").if_real();
    if (elevation && std::abs(rise) > 1e-9) storey.set("Elevation", ifc::without_noise({*elevation + rise, 0, 0})[0]);
}

void declare_si_units(Instance project) {
    constexpr std::pair<std::string_view, std::string_view> si_units[] = {{"LENGTHUNIT", "METRE"},
                                                                          {"AREAUNIT", "SQUARE_METRE"},
                                                                          {"VOLUMEUNIT", "CUBIC_METRE"},
                                                                          {"PLANEANGLEUNIT", "RADIAN"}};
    Model& model = project.model();
    std::vector<Instance> units;
    units.reserve(std::size(si_units));
    for (const auto& [type, name] : si_units)
        units.push_back(model.create_with("IfcSIUnit", {{"UnitType", type}, {"Name", name}}));
    project.set("UnitsInContext", model.create_with("IfcUnitAssignment", {{"Units", units}}), Check::syntax);
}

void adopt_position(Combination& all, Model& result) {
    const auto& [number, position] = *all.edits.position;
    try {
        set_georeference(result, position);
    } catch (const Error& problem) {
        if (problem.kind() != ErrorKind::refused) throw;
        all.report.unresolved.push_back(all.entry(
            all.sources[number], "position", text::concat("its position on the map is left out: ", problem.what())));
    }
}

}  // namespace

void make_final_edits(Combination& all, const Numbering& numbering, Model& result, const Progress& progress) {
    const FinalEdits& edits = all.edits;
    ifc::StepCounter steps(progress, edits.placements.size() + edits.unplaced.size());
    const auto in_result = [&](Ref ref) { return result.by_id(numbering.id_of(ref)); };
    const auto for_each_kept = [&](const std::vector<FinalEdits::Shift>& shifts, const auto& edit) {
        for (const auto& [subject, by] : shifts) {
            steps.count();
            if (all.stand_in(subject) != subject) continue;
            try {
                edit(in_result(subject), by);
            } catch (const Error& problem) {
                if (problem.kind() != ErrorKind::wrong_type) throw;
                all.report.unresolved.push_back(all.entry(all.sources[subject.source], all.instance(subject),
                                                          "not-moved",
                                                          text::concat("it keeps its coordinates: ", problem.what())));
            }
        }
    };

    Transaction step = result.transaction();
    if (edits.project_without_units) declare_si_units(in_result(edits.project_without_units));
    for (const Ref context : edits.contexts) {
        const std::optional<Instance> own_world = ifc::instance_at(in_result(context), "WorldCoordinateSystem");
        ifc::share_world(in_result(context), in_result(edits.leading_context));
        if (own_world) ifc::erase_if_unused(*own_world);
    }
    for_each_kept(edits.placements, shift_placement);
    for_each_kept(edits.unplaced, [&](Instance product, const Placement& frame) {
        product.set("ObjectPlacement", create_placement(result, {}, frame), Check::syntax);
    });
    for_each_kept(edits.storeys,
                  [](Instance storey, const Placement& shift) { raise_storey(storey, shift.origin[2]); });
    for (const Ref unit : edits.spare_units) {
        const std::optional<Instance> spare =
            all.stand_in(unit) == unit ? result.find(numbering.id_of(unit)) : std::nullopt;
        if (spare) ifc::erase_if_unused(*spare);
    }
    if (edits.position) adopt_position(all, result);
    step.commit();
    io::forget_history(result);
}

}  // namespace ifcstep::combining
