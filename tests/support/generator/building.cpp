#include <ifcstep/read.hpp>

#include "support/generated.hpp"
#include "support/generator/maker.hpp"

namespace ifcstep::test {
namespace {

class Building : private Maker {
public:
    explicit Building(const GeneratedOptions& options) : Maker(options) {}

    Model build() {
        context_ = make("IfcGeometricRepresentationContext", {{"ContextType", "Model"},
                                                              {"CoordinateSpaceDimension", 3},
                                                              {"Precision", length(1e-5)},
                                                              {"WorldCoordinateSystem", axes(0, 0, 0)}});
        const Instance project = make("IfcProject", {{"Name", "Generated"},
                                                     {"UnitsInContext", unit_assignment()},
                                                     {"RepresentationContexts", Input::list({context_})}});
        shared_set_ = make_property_set(*this, "Shared", {make_single_value(*this, "Phase", "IfcLabel", "First")});
        const Instance site = place("IfcSite", "Site", std::nullopt, 0);
        const Instance building = place("IfcBuilding", "Building", site, 0);
        const std::vector storeys{place("IfcBuildingStorey", "Ground floor", building, 0),
                                  place("IfcBuildingStorey", "First floor", building, 3)};
        aggregate(project, {site});
        aggregate(site, {building});
        aggregate(building, storeys);
        for (const Instance storey : storeys) furnish(storey);
        describe_walls();
        make("IfcPresentationLayerAssignment", {{"Name", "Structure"}, {"AssignedItems", bodies_}});
        return parse(model.to_string());
    }

private:
    Instance somewhere(std::optional<Instance> within, double height) {
        const double x = some_metres(0, 20);
        const double y = some_metres(0, 20);
        return placement(within, x, y, height, 15 * static_cast<double>(random.below(6)));
    }

    Instance place(std::string_view entity, std::string_view name, std::optional<Instance> within, double height) {
        return make(entity, {{"Name", name},
                             {"ObjectPlacement", somewhere(within, height)},
                             {"CompositionType", "ELEMENT"},
                             {"Elevation", length(height)},
                             {"InteriorOrExteriorSpace", "INTERNAL"}});
    }

    void aggregate(Instance whole, const std::vector<Instance>& parts) {
        make("IfcRelAggregates", {{"RelatingObject", whole}, {"RelatedObjects", parts}});
    }

    Instance axes_2d() { return make("IfcAxis2Placement2D", {{"Location", point({0, 0})}}); }

    Instance rectangle() {
        return make("IfcRectangleProfileDef", {{"ProfileType", "AREA"},
                                               {"Position", axes_2d()},
                                               {"XDim", length(some_metres(1, 6))},
                                               {"YDim", length(some_metres(0.1, 0.4))}});
    }

    /// A quarter of a circle, whose ends are given as angles.
    Instance sector() {
        const double radius = some_metres(0.2, 0.6);
        const auto trim = [&](double degrees) {
            return Input::list({Input::typed("IfcParameterValue", angle(degrees))});
        };
        const auto segment = [&](Instance curve) {
            return make("IfcCompositeCurveSegment",
                        {{"Transition", "CONTINUOUS"}, {"SameSense", true}, {"ParentCurve", curve}});
        };
        const Instance circle = make("IfcCircle", {{"Position", axes_2d()}, {"Radius", length(radius)}});
        const Instance arc = make("IfcTrimmedCurve", {{"BasisCurve", circle},
                                                      {"Trim1", trim(0)},
                                                      {"Trim2", trim(90)},
                                                      {"SenseAgreement", true},
                                                      {"MasterRepresentation", "PARAMETER"}});
        const Instance sides =
            make("IfcPolyline", {{"Points", {point({0, radius}), point({0, 0}), point({radius, 0})}}});
        const Instance outline =
            make("IfcCompositeCurve", {{"Segments", {segment(arc), segment(sides)}}, {"SelfIntersect", false}});
        return make("IfcArbitraryClosedProfileDef", {{"ProfileType", "AREA"}, {"OuterCurve", outline}});
    }

