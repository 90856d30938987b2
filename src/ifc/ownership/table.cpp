#include "ifc/ownership/table.hpp"

namespace ifcstep::ifc {
namespace {

constexpr RolePair has_part{Role::part, Role::user};
constexpr RolePair has_own_part{Role::part, Role::whole};
constexpr RolePair is_part_of{Role::whole, Role::part};
constexpr RolePair describes{Role::subject, Role::description};
constexpr RolePair uses{Role::resource, Role::user};
constexpr RolePair has_child{Role::child, Role::parent};
constexpr RolePair is_child_of{Role::parent, Role::child};
constexpr RolePair has_member{Role::member, Role::peer};
constexpr RolePair is_group_of{Role::member, Role::resource};
constexpr RolePair peers{Role::peer, Role::peer};

constexpr auto relationship_table = std::to_array<RelationshipRow>({
    // Decomposition
    {"IfcRelContainedInSpatialStructure", "RelatingStructure", "RelatedElements", has_child, 1},
    {"IfcRelAggregates", "RelatingObject", "RelatedObjects", has_child, 2},
    {"IfcRelNests", "RelatingObject", "RelatedObjects", has_child, 3},
    {"IfcRelFillsElement", "RelatingOpeningElement", "RelatedBuildingElement", has_child, 4},
    {"IfcRelVoidsElement", "RelatingBuildingElement", "RelatedOpeningElement", has_own_part, 5},
    {"IfcRelAdheresToElement", "RelatingElement", "RelatedSurfaceFeatures", has_own_part, 6},
    {"IfcRelProjectsElement", "RelatingElement", "RelatedFeatureElement", has_own_part},
    {"IfcRelConnectsPortToElement", "RelatedElement", "RelatingPort", has_own_part},
    {"IfcRelDeclares", "RelatingContext", "RelatedDefinitions", has_child},

    // Definition
    {"IfcRelDefinesByProperties", "RelatedObjects", "RelatingPropertyDefinition", has_part},
    {"IfcRelDefinesByType", "RelatedObjects", "RelatingType", uses},
    {"IfcRelDefinesByObject", "RelatedObjects", "RelatingObject", uses},
    {"IfcRelDefinesByTemplate", "RelatedPropertySets", "RelatingTemplate", uses},

    // Association
    {"IfcRelAssociatesAppliedValue", "RelatedObjects", "RelatingAppliedValue", uses},
    {"IfcRelAssociatesApproval", "RelatedObjects", "RelatingApproval", uses},
    {"IfcRelAssociatesClassification", "RelatedObjects", "RelatingClassification", uses},
    {"IfcRelAssociatesConstraint", "RelatedObjects", "RelatingConstraint", uses},
    {"IfcRelAssociatesDocument", "RelatedObjects", "RelatingDocument", uses},
    {"IfcRelAssociatesLibrary", "RelatedObjects", "RelatingLibrary", uses},
    {"IfcRelAssociatesMaterial", "RelatedObjects", "RelatingMaterial", uses},
    {"IfcRelAssociatesProfileDef", "RelatedObjects", "RelatingProfileDef", uses},
    {"IfcRelAssociatesProfileProperties", "RelatedObjects", "RelatingProfileProperties", uses},

    // Assignment, schedules and costs
    {"IfcRelAssignsToGroup", "RelatingGroup", "RelatedObjects", is_group_of},
    {"IfcRelAssignsToProcess", "RelatingProcess", "RelatedObjects", has_member},
    {"IfcRelAssignsToControl", "RelatingControl", "RelatedObjects", has_member},
    {"IfcRelAssignsToActor", "RelatingActor", "RelatedObjects", peers},
    {"IfcRelAssignsToProduct", "RelatingProduct", "RelatedObjects", peers},
    {"IfcRelAssignsToResource", "RelatingResource", "RelatedObjects", peers},
    {"IfcRelAssignsFMStandard", "RelatingStandard", "RelatedPersons", peers},
    {"IfcRelMaintenanceEvent", "RelatingWorkOrder", "RelatedAssets", has_member},
    {"IfcRelSequence", "RelatingProcess", "RelatedProcess", peers},

    // Connection
    {"IfcRelConnectsElements", "RelatingElement", "RelatedElement", peers},
    {"IfcRelConnectsPorts", "RelatingPort", "RelatedPort", peers},
    {"IfcRelCoversBldgElements", "RelatingBuildingElement", "RelatedCoverings", peers},
    {"IfcRelCoversSpaces", "RelatingSpace", "RelatedCoverings", peers},
    {"IfcRelCoversSpaces", "RelatedSpace", "RelatedCoverings", peers},
    {"IfcRelFlowControlElements", "RelatingFlowElement", "RelatedControlElements", peers},
    {"IfcRelInteractionRequirements", "RelatingSpaceProgram", "RelatedSpaceProgram", peers},
    {"IfcRelInterferesElements", "RelatingElement", "RelatedElement", peers},
    {"IfcRelPositions", "RelatingPositioningElement", "RelatedProducts", peers},
    {"IfcRelReferencedInSpatialStructure", "RelatingStructure", "RelatedElements", peers},
    {"IfcRelServicesBuildings", "RelatingSystem", "RelatedBuildings", peers},
    {"IfcRelSpaceBoundary", "RelatingSpace", "RelatedBuildingElement", peers},

    // Structural analysis
    {"IfcRelConnectsStructuralActivity", "RelatingElement", "RelatedStructuralActivity", has_own_part},
    {"IfcRelConnectsStructuralElement", "RelatingElement", "RelatedStructuralMember", peers},
    {"IfcRelConnectsStructuralMember", "RelatingStructuralMember", "RelatedStructuralConnection", peers},

    // Between resources
    {"IfcAppliedValueRelationship", "ComponentOfTotal", "Components", has_part},
    {"IfcCostValueRelationship", "ComponentOf", "CostComponents", has_part},
    {"IfcApprovalActorRelationship", "Approval", "Actor", uses},
    {"IfcApprovalPropertyRelationship", "ApprovedProperties", "Approval", uses},
    {"IfcApprovalRelationship", "RelatingApproval", "RelatedApproval", peers},
    {"IfcApprovalRelationship", "RelatingApproval", "RelatedApprovals", peers},
    {"IfcClassificationItemRelationship", "RelatingItem", "RelatedItems", has_child},
    {"IfcConstraintAggregationRelationship", "RelatingConstraint", "RelatedConstraints", has_part},
    {"IfcConstraintClassificationRelationship", "ClassifiedConstraint", "RelatedClassifications", uses},
    {"IfcConstraintRelationship", "RelatingConstraint", "RelatedConstraints", peers},
    {"IfcCurrencyRelationship", "RelatingMonetaryUnit", "RelatedMonetaryUnit", uses},
    {"IfcDocumentInformationRelationship", "RelatingDocument", "RelatedDocuments", uses},
    {"IfcDraughtingCalloutRelationship", "RelatingDraughtingCallout", "RelatedDraughtingCallout", peers},
    {"IfcExternalReferenceRelationship", "RelatedResourceObjects", "RelatingReference", uses},
    {"IfcMaterialClassificationRelationship", "ClassifiedMaterial", "MaterialClassifications", uses},
    {"IfcMaterialRelationship", "RelatingMaterial", "RelatedMaterials", uses},
    {"IfcOrganizationRelationship", "RelatingOrganization", "RelatedOrganizations", peers},
    {"IfcPropertyConstraintRelationship", "RelatedProperties", "RelatingConstraint", uses},
    {"IfcPropertyDependencyRelationship", "DependingProperty", "DependantProperty", peers},
    {"IfcResourceApprovalRelationship", "RelatedResourceObjects", "RelatingApproval", uses},
    {"IfcResourceConstraintRelationship", "RelatedResourceObjects", "RelatingConstraint", uses},
    {"IfcTimeSeriesReferenceRelationship", "ReferencedTimeSeries", "TimeSeriesReferences", uses},
});

constexpr auto exception_table = std::to_array<ExceptionRow>({
    {"IfcRelDecomposes", "", "IfcPort", has_own_part},
    {"IfcRelDecomposes", "", "IfcAlignmentHorizontal", has_own_part},
    {"IfcRelDecomposes", "", "IfcAlignmentVertical", has_own_part},
    {"IfcRelDecomposes", "", "IfcAlignmentCant", has_own_part},
    {"IfcRelDecomposes", "", "IfcAlignmentSegment", has_own_part},
    {"IfcRelNests", "IfcAlignment", "IfcReferent", has_own_part},
    {"IfcRelDecomposes", "IfcTypeObject", "IfcObject", has_own_part},
    {"IfcRelDecomposes", "IfcTypeObject", "IfcTypeObject", {Role::resource, Role::parent}},
    {"IfcRelAssignsToControl", "IfcWorkControl", "IfcProcess", has_child},
    {"IfcRelAssignsToControl", "IfcCostSchedule", "IfcCostItem", has_child},
    {"IfcRelAssignsToControl", "IfcWorkCalendar", "", is_group_of},
});

constexpr auto reference_table = std::to_array<ReferenceRow>({
    // Objects
    {"IfcProduct", "ObjectPlacement", has_part},
    {"IfcProduct", "Representation", has_part},
    {"IfcTypeObject", "HasPropertySets", has_part},
    {"IfcGrid", "UAxes", {Role::resource, Role::whole}},
    {"IfcGrid", "VAxes", {Role::resource, Role::whole}},
    {"IfcGrid", "WAxes", {Role::resource, Role::whole}},
    {"IfcLinearPositioningElement", "Axis", has_own_part},
    {"IfcCostSchedule", "CostElements", has_child},
    {"IfcProjectOrderRecord", "Records", has_member},
    {"IfcMaintenanceRecord", "Records", has_member},
    {"IfcStructuralAction", "CausedBy", uses},
    {"IfcStructuralAnalysisModel", "LoadedBy", has_member},
    {"IfcStructuralAnalysisModel", "HasResults", has_member},
    {"IfcStructuralResultGroup", "ResultForLoadGroup", uses},

    // What relationships name besides their sides
    {"IfcRelAssignsTasks", "TimeForTask", has_own_part},
    {"IfcRelSpaceBoundary1stLevel", "ParentBoundary", peers},
    {"IfcRelSpaceBoundary2ndLevel", "CorrespondingBoundary", peers},
    {"IfcRelConnectsPorts", "RealizingElement", peers},
    {"IfcRelConnectsWithRealizingElements", "RealizingElements", peers},
    {"IfcRelInterferesElements", "InterferenceSpace", peers},
    {"IfcRelInteractionRequirements", "LocationOfInteraction", peers},
    {"IfcRelInteractionRequirements", "RelatingActor", peers},
    {"IfcRelInteractionRequirements", "RelatedActor", peers},
    {"IfcConnectionConstraint", "ConstraintOf", describes},

    // Placements, contexts and georeferencing
    {"IfcObjectPlacement", "PlacementRelTo", uses},
    {"IfcLocalPlacement", "PlacementRelTo", uses},
    {"IfcLinearPlacement", "PlacementRelTo", uses},
    {"IfcVirtualGridIntersection", "IntersectingAxes", uses},
    {"IfcGeometricRepresentationSubContext", "ParentContext", is_part_of},
    {"IfcCoordinateOperation", "SourceCRS", describes},
    {"IfcWellKnownText", "CoordinateReferenceSystem", describes},

    // Shapes
    {"IfcProductRepresentation", "Representations", has_part},
    {"IfcRepresentation", "ContextOfItems", uses},
    {"IfcRepresentationMap", "MappedRepresentation", has_part},
    {"IfcMappedItem", "MappingSource", uses},
    {"IfcShapeAspect", "PartOfProductDefinitionShape", describes},
    {"IfcShapeAspect", "ShapeRepresentations", has_part},
    {"IfcCompositeCurve", "Segments", has_part},
    {"IfcPolygonalFaceSet", "Faces", has_part},
    {"IfcAlignmentCurve", "Horizontal", uses},
    {"IfcAlignmentCurve", "Vertical", has_part},
    {"IfcAlignment2DHorizontal", "Segments", has_part},
    {"IfcAlignment2DVertical", "Segments", has_part},
    {"IfcAlignment2DCant", "Segments", has_part},
    {"IfcLinearAxisWithInclination", "Inclinating", has_part},

    // Presentation
    {"IfcStyledItem", "Item", describes},
    {"IfcPresentationLayerAssignment", "AssignedItems", describes},
    {"IfcPresentationLightSource", "InContext", describes},
    {"IfcSurfaceStyleUsage", "AppliedTo", describes},
    {"IfcSurfaceStyleUsage", "Style", uses},
    {"IfcSurfaceStyleWithTextures", "Textures", uses},
    {"IfcIndexedColourMap", "MappedTo", describes},
    {"IfcIndexedTextureMap", "MappedTo", describes},
    {"IfcTextureMap", "MappedTo", describes},
    {"IfcTextureCoordinate", "Maps", uses},
    {"IfcTextureCoordinate", "Texture", uses},
    {"IfcTextureCoordinateIndices", "TexCoordsOf", describes},
    {"IfcIndexedPolygonalTextureMap", "TexCoordIndices", has_part},
    {"IfcAnnotationSurface", "TextureCoordinates", has_part},
    {"IfcTerminatorSymbol", "AnnotatedCurve", uses},

    // Materials and properties
    {"IfcMaterialDefinitionRepresentation", "RepresentedMaterial", describes},
    {"IfcMaterialProperties", "Material", describes},
    {"IfcProfileProperties", "ProfileDefinition", describes},
    {"IfcMaterialLayerSet", "MaterialLayers", has_part},
    {"IfcMaterialProfileSet", "MaterialProfiles", has_part},
    {"IfcMaterialConstituentSet", "MaterialConstituents", has_part},
    {"IfcPropertySet", "HasProperties", has_part},
    {"IfcComplexProperty", "HasProperties", has_part},
    {"IfcPhysicalComplexQuantity", "HasQuantities", has_part},
    {"IfcPropertySetTemplate", "HasPropertyTemplates", has_part},
    {"IfcComplexPropertyTemplate", "HasPropertyTemplates", has_part},
    {"IfcTable", "Rows", has_part},

    // Documents, classifications, libraries, costs and people
    {"IfcDocumentReference", "ReferencedDocument", describes},
    {"IfcDocumentInformation", "DocumentReferences", has_own_part},
    {"IfcLibraryReference", "ReferencedLibrary", is_child_of},
    {"IfcLibraryInformation", "LibraryReference", has_own_part},
    {"IfcClassificationReference", "ReferencedSource", is_child_of},
    {"IfcClassificationItem", "ItemOf", is_child_of},
    {"IfcReferencesValueDocument", "ReferencingValues", describes},
    {"IfcReferencesCostDocument", "ReferencingCosts", describes},
    {"IfcReferencesCostDocument", "ReferencingModifiers", describes},
    {"IfcCostValue", "CostModifiers", has_part},
    {"IfcPerson", "Addresses", has_part},
    {"IfcOrganization", "Addresses", has_part},
    {"IfcPersonAndOrganization", "ThePerson", uses},
    {"IfcPersonAndOrganization", "TheOrganization", uses},
});

constexpr auto resource_table = std::to_array<std::string_view>({
    "IfcOwnerHistory",
    "IfcApplication",
    "IfcPerson",
    "IfcOrganization",
    "IfcPersonAndOrganization",  //
    "IfcNamedUnit",
    "IfcDerivedUnit",
    "IfcMonetaryUnit",
    "IfcRepresentationContext",
    "IfcCoordinateReferenceSystem",
    "IfcMaterial",
    "IfcMaterialList",
    "IfcMaterialLayerSet",
    "IfcMaterialProfileSet",
    "IfcMaterialConstituentSet",
    "IfcPresentationStyle",
    "IfcSurfaceStyle",
    "IfcSurfaceTexture",
    "IfcRepresentationMap",
    "IfcGridAxis",  //
    "IfcExternalReference",
    "IfcClassification",
    "IfcDocumentInformation",
    "IfcLibraryInformation",  //
    "IfcApproval",
    "IfcConstraint",
    "IfcPropertyEnumeration",
    "IfcPropertySetTemplate",
});

}  // namespace

std::span<const RelationshipRow> relationship_rows() { return relationship_table; }
std::span<const ExceptionRow> exception_rows() { return exception_table; }
std::span<const ReferenceRow> reference_rows() { return reference_table; }
std::span<const std::string_view> resource_entities() { return resource_table; }

}  // namespace ifcstep::ifc
