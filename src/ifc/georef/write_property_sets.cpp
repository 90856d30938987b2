// A position as the two property sets that stand in for it before IFC4.

#include "ifc/georef/map_units.hpp"
#include "ifc/georef/sources.hpp"
#include "ifc/georef/write.hpp"

namespace ifcstep::georef {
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

}  // namespace

Instance write_property_sets(Instance project, const Georeference& position) {
    check_fits_property_sets(project.model(), position);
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

}  // namespace ifcstep::georef
