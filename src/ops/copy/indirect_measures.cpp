#include "ops/copy/indirect_measures.hpp"

#include <ifcstep/model.hpp>
#include <ifcstep/properties.hpp>

#include <algorithm>
#include <unordered_set>

#include "base/text/ascii.hpp"
#include "ifc/attributes.hpp"
#include "ifc/georef/sources.hpp"
#include "ifc/measures/parameters.hpp"
#include "ifc/ownership/ownership.hpp"

namespace ifcstep::ops {

IndirectMeasures::IndirectMeasures(std::span<const Instance> instances) {
    if (instances.empty()) return;
    const Entity* texture = instances.front().model().schema().find_entity("IfcSurfaceTexture");
    std::unordered_set<Instance> users;
    for (const Instance instance : instances) {
        const std::string_view name = instance.type_name();
        if (name == "IFCPROPERTYSET") add_map_properties(instance);
        if (name == "IFCPCURVE") {
            add_curve_on_surface(instance);
            users.insert(ifc::instance_at(instance, "ReferenceCurve").value_or(instance));
        } else if (const auto transform = texture && instance.is_a(*texture)
                                              ? ifc::instance_at(instance, "TextureTransform")
                                              : std::nullopt) {
            add_points(*transform, std::nullopt);
            users.insert(*transform);
        }
    }
    // An exporter may share such a point with a shape, and then the shape counts.
    std::erase_if(points_, [&](const auto& point) {
        return ifc::any_referrer(point.first,
                                 [&](const ifc::Referrer& each) { return !users.contains(each.instance); });
    });
}

void IndirectMeasures::add_points(Instance owner, std::optional<Instance> surface) {
    for (const Instance point : owner.references()) {
        if (point.is_a("IfcCartesianPoint") || point.is_a("IfcCartesianPointList")) points_.emplace(point, surface);
    }
}

void IndirectMeasures::add_curve_on_surface(Instance pcurve) {
    const auto surface = ifc::instance_at(pcurve, "BasisSurface");
    const auto curve = ifc::instance_at(pcurve, "ReferenceCurve");
    if (!curve || ifc::surface_parameter(surface, ifc::SurfaceAxis::u, 1).type == &ifc::length_type()) return;
    if (curve->is_a("IfcPolyline") || curve->is_a("IfcBSplineCurve") || curve->is_a("IfcIndexedPolyCurve")) {
        add_points(*curve, surface);
    } else {
        unconvertible_curves_.push_back(pcurve);
    }
}

/// The origin stays in the map's unit, and the scale makes up for the project's.
void IndirectMeasures::add_map_properties(Instance set) {
    if (!text::equals_ignoring_case(ifc::text_at(set, "Name"), ifc::georef::conversion_set)) return;
    const std::vector<Property> members = properties_in(set);
    const auto is_named = [](const Property& property, std::string_view name) {
        return text::equals_ignoring_case(property.name, name);
    };
    const auto scale =
        std::find_if(members.begin(), members.end(), [&](auto& each) { return is_named(each, "Scale"); });
    if (scale == members.end()) return;
    properties_[scale->instance] = {.length_power = -1};
    for (const Property& member : members) {
        for (const std::string_view name : ifc::georef::origin_names) {
            if (is_named(member, name)) properties_[member.instance] = {};
        }
    }
}

ifc::Measure IndirectMeasures::measure_of(Instance instance, std::size_t index, const ifc::Measure& declared) const {
    if (points_.empty() && properties_.empty()) return declared;
    if (const auto property = properties_.find(instance); property != properties_.end()) return property->second;
    const auto point = points_.find(instance);
    if (point == points_.end()) return declared;
    return ifc::surface_parameter(point->second, index == 0 ? ifc::SurfaceAxis::u : ifc::SurfaceAxis::v, 1);
}

}  // namespace ifcstep::ops