    void paint(Instance solid) {
        const Instance colour =
            make("IfcColourRgb", {{"Red", some_metres(0, 0.9)}, {"Green", some_metres(0, 0.9)}, {"Blue", 0.5}});
        const Instance shading = make("IfcSurfaceStyleShading", {{"SurfaceColour", colour}});
        Instance style = make("IfcSurfaceStyle", {{"Side", "BOTH"}, {"Styles", Input::list({shading})}});
        if (is_ifc2x3()) style = make("IfcPresentationStyleAssignment", {{"Styles", Input::list({style})}});
        make("IfcStyledItem", {{"Item", solid}, {"Styles", Input::list({style})}});
    }

    Instance shape(Instance profile) {
        const Instance solid = make("IfcExtrudedAreaSolid",
                                    {{"SweptArea", profile},
                                     {"Position", axes(0, 0, 0)},
                                     {"ExtrudedDirection", make("IfcDirection", {{"DirectionRatios", {0., 0., 1.}}})},
                                     {"Depth", length(some_metres(2, 3))}});
        if (random.below(2) == 0) paint(solid);
        bodies_.push_back(make("IfcShapeRepresentation", {{"ContextOfItems", context_},
                                                          {"RepresentationIdentifier", "Body"},
                                                          {"RepresentationType", "SweptSolid"},
                                                          {"Items", Input::list({solid})}}));
        return make("IfcProductDefinitionShape", {{"Representations", Input::list({bodies_.back()})}});
    }

    Instance element(std::string_view entity, Instance placed, Instance profile) {
        const std::string name = std::string(entity.substr(3)) + ' ' + std::to_string(bodies_.size() + 1);
        return make(entity, {{"Name", name}, {"ObjectPlacement", placed}, {"Representation", shape(profile)}});
    }

    Instance box(std::string_view entity, Instance within) {
        const Instance placed = somewhere(within, 0);
        return element(entity, placed, rectangle());
    }

    /// The grid, and a column that stands on its one crossing.
    std::vector<Instance> grid_with_column(Instance storey) {
        const auto axis = [&](std::string_view tag, Instance from, Instance to) {
            return make(
                "IfcGridAxis",
                {{"AxisTag", tag}, {"AxisCurve", make("IfcPolyline", {{"Points", {from, to}}})}, {"SameSense", true}});
        };
        const Instance u = axis("A", point({0, 2}), point({10, 2}));
        const Instance v = axis("1", point({3, 0}), point({3, 10}));
        const Instance grid = make("IfcGrid", {{"Name", "Grid"},
                                               {"ObjectPlacement", somewhere(storey, 0)},
                                               {"UAxes", Input::list({u})},
                                               {"VAxes", Input::list({v})}});
        const Instance crossing =
            make("IfcVirtualGridIntersection", {{"IntersectingAxes", {u, v}}, {"OffsetDistances", {length(0.25), 0.}}});
        const Instance placed =
            make("IfcGridPlacement", {{"PlacementRelTo", grid["ObjectPlacement"]}, {"PlacementLocation", crossing}});
        return {grid, element("IfcColumn", placed, sector())};
    }

    Instance door_in(Instance wall) {
        const Instance opening = box("IfcOpeningElement", wall);
        const Instance door = box("IfcDoor", opening);
        door.set("OverallWidth", length(some_metres(0.7, 1.2)));
        make("IfcRelVoidsElement", {{"RelatingBuildingElement", wall}, {"RelatedOpeningElement", opening}});
        make("IfcRelFillsElement", {{"RelatingOpeningElement", opening}, {"RelatedBuildingElement", door}});
        return door;
    }

    Instance stair_on(Instance storey) {
        const Instance stair =
            make("IfcStair",
                 {{"Name", "Stair"}, {"ObjectPlacement", somewhere(storey, 0)}, {"ShapeType", "HALF_TURN_STAIR"}});
        aggregate(stair, {box("IfcStairFlight", stair), box("IfcStairFlight", stair)});
        return stair;
    }

