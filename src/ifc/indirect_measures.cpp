#include "ifc/indirect_measures.hpp"

#include <ifcstep/georef.hpp>
#include <ifcstep/model.hpp>
#include <ifcstep/properties.hpp>

#include <algorithm>
#include <unordered_set>

#include "base/text/ascii.hpp"
#include "ifc/attributes.hpp"
#include "ifc/georef/sources.hpp"
#include "ifc/measures/parameters.hpp"
#include "ifc/ownership/ownership.hpp"

namespace ifcstep::ifc {
namespace {

std::vector<Instance> holders_of_indirect_measures(const Model& model) {
    std::vector<Instance> holders;
    for (const std::string_view entity : {"IfcPcurve", "IfcSurfaceTexture", "IfcPropertySet"}) {
        for (const Instance instance : all_of_entity(model, entity)) holders.push_back(instance);
    }
    return holders;
}

bool names_map_unit(const Model& model) {
    try {
        const std::optional<Georeference> position = georeference(model);
        return position && position->system.metres_per_unit;
    } catch (const Error&) {
        return false;
    }
}

}  // namespace

IndirectMeasures::IndirectMeasures(const Model& model) : IndirectMeasures(holders_of_indirect_measures(model)) {}

IndirectMeasures::IndirectMeasures(std::span<const Instance> instances) {
    if (instances.empty()) return;
    const Schema* schema = instances.front().model().find_schema();
    const Entity* texture = schema ? schema->find_entity("IfcSurfaceTexture") : nullptr;
    std::unordered_set<Instance> users;
    for (const Instance instance : instances) {
        const std::string_view name = instance.type_name();
        if (name == "IFCPROPERTYSET") add_map_properties(instance);
        if (name == "IFCPCURVE") {
            add_curve_on_surface(instance);
            users.insert(instance_at(instance, "ReferenceCurve").value_or(instance));
        } else if (const auto transform =
                       texture && instance.is_a(*texture) ? instance_at(instance, "TextureTransform") : std::nullopt) {
            add_points(*transform, std::nullopt);
            users.insert(*transform);
        }
    }
    // An exporter may share such a point with a shape, and then the shape counts.
    std::erase_if(points_, [&](const auto& point) {
        return any_referrer(point.first, [&](const Referrer& each) { return !users.contains(each.instance); });
    });
}

void IndirectMeasures::add_points(Instance owner, std::optional<Instance> surface) {
    for (const Instance point : owner.references()) {
        if (point.is_a("IfcCartesianPoint") || point.is_a("IfcCartesianPointList")) points_.emplace(point, surface);
    }
}

void IndirectMeasures::add_curve_on_surface(Instance pcurve) {
    const auto surface = instance_at(pcurve, "BasisSurface");
    const auto curve = instance_at(pcurve, "ReferenceCurve");
    if (!curve || surface_parameter(surface, SurfaceAxis::u, 1).type == &length_type()) return;
    if (curve->is_a("IfcPolyline") || curve->is_a("IfcBSplineCurve") || curve->is_a("IfcIndexedPolyCurve")) {
        add_points(*curve, surface);
    } else {
        unconvertible_curves_.push_back(pcurve);
    }
}

/// As in an IfcMapConversion, the origin is in the map's unit and the scale leads there from the project's.
void IndirectMeasures::add_map_properties(Instance set) {
    if (!text::equals_ignoring_case(text_at(set, "Name"), georef::conversion_set)) return;
    const std::vector<Property> members = properties_in(set);
    const auto is_named = [](const Property& property, std::string_view name) {
        return text::equals_ignoring_case(property.name, name);
    };
    const auto scale =
        std::find_if(members.begin(), members.end(), [&](auto& each) { return is_named(each, "Scale"); });
    const bool has_scale = scale != members.end();
    if (fits_ratio(has_scale ? scale->value.if_real().value_or(1) : 1, 1) && !names_map_unit(set.model())) return;
    if (has_scale) properties_[scale->instance] = {.length_power = -1};
    for (const Property& member : members) {
        if (instance_at(member.instance, "Unit")) continue;
        for (const std::string_view name : georef::origin_names) {
            if (is_named(member, name)) properties_[member.instance] = {};
        }
    }
}

Measure IndirectMeasures::measure_of(Instance instance, std::size_t index, const Measure& declared) const {
    if (points_.empty() && properties_.empty()) return declared;
    if (const auto property = properties_.find(instance); property != properties_.end()) return property->second;
    const auto point = points_.find(instance);
    if (point == points_.end()) return declared;
    return surface_parameter(point->second, index == 0 ? SurfaceAxis::u : SurfaceAxis::v, 1);
}

}  // namespace ifcstep::ifc
