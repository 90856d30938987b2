#include "ifc/rules/representation_types.hpp"

#include <algorithm>
#include <array>

#include "ifc/attributes.hpp"
#include "ifc/entities.hpp"

namespace ifcstep::ifc {
namespace {

constexpr auto releases_with_types =
    std::to_array<std::string_view>({"IFC2X3", "IFC4", "IFC4X1", "IFC4X2", "IFC4X3_RC1", "IFC4X3_RC2", "IFC4X3_RC3",
                                     "IFC4X3_RC4", "IFC4X3", "IFC4X3_TC1", "IFC4X3_ADD1", "IFC4X3_ADD2"});

struct RepresentationTypeRow {
    std::string_view name;
    std::array<std::string_view, 7> entities;
    std::string_view since = releases_with_types.front();
    RepresentationTypes::Condition condition = RepresentationTypes::Condition::none;
    std::string_view until = releases_with_types.back();
};

/// The schemas' function IfcShapeRepresentationTypes. The most specific come first, and a name may have several rows.
std::span<const RepresentationTypeRow> representation_type_rows() {
    using enum RepresentationTypes::Condition;
    static constexpr auto rows = std::to_array<RepresentationTypeRow>({
        {"MappedRepresentation", {"IfcMappedItem"}},
        {"BoundingBox", {"IfcBoundingBox"}, "IFC2X3", single},
        {"SweptSolid", {"IfcExtrudedAreaSolid", "IfcRevolvedAreaSolid"}, "IFC2X3", not_tapered},
        {"AdvancedSweptSolid", {"IfcSurfaceCurveSweptAreaSolid", "IfcSweptDiskSolid"}},
        {"SweptSolid", {"IfcSweptAreaSolid"}, "IFC2X3", none, "IFC2X3"},
        {"AdvancedSweptSolid", {"IfcSweptAreaSolid", "IfcSweptDiskSolid"}, "IFC4"},
        {"AdvancedSweptSolid", {"IfcSweptAreaSolid", "IfcSweptDiskSolid", "IfcSectionedSolidHorizontal"}, "IFC4X3_RC3"},
        {"Brep", {"IfcFacetedBrep", "IfcFacetedBrepWithVoids"}},
        {"AdvancedBrep", {"IfcManifoldSolidBrep"}, "IFC4"},
        {"Tessellation", {"IfcTessellatedItem"}, "IFC4"},
        {"Clipping", {"IfcBooleanClippingResult"}},
        {"CSG", {"IfcBooleanResult"}},
        {"CSG", {"IfcBooleanResult", "IfcCsgPrimitive3D", "IfcCsgSolid"}, "IFC4"},
        {"Clipping", {"IfcBooleanClippingResult", "IfcCsgSolid"}, "IFC4"},
        {"SurfaceModel", {"IfcShellBasedSurfaceModel", "IfcFaceBasedSurfaceModel", "IfcTessellatedItem"}},
        {"SurfaceModel",
         {"IfcShellBasedSurfaceModel", "IfcFaceBasedSurfaceModel", "IfcFacetedBrep", "IfcFacetedBrepWithVoids"},
         "IFC2X3",
         none,
         "IFC2X3"},
        {"SolidModel", {"IfcSolidModel"}},
        {"SurfaceOrSolidModel",
         {"IfcShellBasedSurfaceModel", "IfcFaceBasedSurfaceModel", "IfcTessellatedItem", "IfcSolidModel"},
         "IFC4"},
        {"SectionedSpine", {"IfcSectionedSpine"}},
        {"LightSource", {"IfcLightSource"}, "IFC4"},
        {"Curve2D", {"IfcCurve"}, "IFC2X3", two_dimensions},
        {"Curve3D", {"IfcCurve"}, "IFC4", three_dimensions},
        {"Curve", {"IfcCurve"}, "IFC4"},
        {"Segment", {"IfcSegment"}, "IFC4X3"},
        {"Point", {"IfcPoint"}, "IFC4"},
        {"PointCloud", {"IfcCartesianPointList3D"}, "IFC4"},
        {"Point", {"IfcPoint", "IfcCartesianPointList"}, "IFC4X3_ADD2"},
        {"SectionedSurface", {"IfcSectionedSurface"}, "IFC4X3"},
        {"AdvancedSurface", {"IfcBSplineSurface"}, "IFC4"},
        {"Surface", {"IfcSurface"}, "IFC4"},
        {"Surface2D", {"IfcSurface"}, "IFC4"},
        {"Surface3D", {"IfcSurface"}, "IFC4"},
        {"FillArea", {"IfcAnnotationFillArea"}, "IFC4"},
        {"Text", {"IfcTextLiteral"}, "IFC4"},
        {"GeometricCurveSet", {"IfcGeometricSet", "IfcPoint", "IfcCurve"}, "IFC2X3", no_surfaces},
        {"GeometricSet", {"IfcGeometricSet", "IfcPoint", "IfcCurve", "IfcSurface"}},
        {"Annotation2D",
         {"IfcPoint", "IfcCurve", "IfcGeometricCurveSet", "IfcAnnotationFillArea", "IfcTextLiteral", "IfcDefinedSymbol",
          "IfcDraughtingCallout"}},
    });
    return rows;
}

/// Follows the first point, position or segment of a curve down to coordinates.
std::optional<std::size_t> dimension_of_curve(Instance curve) {
    constexpr int longest_way = 16;
    constexpr auto ways = std::to_array<std::pair<std::string_view, std::string_view>>({
        {"IfcPolyline", "Points"},
        {"IfcIndexedPolyCurve", "Points"},
        {"IfcTrimmedCurve", "BasisCurve"},
        {"IfcCompositeCurveSegment", "ParentCurve"},
        {"IfcCompositeCurve", "Segments"},
        {"IfcConic", "Position"},
        {"IfcPlacement", "Location"},
        {"IfcLine", "Pnt"},
        {"IfcBSplineCurve", "ControlPointsList"},
    });
    for (int step = 0; step < longest_way; ++step) {
        const Entity* entity = curve.is_complex() ? nullptr : curve.find_declaration();
        if (entity == nullptr) break;
        if (entity->name() == "IfcCartesianPointList2D") return 2;
        if (entity->name() == "IfcCartesianPointList3D") return 3;
        if (entity->name() == "IfcCartesianPoint") {
            const std::optional<List> coordinates = value_at(curve, "Coordinates").if_list();
            return coordinates ? std::optional(coordinates->size()) : std::nullopt;
        }
        // The releases disagree on the curves that rest on a base curve.
        if (entity->find_attribute("BaseCurve") != nullptr) break;
        const auto way =
            std::ranges::find_if(ways, [&](const auto& each) { return descends_from(*entity, each.first); });
        if (way == ways.end()) break;
        Value next = value_at(curve, way->second);
        if (next.is_list() && !next.as_list().empty()) next = next.as_list()[0];
        const std::optional<Instance> target = next.if_instance();
        if (!target) break;
        curve = *target;
    }
    return std::nullopt;
}

}  // namespace

RepresentationTypes::RepresentationTypes(const Schema& schema) {
    const auto place_of = [](std::string_view name) { return std::ranges::find(releases_with_types, name); };
    const auto release = place_of(schema.name());
    if (release == releases_with_types.end() || &Schema::builtin(schema.name()) != &schema) return;
    for (const RepresentationTypeRow& row : representation_type_rows()) {
        if (release < place_of(row.since) || release > place_of(row.until)) continue;
        types_.push_back({row.name, row.condition});
        for (const std::string_view name : row.entities) {
            if (const Entity* entity = schema.find_entity(name)) types_.back().entities.push_back(entity);
        }
    }
}

bool RepresentationTypes::may_hold(std::string_view type, const List& items) const {
    bool is_defined = false;
    for (const Definition& each : types_) {
        if (each.name != type) continue;
        if (fit_of(each, items) != Fit::no) return true;
        is_defined = true;
    }
    return !is_defined;
}

std::optional<std::string_view> RepresentationTypes::type_for(const List& items) const {
    for (const Definition& each : types_) {
        if (fit_of(each, items) == Fit::yes) return each.name;
    }
    return std::nullopt;
}

RepresentationTypes::Fit RepresentationTypes::fit_of(const Definition& type, const List& items) {
    Fit fit = type.condition == Condition::single && items.size() > 1 ? Fit::no : Fit::yes;
    for (const Value member : items) {
        const std::optional<Instance> item = member.if_instance();
        if (!item || item->find_declaration() == nullptr) return Fit::unknown;
        fit = std::min(fit, fit_of(type, *item));
    }
    return fit;
}

RepresentationTypes::Fit RepresentationTypes::fit_of(const Definition& type, Instance item) {
    const auto fit_if = [](bool holds) { return holds ? Fit::yes : Fit::no; };
    const Entity& entity = item.declaration();
    if (std::ranges::none_of(type.entities, [&](const Entity* each) { return entity.is_a(*each); })) return Fit::no;
    switch (type.condition) {
        case Condition::two_dimensions:
        case Condition::three_dimensions: {
            const std::optional<std::size_t> dimension = dimension_of_curve(item);
            return dimension ? fit_if(*dimension == (type.condition == Condition::two_dimensions ? 2 : 3))
                             : Fit::unknown;
        }
        case Condition::no_surfaces:
            return fit_if(std::ranges::none_of(instances_in(value_at(item, "Elements")),
                                               [](Instance element) { return element.is_a("IfcSurface"); }));
        case Condition::not_tapered: return fit_if(!entity.name().ends_with("Tapered"));
        default: return Fit::yes;
    }
}

}  // namespace ifcstep::ifc