    void furnish(Instance storey) {
        std::vector<Instance> contents = grid_with_column(storey);
        const std::vector walls{box("IfcWall", storey), box("IfcWall", storey)};
        contents.insert(contents.end(), {walls[0], walls[1], door_in(walls[0]), stair_on(storey)});
        make("IfcRelContainedInSpatialStructure", {{"RelatingStructure", storey}, {"RelatedElements", contents}});
        make("IfcRelConnectsElements", {{"RelatingElement", walls[0]}, {"RelatedElement", walls[1]}});
        walls_.insert(walls_.end(), walls.begin(), walls.end());

        const Instance space = place("IfcSpace", "Room", storey, 0);
        aggregate(storey, {space});
        make("IfcRelContainedInSpatialStructure",
             {{"RelatingStructure", space}, {"RelatedElements", Input::list({box("IfcFurnishingElement", space)})}});
        make("IfcRelSpaceBoundary", {{"RelatingSpace", space},
                                     {"RelatedBuildingElement", walls[1]},
                                     {"PhysicalOrVirtualBoundary", "PHYSICAL"},
                                     {"InternalOrExternalBoundary", "INTERNAL"}});
    }

    void describe_walls() {
        for (const Instance wall : walls_) add_properties(*this, wall, shared_set_);
        const Instance inherited = make_property_set(*this, "3.1 Values",
                                                     {make_single_value(*this, "Note", "IfcText", "of the type"),
                                                      make_single_value(*this, "Maker", "IfcLabel", "Works")});
        const Instance type = make(
            "IfcWallType",
            {{"Name", "Brick wall"}, {"HasPropertySets", Input::list({inherited})}, {"PredefinedType", "STANDARD"}});
        make("IfcRelDefinesByType", {{"RelatingType", type}, {"RelatedObjects", {walls_[0], walls_[1], walls_[2]}}});

        const Instance brick = make("IfcMaterial", {{"Name", "Brick"}});
        const Input grain = Input::list({make_single_value(*this, "Course", "IfcLengthMeasure", length(0.075))});
        make(is_ifc2x3() ? "IfcExtendedMaterialProperties" : "IfcMaterialProperties",
             {{"Name", "Masonry"}, {"Material", brick}, {"Properties", grain}, {"ExtendedProperties", grain}});
        const Instance layer =
            make("IfcMaterialLayer", {{"Material", brick}, {"LayerThickness", length(some_metres(0.1, 0.4))}});
        const Instance layers =
            make("IfcMaterialLayerSet", {{"MaterialLayers", Input::list({layer})}, {"LayerSetName", "One leaf"}});
        make("IfcRelAssociatesMaterial", {{"RelatingMaterial", layers}, {"RelatedObjects", Input::list({type})}});
        make("IfcRelAssociatesMaterial", {{"RelatingMaterial", brick}, {"RelatedObjects", Input::list({walls_[3]})}});

        const Instance system = make("IfcClassification", {{"Source", "Office"}, {"Edition", "1"}, {"Name", "Parts"}});
        const Instance code =
            make("IfcClassificationReference",
                 {{"ItemReference", "21"}, {"Identification", "21"}, {"Name", "Walls"}, {"ReferencedSource", system}});
        make("IfcRelAssociatesClassification",
             {{"RelatingClassification", code}, {"RelatedObjects", {walls_[0], walls_[3]}}});
        make("IfcRelAssignsToGroup",
             {{"RelatingGroup", make("IfcGroup", {{"Name", "Shell"}})}, {"RelatedObjects", {walls_[1], walls_[2]}}});
    }

    Instance context_;
    Instance shared_set_;
    std::vector<Instance> walls_;
    std::vector<Instance> bodies_;
};

}  // namespace

Model generated_model(const GeneratedOptions& options) { return Building(options).build(); }

}  // namespace ifcstep::test
