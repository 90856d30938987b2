// The rows of the ownership table that stand for WHERE rules, and for custom.

#include "ifc/ownership/table.hpp"

namespace ifcstep::ifc {
namespace {

constexpr std::array<std::string_view, 3> layer_usage{"IfcMaterialLayerSetUsage"};
constexpr std::array<std::string_view, 3> profile_usage{"IfcMaterialProfileSetUsage"};

constexpr auto requirement_table = std::to_array<RequirementRow>({
    {"IfcSpatialStructureElement", {"Decomposes"}, {"IfcProject", "IfcSpatialStructureElement"}},
    {"IfcWallStandardCase", {"HasAssociations"}, layer_usage},
    {"IfcSlabStandardCase", {"HasAssociations"}, layer_usage},
    {"IfcPlateStandardCase", {"HasAssociations"}, layer_usage},
    {"IfcBeamStandardCase", {"HasAssociations"}, profile_usage},
    {"IfcColumnStandardCase", {"HasAssociations"}, profile_usage},
    {"IfcMemberStandardCase", {"HasAssociations"}, profile_usage},
    {"IfcWallElementedCase", {"IsDecomposedBy"}},
    {"IfcSlabElementedCase", {"IsDecomposedBy"}},
    {"IfcMove", {"OperatesOn"}, {"IfcActor", "IfcEquipmentElement", "IfcFurnishingElement"}},
    {"IfcGrid", {"ObjectPlacement"}},
    {"IfcPositioningElement", {"ObjectPlacement"}},
    {"IfcGridAxis", {"PartOfU", "PartOfV", "PartOfW"}},
    {"IfcShapeModel", {"OfProductRepresentation", "RepresentationMap", "OfShapeAspect"}},
    {"IfcDoorLiningProperties", {"DefinesType"}},
    {"IfcDoorPanelProperties", {"DefinesType"}},
    {"IfcWindowLiningProperties", {"DefinesType"}},
    {"IfcWindowPanelProperties", {"DefinesType"}},
    {"IfcDocumentReference", {"Name", "ReferencedDocument"}, {}, true},
    {"IfcDocumentReference", {"Name", "ReferenceToDocument"}, {}, true},
    {"IfcCoordinateReferenceSystem", {"Name", "WellKnownText"}},
    {"IfcAppliedValue", {"AppliedValue", "ValueOfComponents"}},
    {"IfcCostValue", {"BaseCostValue", "FinalCostValue", "ValueOfComponents"}},
    {"IfcCurveStyle", {"CurveFont", "CurveWidth", "CurveColour"}},
});

constexpr auto fixed_table = std::to_array<FixedRow>({
    // Unset, these mean the origin or the standard axes.
    {"IfcProduct", "ObjectPlacement", "Representation"},
    {"IfcAxis1Placement", "Axis"},
    {"IfcAxis2Placement2D", "RefDirection"},
    {"IfcAxis2Placement3D", "Axis"},
    {"IfcAxis2Placement3D", "RefDirection"},
    {"IfcAxis2PlacementLinear", "Axis"},
    {"IfcAxis2PlacementLinear", "RefDirection"},
    {"IfcGridPlacement", "PlacementRefDirection"},
    {"IfcLinearPlacement", "CartesianPosition"},
    {"IfcLinearPlacement", "Orientation"},
    {"IfcCartesianTransformationOperator", "Axis1"},
    {"IfcCartesianTransformationOperator", "Axis2"},
    {"IfcCartesianTransformationOperator3D", "Axis3"},
    {"IfcSweptAreaSolid", "Position"},
    {"IfcSweptSurface", "Position"},
    {"IfcParameterizedProfileDef", "Position"},
    // Each member must meet the next, or has its counterpart in another list.
    {"IfcCompositeCurve", "Segments"},
    {"IfcEdgeLoop", "EdgeList"},
    {"IfcPath", "EdgeList"},
    {"IfcBSplineCurve", "ControlPointsList", "Knots"},
    {"IfcBSplineCurve", "ControlPointsList", "WeightsData"},
    {"IfcBSplineSurface", "ControlPointsList", "UKnots"},
    {"IfcSurfaceCurve", "AssociatedGeometry"},
    {"IfcSectionedSpine", "CrossSections"},
    {"IfcSectionedSpine", "CrossSectionPositions"},
    {"IfcSectionedSolid", "CrossSections"},
    {"IfcSectionedSolidHorizontal", "CrossSectionPositions"},
    {"IfcSectionedSurface", "CrossSections"},
    {"IfcSectionedSurface", "CrossSectionPositions"},
    {"IfcStructuralLoadConfiguration", "Values", "Locations"},
    {"IfcDimensionCurveDirectedCallout", "Contents"},
    {"IfcDerivedUnit", "Elements"},
});

constexpr auto frame_table = std::to_array<FrameRow>({
    {"IfcPcurve", "ReferenceCurve"},
    {"IfcSurfaceTexture", "TextureTransform"},
    {"IfcTable", "Rows"},
    {"IfcRegularTimeSeries", "Values"},
    {"IfcIrregularTimeSeries", "Values"},
});

constexpr auto unshared_table = std::to_array<std::string_view>({
    // A WHERE rule gives each one owner.
    "IfcRepresentation",
    "IfcGridAxis",
    // Some releases give each one product. In the others, to edit one product would edit them all.
    "IfcObjectPlacement",
    "IfcProductRepresentation",
    // To share a vertex, an edge or a face would weld solids that only touch.
    "IfcTopologicalRepresentationItem",
    // The curve that it is in says whether it is plan, height or cant, and where it leads.
    "IfcCurveSegment",
});

constexpr auto routine_table = std::to_array<std::string_view>({
    "IfcOwnerHistory",
    "IfcApplication",
    "IfcPerson",
    "IfcOrganization",
    "IfcPersonAndOrganization",
    "IfcNamedUnit",
    "IfcDerivedUnit",
    "IfcMonetaryUnit",
});

}  // namespace

std::span<const RequirementRow> requirement_rows() { return requirement_table; }
std::span<const FixedRow> fixed_rows() { return fixed_table; }
std::span<const FrameRow> frame_rows() { return frame_table; }
std::span<const std::string_view> unshared_entities() { return unshared_table; }
std::span<const std::string_view> routine_entities() { return routine_table; }

}  // namespace ifcstep::ifc
