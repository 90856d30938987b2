#include <ifcstep/georef.hpp>

#include "document.hpp"

namespace ifcstep::python {
namespace {

// The fields that pass unchanged between the library's structs and the dataclasses of the same names.

template <class Visit>
void visit_fields(ReferenceSystem& system, const Visit& visit) {
    visit("is_geographic", system.is_geographic);
    visit("name", system.name);
    visit("description", system.description);
    visit("geodetic_datum", system.geodetic_datum);
    visit("vertical_datum", system.vertical_datum);
    visit("map_projection", system.map_projection);
    visit("map_zone", system.map_zone);
    visit("prime_meridian", system.prime_meridian);
    visit("well_known_text", system.well_known_text);
    visit("metres_per_unit", system.metres_per_unit);
    visit("radians_per_unit", system.radians_per_unit);
}

template <class Visit>
void visit_fields(Placement& placement, const Visit& visit) {
    visit("x", placement.x);
    visit("y", placement.y);
    visit("z", placement.z);
    visit("origin", placement.origin);
}

template <class Visit>
void visit_fields(Georeference& position, const Visit& visit) {
    visit("origin", position.origin);
    visit("x_axis", position.x_axis);
    visit("scale", position.scale);
    visit("factors", position.factors);
    visit("project_metres_per_unit", position.project_metres_per_unit);
    visit("project_radians_per_unit", position.project_radians_per_unit);
}

template <class Struct>
nb::dict fields_to_python(Struct fields) {
    nb::dict named;
    visit_fields(fields, [&](const char* name, const auto& field) {
        const nb::object value = nb::cast(field);
        named[name] = nb::isinstance<nb::list>(value) ? nb::object(nb::tuple(value)) : value;
    });
    return named;
}

template <class Struct>
Struct fields_from_python(nb::handle object) {
    Struct fields;
    visit_fields(fields, [&](const char* name, auto& field) {
        if (!nb::try_cast(object.attr(name), field)) nb::raise_type_error("%s has a value of the wrong kind", name);
    });
    return fields;
}

GeoreferenceKind georeference_kind_named(std::string_view name) {
    using enum GeoreferenceKind;
    for (const GeoreferenceKind kind : {map_conversion, scaled_conversion, rigid_operation, property_sets}) {
        if (to_string(kind) == name) return kind;
    }
    throw nb::value_error(("there is no georeference of the kind " + std::string(name)).c_str());
}

Georeference position_from_python(nb::handle object) {
    auto position = fields_from_python<Georeference>(object);
    position.kind = georeference_kind_named(text_of(object.attr("kind")));
    position.system = fields_from_python<ReferenceSystem>(object.attr("system"));
    position.world = fields_from_python<Placement>(object.attr("world"));
    return position;
}

nb::object position_to_python(Document& document, const Georeference& position) {
    nb::dict fields = fields_to_python(position);
    fields["kind"] = to_str(to_string(position.kind));
    fields["system"] = package_member("ReferenceSystem")(**fields_to_python(position.system));
    fields["world"] = package_member("Placement")(**fields_to_python(position.world));
    fields["source"] = wrap(document, position.source);
    fields["warnings"] = diagnostics_to_python(position.warnings);
    return package_member("Georeference")(**fields);
}

}  // namespace

void bind_georeference(nb::module_& module) {
    module.def("georeference", [](Document& document) {
        const std::optional<Georeference> position = georeference(document.model());
        return position ? position_to_python(document, *position) : nb::none();
    });
    module.def("set_georeference", [](Document& document, nb::handle object) {
        const Georeference position = position_from_python(object);
        return wrap(document, set_georeference(document.edit(), position));
    });
    module.def("site_positions", [](Document& document) {
        nb::list positions;
        for (const auto& [site, latitude, longitude, elevation] : site_positions(document.model()))
            positions.append(nb::make_tuple(wrap(document, site), latitude, longitude, elevation));
        return positions;
    });
    module.def("rotation", [](nb::handle position) { return position_from_python(position).rotation(); });
    module.def("to_map", [](nb::handle position, const Coordinates& point) {
        return position_from_python(position).to_map(point);
    });
    module.def("to_local", [](nb::handle position, const Coordinates& point) {
        return position_from_python(position).to_local(point);
    });
}

}  // namespace ifcstep::python
