// A position as the two property sets that stand in for it before IFC4.

#include <algorithm>

#include "ifc/attributes.hpp"
#include "ifc/georef/sources.hpp"
#include "ifc/georef/write.hpp"
#include "ifc/measures/named_units.hpp"

namespace ifcstep::ifc::georef {
namespace {

void check_fits_property_sets(const Model& model, const Georeference& position) {
    const ReferenceSystem& system = position.system;
    if (position.kind == GeoreferenceKind::rigid_operation) refuse_to_store(model, "a rigid operation");
    if (position.factors != Coordinates{1, 1, 1}) refuse_to_store(model, "a factor for each axis");
    if (!system.well_known_text.empty()) refuse_to_store(model, "well-known text");
    if (!system.prime_meridian.empty()) refuse_to_store(model, "a PrimeMeridian");
    if (length_name(system.metres_per_unit.value_or(1)).empty()) refuse_to_store(model, "a map unit without a name");
}

void put_text(Instance project, std::string_view name, std::string_view text) {
    if (text.empty()) {
        remove_property(project, system_set, name);
        return;
    }
    const std::string_view type = name == "Name" ? "IfcLabel" : name == "Description" ? "IfcText" : "IfcIdentifier";
    set_property(project, system_set, name, Input::typed(type, text));
}

/// A property keeps its own unit when it is set, and the position's numbers are not in that.
void remove_properties_with_units(Instance project) {
    for (const PropertyEntry& entry : properties_of(project)) {
        if (entry.depth > 0 || (entry.set_name != conversion_set && entry.set_name != system_set)) continue;
        const bool is_rewritten =
            entry.name == "MapUnit" || std::count(origin_names.begin(), origin_names.end(), entry.name) > 0;
        if (is_rewritten && entry.instance.exists() && instance_at(entry.instance, "Unit"))
            remove_property(project, entry.set_name, entry.name);
    }
}

}  // namespace

Instance write_property_sets(Instance project, const Georeference& position) {
    check_fits_property_sets(project.model(), position);
    remove_properties_with_units(project);
    const ReferenceSystem& system = position.system;
    for (const SystemText& each : system_texts) put_text(project, each.attribute, system.*each.member);
    put_text(project, "MapUnit", system.metres_per_unit ? length_name(*system.metres_per_unit) : "");

    for (std::size_t axis = 0; axis < 3; ++axis)
        set_property(project, conversion_set, origin_names[axis],
                     Input::typed("IfcLengthMeasure", position.origin[axis]));
    set_property(project, conversion_set, "XAxisAbscissa", Input::typed("IfcReal", position.x_axis[0]));
    set_property(project, conversion_set, "XAxisOrdinate", Input::typed("IfcReal", position.x_axis[1]));
    set_property(project, conversion_set, "Scale", Input::typed("IfcReal", position.scale.value_or(1)));
    return find_property_set(project, conversion_set)->instance;
}

void remove_property_sets(const Model& model, Instance keeper) {
    for (const Instance carrier : set_carriers(model)) {
        for (const std::string_view name : {conversion_set, system_set}) {
            for (const PropertySet& set : sets_named(carrier, name))
                if (carrier != keeper || set.name != name) remove_property_set(carrier, set.name);
        }
    }
}

}  // namespace ifcstep::ifc::georef
