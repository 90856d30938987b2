#include "query/evaluate/derived.hpp"

#include <array>
#include <cmath>

#include "ifc/attributes.hpp"
#include "ifc/relationships/materials.hpp"
#include "query/values.hpp"

namespace ifcstep::query {
namespace {

/// More than any sound model nests curves or contexts.
constexpr int longest_derivation = 256;

Value first_member(const Value& value) {
    const std::optional<List> list = value.if_list();
    return !list ? value : list->empty() ? Value() : (*list)[0];
}

/// What an item has its number of dimensions from.
std::optional<Instance> source_of_dimensions(Instance item) {
    for (const std::string_view attribute :
         {"Location", "LocalOrigin", "Position", "Pnt", "Orientation", "Points", "ControlPointsList", "BasisCurve",
          "ParentCurve", "Segments", "Elements", "FirstOperand"}) {
        if (const auto source = first_member(ifc::value_at(item, attribute)).if_instance()) return source;
    }
    return std::nullopt;
}

PathValue dimensions_of(Instance item) {
    std::optional<Instance> current = item;
    for (int step = 0; current && step < longest_derivation; ++step, current = source_of_dimensions(*current)) {
        for (const std::string_view entity :
             {"IfcSolidModel", "IfcSurface", "IfcHalfSpaceSolid", "IfcCsgPrimitive3D", "IfcTessellatedFaceSet",
              "IfcBoundingBox", "IfcSectionedSpine", "IfcFaceBasedSurfaceModel", "IfcShellBasedSurfaceModel",
              "IfcGradientCurve", "IfcSegmentedReferenceCurve", "IfcOffsetCurve3D", "IfcOffsetCurveByDistances",
              "IfcPcurve"}) {
            if (current->is_a(entity)) return integer_value(3);
        }
        for (const Value numbers : {ifc::value_at(*current, "Coordinates"), ifc::value_at(*current, "DirectionRatios"),
                                    first_member(ifc::value_at(*current, "CoordList"))}) {
            if (const auto list = numbers.if_list()) return integer_value(list->size());
        }
    }
    return {};
}

PathValue total_thickness_of(Instance layer_set) {
    const double sum = ifc::total_thickness(layer_set);
    return std::isfinite(sum) ? real_value(sum) : PathValue();
}

PathValue scale_of(Instance transformation) {
    return real_value(ifc::value_at(transformation, "Scale").if_real().value_or(1));
}

struct DerivedAttribute {
    std::string_view entity;
    std::string_view name;
    PathValue (*compute)(Instance);
};

constexpr auto derived_table = std::to_array<DerivedAttribute>({
    {"IfcGeometricRepresentationItem", "Dim", dimensions_of},
    {"IfcMaterialLayerSet", "TotalThickness", total_thickness_of},
    {"IfcCartesianTransformationOperator", "Scl", scale_of},
});

}  // namespace

std::optional<Value> find_value(Instance owner, std::string_view attribute) {
    const std::optional<Value> value = owner.find(attribute);
    if (!value || !value->is_derived()) return value;
    const std::optional<Instance> parent = ifc::instance_at(owner, "ParentContext");
    return parent ? parent->find(attribute) : value;
}

const Inverse* find_inverse(Instance owner, std::string_view name) {
    const Entity* entity = owner.find_declaration();
    return entity != nullptr ? entity->find_inverse(name) : nullptr;
}

std::optional<PathValue> computed_attribute(Instance owner, std::string_view name) {
    if (const Inverse* inverse = find_inverse(owner, name)) {
        const std::vector<Instance> referrers = owner.inverse(*inverse);
        if (inverse->aggregate_kind()) return list_of_instances(referrers);
        return instance_value(referrers.empty() ? Instance() : referrers.front());
    }
    for (const DerivedAttribute& derived : derived_table) {
        if (derived.name == name && owner.is_a(derived.entity)) return derived.compute(owner);
    }
    return std::nullopt;
}

std::vector<std::string_view> derived_attributes(Instance owner) {
    std::vector<std::string_view> names;
    for (const DerivedAttribute& derived : derived_table) {
        if (owner.is_a(derived.entity)) names.push_back(derived.name);
    }
    return names;
}

}  // namespace ifcstep::query
