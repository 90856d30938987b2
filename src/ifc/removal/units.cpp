#include "ifc/removal/units.hpp"

#include <ifcstep/model.hpp>
#include <ifcstep/units.hpp>

#include <algorithm>

#include "ifc/attributes.hpp"
#include "ifc/measures/unit.hpp"

namespace ifcstep::ifc {

void require_same_scale(Instance instance, const RemovedSet& removed) {
    if (!instance.is_a("IfcNamedUnit") && !instance.is_a("IfcUnitAssignment")) return;
    for (const Instance project : all_of_entity(instance.model(), "IfcProject")) {
        const auto assignment = instance_at(project, "UnitsInContext");
        if (!assignment || removed.contains(project)) continue;
        const std::vector<Instance> units = instances_in(value_at(*assignment, "Units"));
        for (const Instance unit : units) {
            const UnitType* type = declared_unit_type(unit);
            const bool is_lost = instance == unit || instance == *assignment;
            if (!is_lost || (type != &length_type() && type != &angle_type()) || unit_scale(unit) == 1.) continue;
            const bool has_successor =
                !removed.contains(*assignment) && std::ranges::any_of(units, [&](Instance other) {
                    return !removed.contains(other) && declared_unit_type(other) == type;
                });
            if (!has_successor)
                refuse_removal(instance, "the geometry of " + detail::describe(project) + " is measured in it");
        }
    }
}

}  // namespace ifcstep::ifc
