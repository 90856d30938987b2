#include <ifcstep/print.hpp>

#include "doors.hpp"

namespace ifcstep::test {
namespace {

template <class Edit>
std::string reported(Model& model, const Edit& edit) {
    Transaction step = model.transaction();
    edit();
    const Changes changes = step.changes();
    step.commit();
    const std::string edited = model.to_string();

    const auto state = [](const std::optional<PropertyState>& it) {
        return it ? to_display_text(it->value) + it->unit + (it->inherited ? "*" : "") : "none";
    };
    std::string text;
    for (const PropertyChange& change : property_changes(model, changes)) {
        text += std::to_string(change.object.id()) + ' ' + change.set + '.' + change.property + ' ' +
                state(change.before) + '>' + state(change.after) + ';';
    }
    CHECK(model.to_string() == edited);
    return text;
}

}  // namespace

TEST_CASE("the changes of properties are given by object, whatever was copied") {
    Model model = tower();
    const Instance wall = model.by_id(50);
    CHECK(reported(model, [&] { set_property(wall, "Survey", "Year", 2025); }) == "50 Survey.Year 2024>2025;");
    CHECK(reported(model, [&] { set_property(wall, "Pset_WallCommon", "FireRating", "X"); }) ==
          R"(50 Pset_WallCommon.FireRating "REI 60"*>"X";)");
    CHECK(reported(model, [&] { remove_property(wall, "Pset_WallCommon", "FireRating"); }) ==
          R"(50 Pset_WallCommon.FireRating "X">"REI 60"*;)");
    CHECK(reported(model, [&] { set_property(wall, "Qto_WallBaseQuantities", "Length", 3); }) ==
          "50 Qto_WallBaseQuantities.Length none>3.mm;");
    CHECK(reported(model, [&] { set_property(model.by_id(100), "Pset_WallCommon", "LoadBearing", false); }) ==
          "100 Pset_WallCommon.LoadBearing true>false;");
    CHECK(reported(model, [&] { set_property(model.by_id(132), "Own", "A", 1); }) == "132 Own.A none>1;");
    CHECK(reported(model, [&] { remove_property_set(model.by_id(60), "Survey"); }) ==
          R"(60 Survey.Condition "Good">none;60 Survey.Year 2024>none;)");
}

TEST_CASE("edits of the records themselves are reported for all who share them") {
    Model model = double_doors_with();
    CHECK(reported(model, [&] { model.by_id(15).set("NominalValue", Input::typed("IfcLabel", "Tan")); }) ==
          R"(1 Data.Colour "Red">"Tan";2 Data.Colour "Red">"Tan";)");
    CHECK(reported(model, [&] { model.by_id(1).set("Name", "Gate"); }).empty());
    CHECK(reported(model, [&] { model.remove(model.by_id(1)); }).empty());
    CHECK(contains(reported(model, [&] { model.remove(model.by_id(3)); }), "2 Sizes.Width 0.9m*>none;"));
    CHECK(reported(model, [] {}).empty());
}

}  // namespace ifcstep::test
