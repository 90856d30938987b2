// A position as coordinate operations. What the model has is reused where it fits, to keep the change small.

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "ifc/editing.hpp"
#include "ifc/georef/named_values.hpp"
#include "ifc/georef/sources.hpp"
#include "ifc/georef/write.hpp"
#include "ifc/measures/named_units.hpp"

namespace ifcstep::ifc::georef {
namespace {

Instance add_model_context(Instance project) {
    Model& model = project.model();
    const Instance origin = model.create_with("IfcCartesianPoint", {{"Coordinates", {0., 0., 0.}}});
    const Instance world = model.create_with("IfcAxis2Placement3D", {{"Location", origin}});
    const Instance context = model.create_with(
        "IfcGeometricRepresentationContext",
        {{"ContextType", "Model"}, {"CoordinateSpaceDimension", 3}, {"WorldCoordinateSystem", world}});
    std::vector<Input> contexts = members_of_list(project["RepresentationContexts"]);
    contexts.emplace_back(context);
    project.set("RepresentationContexts", Input::list(std::move(contexts)));
    return context;
}

const Entity& storable_entity(const Model& model, std::string_view name) {
    const Entity* entity = model.schema().find_entity(name);
    if (!entity) refuse_to_store(model, std::string("an ").append(name));
    return *entity;
}

Instance make_system(Model& model, const ReferenceSystem& system) {
    const Entity& entity = storable_entity(model, system.is_geographic ? "IfcGeographicCRS" : "IfcProjectedCRS");
    std::vector<NamedInput> values;
    for (const SystemText& each : system_texts) {
        if ((system.*each.member).empty()) continue;
        if (!entity.find_attribute(each.attribute))
            refuse_to_store(model, std::string("a ").append(each.attribute).append(" in an ").append(entity.name()));
        values.push_back({each.attribute, system.*each.member});
    }
    if (system.metres_per_unit)
        values.push_back({system.is_geographic ? "HeightUnit" : "MapUnit",
                          find_or_make_unit(model, length_type(), *system.metres_per_unit)});
    if (system.radians_per_unit)
        values.push_back({"AngleUnit", find_or_make_unit(model, angle_type(), *system.radians_per_unit)});

    const Instance made = model.create_with(entity.name(), values);
    if (!system.well_known_text.empty())
        model.create(storable_entity(model, "IfcWellKnownText").name(), {system.well_known_text, made});
    return made;
}

Instance find_or_make_system(Model& model, const ReferenceSystem& system) {
    for (const Instance candidate : all_of_entity(model, "IfcCoordinateReferenceSystem")) {
        std::vector<Diagnostic> warnings;
        if (read_system({candidate, warnings}) == system && warnings.empty()) return candidate;
    }
    return make_system(model, system);
}

struct Operation {
    const Entity* entity;
    std::vector<NamedInput> values;
};

Operation rigid_operation(const Model& model, const Georeference& position) {
    const std::string_view measure = position.system.is_geographic ? "IfcPlaneAngleMeasure" : "IfcLengthMeasure";
    return {&storable_entity(model, "IfcRigidOperation"),
            {{"FirstCoordinate", Input::typed(measure, position.origin[0])},
             {"SecondCoordinate", Input::typed(measure, position.origin[1])},
             {"Height", position.origin[2]}}};
}

Operation map_conversion(const Model& model, const Georeference& position) {
    Operation conversion{&storable_entity(model, "IfcMapConversion"), {}};
    std::vector<NamedInput>& values = conversion.values;
    for (std::size_t axis = 0; axis < 3; ++axis) values.push_back({origin_names[axis], position.origin[axis]});
    values.push_back({"XAxisAbscissa", position.x_axis[0]});
    values.push_back({"XAxisOrdinate", position.x_axis[1]});

    const bool is_scaled = position.kind == GeoreferenceKind::scaled_conversion;
    if (conversion.entity->find_attribute("ScaleY")) {
        const auto along = [&](std::size_t axis, std::optional<double> otherwise) {
            return is_scaled ? Input(position.scale.value_or(1) * position.factors[axis]) : Input(otherwise);
        };
        values.insert(values.end(), {{"Scale", along(0, position.scale)},
                                     {"ScaleY", along(1, position.scale)},
                                     {"ScaleZ", along(2, position.scale)}});
        return conversion;
    }
    values.push_back({"Scale", position.scale});
    if (is_scaled) {
        conversion.entity = &storable_entity(model, "IfcMapConversionScaled");
        // Their names differ between the addenda, but they come last in both.
        const std::span<const Attribute> factors = conversion.entity->attributes().last(3);
        for (std::size_t axis = 0; axis < 3; ++axis) values.push_back({factors[axis].name(), position.factors[axis]});
    }
    return conversion;
}

bool is_reusable(Instance old, const Entity& entity) {
    return old.find_declaration() == &entity && old.size() == entity.attributes().size();
}

/// Removes a system that no operation or other instance needs any more, with its text and its own units.
void remove_if_unused(Instance system) {
    if (!system.exists() || !system.is_a("IfcCoordinateReferenceSystem")) return;
    std::vector<Instance> unused = texts_defining(system);
    if (unused.size() != system.referrers().size()) return;
    unused.push_back(system);
    system.model().remove(unused, {.with_unused = true});
}

}  // namespace

Instance write_operations(Instance project, const Georeference& position) {
    Model& model = project.model();
    const Operation operation = position.kind == GeoreferenceKind::rigid_operation ? rigid_operation(model, position)
                                                                                   : map_conversion(model, position);
    std::vector<Instance> contexts = project_contexts(model);
    if (contexts.empty()) contexts.push_back(add_model_context(project));
    const Instance system = find_or_make_system(model, position.system);

    std::vector<Instance> stale = placing_operations(model);
    std::vector<Instance> old_systems;
    std::unordered_map<Instance, Instance> reusable;
    for (const Instance old : stale) {
        if (const auto target = instance_at(old, "TargetCRS")) old_systems.push_back(*target);
        const std::optional<Instance> context = instance_at(old, "SourceCRS");
        if (context && is_reusable(old, *operation.entity)) reusable.emplace(*context, old);
    }

    std::vector<Instance> written;
    for (const Instance context : contexts) {
        const auto old = reusable.find(context);
        const Instance target = old != reusable.end() ? old->second : model.create(operation.entity->name(), {context});
        target.set("TargetCRS", system, Check::partial);
        for (const NamedInput& each : operation.values) target.set(each.attribute, each.value, Check::partial);
        written.push_back(target);
    }

    const std::unordered_set<Instance> kept(written.begin(), written.end());
    std::erase_if(stale, [&](Instance old) { return kept.contains(old); });
    model.remove(stale);
    for (const Instance old : old_systems) remove_if_unused(old);
    return written.front();
}

}  // namespace ifcstep::ifc::georef
