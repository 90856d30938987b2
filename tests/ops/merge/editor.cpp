#include "ops/merge/editor.hpp"

#include <ifcstep/properties.hpp>
#include <ifcstep/reclass.hpp>
#include <ifcstep/relationships.hpp>
#include <ifcstep/unused.hpp>

#include <array>

#include "ifc/editing.hpp"

namespace ifcstep::test::merges {
namespace {

Instance below(Instance instance, std::initializer_list<std::string_view> attributes) {
    for (const std::string_view name : attributes) {
        const Value value = instance[name];
        instance = (value.is_list() ? value.as_list()[0] : value).as_instance();
    }
    return instance;
}

Input shifted(Instance point, double by) {
    const List old = point["Coordinates"].as_list();
    return {old[0].as_real() + by, old[1].as_real(), old[2].as_real()};
}

/// Every reference to the old one names the new one, and what only the old one used goes.
void replace(Instance old, Instance successor) {
    for (const IncomingReference& reference : old.incoming_references()) {
        const auto map = [&](const Value& each) {
            return std::optional(each.as_instance() == old ? Input(successor) : Input(each));
        };
        reference.referrer.set(reference.position,
                               *detail::map_references(reference.referrer[reference.position], map));
    }
    for (const Instance unused : find_unused(std::array{old})) old.model().erase(unused);
}

}  // namespace

Instance Editor::make(std::string_view entity, std::vector<NamedInput> values) {
    std::string global_id = name_ + '_' + std::to_string(++made_);
    global_id.insert(0, 22 - global_id.size(), '0');
    values.push_back({"GlobalId", global_id});
    values.push_back({"OwnerHistory", model_.by_type("IfcProject").front()["OwnerHistory"]});
    return model_.create_with(entity, values);
}

Instance Editor::any(std::string_view entity) {
    const std::vector<Instance> all = model_.by_type(entity);
    if (all.empty()) throw Error(ErrorKind::not_found, "there is none");
    return random_.pick(all);
}

void Editor::move_in_place(Instance product, double by) {
    const Instance point = below(product, {"ObjectPlacement", "RelativePlacement", "Location"});
    point.set("Coordinates", shifted(point, by));
}

void Editor::move_by_new_placement(Instance product, double by) {
    const Instance old = below(product, {"ObjectPlacement"});
    const Instance axes = below(old, {"RelativePlacement"});
    const Instance point = model_.create("IfcCartesianPoint", {shifted(below(axes, {"Location"}), by)});
    replace(old, ifc::copy_of(old, {{"RelativePlacement", ifc::copy_of(axes, {{"Location", point}})}}));
}

void Editor::reshape_in_place(Instance product, double by) {
    const Instance solid = below(product, {"Representation", "Representations", "Items"});
    solid.set("Depth", solid["Depth"].as_real() + by);
}

void Editor::reshape_by_new_solid(Instance product, double by) {
    const Instance solid = below(product, {"Representation", "Representations", "Items"});
    replace(solid, ifc::copy_of(solid, {{"Depth", solid["Depth"].as_real() + by}}));
}

Instance Editor::add(std::string_view entity, Instance parent) {
    const auto axes = [&] {
        return model_.create("IfcAxis2Placement3D", {model_.create("IfcCartesianPoint", {{1., 2., 0.}})});
    };
    const Instance centre = model_.create("IfcAxis2Placement2D", {model_.create("IfcCartesianPoint", {{0., 0.}})});
    const Instance profile = model_.create("IfcCircleProfileDef", {"AREA", {}, centre, 1.});
    const Instance solid =
        model_.create("IfcExtrudedAreaSolid", {profile, axes(), model_.create("IfcDirection", {{0., 0., 1.}}), 3.});
    const Instance body = model_.create("IfcShapeRepresentation", {model_.by_type("IfcRepresentationContext").front(),
                                                                   "Body", "SweptSolid", Input::list({solid})});
    return make(entity,
                {{"Name", "New"},
                 {"ObjectPlacement", model_.create("IfcLocalPlacement", {parent["ObjectPlacement"], axes()})},
                 {"Representation", model_.create("IfcProductDefinitionShape", {{}, {}, Input::list({body})})}});
}

void Editor::paint(Instance product) {
    const Instance solid = below(product, {"Representation", "Representations", "Items"});
    for (const Instance old : solid.inverse("StyledByItem")) model_.remove(old, {.with_unused = true});
    const Instance colour = model_.create("IfcColourRgb", {{}, 0.1 * static_cast<double>(random_.below(3)), 0., 0.});
    Instance style = model_.create("IfcSurfaceStyle",
                                   {{}, "BOTH", Input::list({model_.create("IfcSurfaceStyleShading", {colour})})});
    if (model_.schema_name() == "IFC2X3")
        style = model_.create("IfcPresentationStyleAssignment", {Input::list({style})});
    model_.create("IfcStyledItem", {solid, Input::list({style})});
}

void Editor::edit_alone(Instance element) {
    const auto by = static_cast<double>(random_.below(3));
    const std::string text = "text " + std::to_string(random_.below(3));
    switch (random_.below(12)) {
        case 0: return element.set("Name", text);
        case 1: return element.set("Description", text);
        case 2: return move_in_place(element, by);
        case 3: return move_by_new_placement(element, by);
        case 4: return reshape_in_place(element, by);
        case 5: return reshape_by_new_solid(element, by);
        case 6: return set_property(element, "Shared", random_.below(2) == 0 ? "Phase" : "Note", text);
        case 7: return set_property(element, "Own", random_.below(2) == 0 ? "First" : "Second", text);
        case 8: return static_cast<void>(remove_property_set(element, "Shared"));
        case 9: return paint(element);
        case 10: return static_cast<void>(contain(any("IfcBuildingStorey"), std::array{element}));
        default: {
            const Instance opening = add("IfcOpeningElement", element);
            make("IfcRelVoidsElement", {{"RelatingBuildingElement", element}, {"RelatedOpeningElement", opening}});
        }
    }
}

void Editor::place_under(Instance product, Instance parent) {
    const Instance placement = below(product, {"ObjectPlacement"});
    for (auto above = parent["ObjectPlacement"].if_instance(); above;
         above = ifc::instance_at(*above, "PlacementRelTo")) {
        if (above == placement) return;
    }
    placement.set("PlacementRelTo", parent["ObjectPlacement"]);
}

void Editor::edit_links() {
    const Instance wall = any("IfcWall");
    switch (random_.below(9)) {
        case 0: {
            const Instance storey = any("IfcBuildingStorey");
            contain(storey, std::array{wall});
            return place_under(wall, storey);
        }
        case 1: {
            const Instance whole = any("IfcWall");
            aggregate(whole, std::array{wall});
            return place_under(wall, whole);
        }
        case 2: return static_cast<void>(assign_type(any("IfcWallType"), std::array{wall}));
        case 3:
            return static_cast<void>(
                assign_type(make("IfcWallType", {{"Name", "New"}, {"PredefinedType", "STANDARD"}}), std::array{wall}));
        case 4: return static_cast<void>(relate("IfcRelAssociatesMaterial", any("IfcMaterial"), wall));
        case 5: return static_cast<void>(nest(any("IfcStair"), std::array{any("IfcWall")}, 0));
        case 6: return static_cast<void>(assign(any("IfcGroup"), std::array{wall}));
        case 7: return static_cast<void>(unrelate("IfcRelDefinesByType", std::array{wall}));
        default: {
            const Instance opening = any("IfcOpeningElement");
            if (!opening.inverse("HasFillings").empty()) return;
            const Instance door = add("IfcDoor", opening);
            make("IfcRelFillsElement", {{"RelatingOpeningElement", opening}, {"RelatedBuildingElement", door}});
            contain(any("IfcBuildingStorey"), std::array{door});
        }
    }
}

void Editor::edit_anything() {
    constexpr std::array removable{"IfcWall",  "IfcWall",  "IfcElement",     "IfcBuildingStorey",      "IfcWallType",
                                   "IfcSpace", "IfcGroup", "IfcPropertySet", "IfcPropertySingleValue", "IfcMaterial",
                                   "IfcGrid"};
    try {
        model_.transaction([&] {
            switch (random_.below(12)) {
                case 0:
                case 1:
                case 2: return edit_alone(any("IfcWall"));
                case 3: return edit_alone(any(random_.below(2) == 0 ? "IfcDoor" : "IfcFurnishingElement"));
                case 4:
                case 5:
                case 6: return edit_links();
                case 7:
                case 8: {
                    const Instance instance = any(random_.pick(removable));
                    return static_cast<void>(
                        model_.remove(instance, {.with_unused = true, .with_contents = random_.below(2) == 0}));
                }
                case 9: {
                    const Instance storey = any("IfcBuildingStorey");
                    return static_cast<void>(contain(storey, std::array{add("IfcWall", storey)}));
                }
                case 10: return static_cast<void>(reclass(model_, std::array{any("IfcWall")}, "IfcColumn"));
                default: return any(random_.pick(removable)).set("Name", name_ + '-' + std::to_string(++made_));
            }
        });
    } catch (const Error&) {
        // An edit that the model does not allow is simply not made.
    }
}

}  // namespace ifcstep::test::merges
