#include <ifcstep/properties.hpp>

#include "support/models.hpp"

namespace ifcstep::test {
namespace {

constexpr std::string_view every_kind_of_property = R"(
#1=IFCDOOR('0',$,$,$,$,$,$,$,$,$,$,$,$);
#2=IFCRELDEFINESBYPROPERTIES('1',$,$,$,(#1),IFCPROPERTYSETDEFINITIONSET((#3,#4,#5)));
#3=IFCPROPERTYSET('2',$,'All',$,(#10,#11,#12,#13,#14,#15,#16,#99,#1,'junk'));
#4=IFCELEMENTQUANTITY('3',$,'Sizes',$,$,(#20,#21));
#5=IFCDOORLININGPROPERTIES('4',$,'Lining',$,120.,$,$,$,$,$,$,$,$,$,$,$,$);
#10=IFCPROPERTYSINGLEVALUE('Short');
#11=IFCPROPERTYENUMERATEDVALUE('Status',$,(IFCLABEL('NEW')),#17);
#12=IFCPROPERTYLISTVALUE('Widths',$,(IFCLENGTHMEASURE(1.),IFCLENGTHMEASURE(2.)),$);
#13=IFCPROPERTYBOUNDEDVALUE('Range',$,IFCREAL(9.),IFCREAL(1.),$,IFCREAL(5.));
#14=IFCPROPERTYTABLEVALUE('Curve',$,(IFCREAL(1.)),(IFCLABEL('a')),$,$,$,$);
#15=IFCPROPERTYREFERENCEVALUE('Wood',$,$,#18);
#16=IFCCOMPLEXPROPERTY('Loop',$,'Use',(#16,#10));
#17=IFCPROPERTYENUMERATION('States',(IFCLABEL('NEW'),IFCLABEL('OLD')),$);
#18=IFCMATERIAL('Oak',$,$);
#20=IFCQUANTITYAREA('Area',$,$,2.1,$);
#21=IFCPHYSICALCOMPLEXQUANTITY('Leaf',$,(#20),'layer',$,$);
)";

constexpr std::string_view overridden_properties = R"(
#1=IFCWALL('0',#9,$,$,$,$,$,$);
#2=IFCPROPERTYSET('1',#9,'Set',$,(#3,#4));
#3=IFCPROPERTYSINGLEVALUE('A',$,IFCINTEGER(1),$);
#4=IFCPROPERTYSINGLEVALUE('B',$,IFCINTEGER(2),$);
#5=IFCPROPERTYSINGLEVALUE('A',$,IFCINTEGER(3),$);
#6=IFCRELOVERRIDESPROPERTIES('2',#9,$,$,(#1),#2,(#5));
#9=IFCOWNERHISTORY($,$,$,.ADDED.,$,$,$,0);
)";

/// The value as the file has it, or "none".
std::string stored(Instance object, std::string_view set, std::string_view property) {
    const auto found = find_property(object, set, property);
    return found ? std::string(found->value.raw()) : "none";
}

std::string entity_of(Instance object, std::string_view set, std::string_view property) {
    return std::string(find_property(object, set, property).value().instance.declaration().name());
}

}  // namespace

TEST_CASE("an occurrence inherits its type's properties, and its own win") {
    const Model model = tower();
    const std::vector<PropertySet> sets = property_sets(model.by_id(40));
    REQUIRE(sets.size() == 3);
    const PropertySet& common = sets[0];
    CHECK(common.name == "Pset_WallCommon");
    CHECK(common.instance.id() == 110);
    REQUIRE(common.properties.size() == 3);
    CHECK(common.properties[0].value.as_string() == "REI 90");
    CHECK(!common.properties[0].inherited);
    CHECK(common.find("LoadBearing")->inherited);
    CHECK(common.find("Colour") == nullptr);
    CHECK(sets[2].holds_quantities);
    CHECK(sets[2].find("NetVolume")->value.as_real() == 3.87);

    CHECK(stored(model.by_id(50), "Pset_WallCommon", "FireRating") == "IFCLABEL('REI 60')");
    CHECK(!find_property_set(model.by_id(50), "Pset_WallCommon", {.inherit = false}));
    CHECK(!find_property(model.by_id(100), "Pset_WallCommon", "FireRating")->inherited);
    CHECK(ids(property_definitions(model.by_id(40), {.quantities = false})) == "101 110 114");
    CHECK(ids(property_definitions(model.by_id(40), {.properties = false})) == "120");
    CHECK(property_sets(model.by_id(7)).empty());
}

TEST_CASE("properties of every kind are read, and damaged members are skipped") {
    const Model model = model_of(every_kind_of_property);
    std::string seen;
    for (const PropertySet& set : property_sets(model.by_id(1))) {
        for (const Property& property : set.properties) {
            seen += property.name + ':' + std::string(to_string(property.kind)) + ' ';
        }
    }
    CHECK(seen ==
          "Short:single Status:enumerated Widths:list Range:bounded Curve:table Wood:reference Loop:complex "
          "Area:quantity Leaf:complex LiningDepth:attribute ");
    CHECK(stored(model.by_id(1), "All", "Range") == "IFCREAL(5.)");
    CHECK(stored(model.by_id(1), "All", "Wood") == "#18");
    CHECK(properties_in(model.by_id(21)).at(0).value.as_real() == 2.1);
    CHECK(property_type(model.by_id(1), "All", "Widths") == &model.schema().type("IfcLengthMeasure"));
    CHECK(property_type(model.by_id(1), "Pset_DoorCommon", "IsExternal") == &model.schema().type("IfcBoolean"));
    CHECK(property_type(model.by_id(1), "All", "Short") == nullptr);
}

TEST_CASE("an override of IFC2X3 wins over its set, and can be edited") {
    Model model = model_of(overridden_properties, "IFC2X3");
    const Instance wall = model.by_id(1);
    CHECK(find_property_set(wall, "Set")->find("A")->value.as_integer() == 3);
    set_property(wall, "Set", "A", 4);
    CHECK(model.by_id(5)["NominalValue"].as_integer() == 4);
    remove_property(wall, "Set", "A");
    CHECK(stored(wall, "Set", "A") == "none");
    CHECK(stored(wall, "Set", "B") == "IFCINTEGER(2)");
    CHECK(count_dangling(model) == 0);
}

TEST_CASE("setting an object's own property changes one value") {
    Model model = tower();
    Transaction step = model.transaction();
    set_property(model.by_id(40), "Pset_WallCommon", "FireRating", "REI 120");
    set_property(model.by_id(40), "Qto_WallBaseQuantities", "Length", 4000);
    CHECK(ids(step.changes().changed) == "111 121");
    CHECK(step.changes().created.empty());
    CHECK(stored(model.by_id(40), "Qto_WallBaseQuantities", "Length") == "4000.");
}

TEST_CASE("setting a value that is there or inherited changes nothing") {
    Model model = tower();
    set_property(model.by_id(50), "Pset_WallCommon", "LoadBearing", true);
    set_property(model.by_id(50), "Survey", "Year", 2024);
    set_property(model.by_id(40), "Qto_WallBaseQuantities", "Length", 5000);
    CHECK(!model.undo());
}

TEST_CASE("what is shared is copied before it is changed") {
    Model model = tower();
    const std::string before = model.to_string();
    SUBCASE("a set") {
        set_property(model.by_id(50), "Survey", "Condition", "Cracked");
        CHECK(stored(model.by_id(50), "Survey", "Condition") == "IFCLABEL('Cracked')");
        CHECK(stored(model.by_id(50), "Survey", "Year") == "IFCINTEGER(2024)");
        CHECK(stored(model.by_id(40), "Survey", "Condition") == "IFCLABEL('Good')");
        const Instance copy = find_property_set(model.by_id(50), "Survey")->instance;
        CHECK(copy["GlobalId"].as_string() != model.by_id(114)["GlobalId"].as_string());
    }
    SUBCASE("a property") {
        set_property(model.by_id(80), "Pset_DoorCommon", "IsExternal", false);
        CHECK(stored(model.by_id(80), "Pset_DoorCommon", "IsExternal") == "IFCBOOLEAN(.F.)");
        CHECK(stored(model.by_id(40), "Pset_WallCommon", "IsExternal") == "IFCBOOLEAN(.T.)");
    }
    SUBCASE("the type's property") {
        set_property(model.by_id(50), "Pset_WallCommon", "LoadBearing", false);
        CHECK(stored(model.by_id(50), "Pset_WallCommon", "LoadBearing") == "IFCBOOLEAN(.F.)");
        CHECK(stored(model.by_id(40), "Pset_WallCommon", "LoadBearing") == "IFCBOOLEAN(.T.)");
    }
    CHECK(model.undo());
    CHECK(model.to_string() == before);
}

TEST_CASE("objects that get the same values go on sharing a set") {
    Model model = tower();
    const auto set_of = [&](Id id) { return find_property_set(model.by_id(id), "Survey")->instance.id(); };
    std::vector<PropertyEdit> edits;
    for (const Instance wall : model.by_type("IfcWall")) edits.push_back({wall, "Survey", "Year", 2025});
    const std::size_t size = model.size();
    set_properties(edits);
    CHECK(model.size() == size);
    CHECK(stored(model.by_id(60), "Survey", "Year") == "IFCINTEGER(2025)");

    edits.push_back({model.by_id(50), "Survey", "Year", 2026});
    edits.push_back({model.by_id(60), "Survey", "Year", 2026});
    set_properties(edits);
    CHECK(set_of(40) == 114);
    CHECK(set_of(50) != 114);
    CHECK(set_of(50) == set_of(60));
    CHECK(stored(model.by_id(40), "Survey", "Year") == "IFCINTEGER(2025)");
    CHECK(stored(model.by_id(60), "Survey", "Year") == "IFCINTEGER(2026)");
}

TEST_CASE("a new property takes its type from the template, or else from its value") {
    Model model = tower();
    const Instance wall = model.by_id(60);
    set_property(wall, "Pset_WallCommon", "ThermalTransmittance", 1);
    set_property(wall, "Pset_WallCommon", "Status", "NEW");
    set_property(wall, "Qto_WallBaseQuantities", "GrossVolume", 1.65);
    set_property(wall, "Own", "Count", 3);
    set_property(wall, "Own", "Story", std::string(300, 'a'));
    set_property(wall, "Own", "Sizes", {1, 2.5});
    set_quantity(wall, "Costing", "Paint", Input::typed("IfcAreaMeasure", 11));
    CHECK(stored(wall, "Pset_WallCommon", "ThermalTransmittance") == "IFCTHERMALTRANSMITTANCEMEASURE(1.)");
    CHECK(entity_of(wall, "Pset_WallCommon", "Status") == "IfcPropertyEnumeratedValue");
    CHECK(entity_of(wall, "Qto_WallBaseQuantities", "GrossVolume") == "IfcQuantityVolume");
    CHECK(stored(wall, "Own", "Count") == "IFCINTEGER(3)");
    CHECK(stored(wall, "Own", "Story").starts_with("IFCTEXT("));
    CHECK(stored(wall, "Own", "Sizes") == "(IFCREAL(1.),IFCREAL(2.5))");
    CHECK(entity_of(wall, "Costing", "Paint") == "IfcQuantityArea");
    CHECK(property_definitions(wall).size() == 5);
}

TEST_CASE("properties of every kind can be set") {
    Model model = model_of(every_kind_of_property);
    const Instance door = model.by_id(1);
    set_property(door, "All", "Status", "OLD");
    set_property(door, "All", "Widths", {3, 4});
    set_property(door, "All", "Range", {2, 8});
    set_property(door, "All", "Curve", {{1, 2}, {"a", "b"}});
    set_property(door, "All", "Short", "long");
    set_property(door, "Lining", "LiningThickness", 20);
    CHECK(stored(door, "All", "Status") == "(IFCLABEL('OLD'))");
    CHECK(stored(door, "All", "Widths") == "(IFCLENGTHMEASURE(3.),IFCLENGTHMEASURE(4.))");
    CHECK(model.by_id(13)["UpperBoundValue"].as_real() == 8);
    CHECK(model.by_id(14)["DefinedValues"].raw() == "(IFCLABEL('a'),IFCLABEL('b'))");
    CHECK(stored(door, "All", "Short") == "IFCLABEL('long')");
    CHECK(model.by_id(10).size() == 1);
    CHECK(model.by_id(5)["LiningThickness"].as_real() == 20);
    CHECK(contains(refusal(model, [&] { set_property(door, "All", "Status", "LOST"); }), "#17"));
    CHECK(contains(refusal(model, [&] { set_property(door, "All", "Loop", 1); }), "All.Loop"));

    CHECK(remove_property_set(door, "Sizes"));
    CHECK(model.by_id(2)["RelatingPropertyDefinition"].raw() == "IFCPROPERTYSETDEFINITIONSET((#3,#5))");
    CHECK(!model.find(20));
}

TEST_CASE("a refused property edit leaves no trace") {
    Model model = tower();
    const Instance wall = model.by_id(50);
    const std::vector<PropertyEdit> edits{{wall, "Own", "Fine", 1}, {wall, "Survey", "Year", "soon"}};
    refusal(model, [&] { set_properties(edits); });
    CHECK(contains(refusal(model, [&] { set_quantity(wall, "Costing", "Paint", 2.); }), "measure"));
    refusal(model, [&] { set_quantity(wall, "Survey", "Paint", Input::typed("IfcAreaMeasure", 2.)); });
    refusal(model, [&] { set_quantity(wall, "Qto_WallBaseQuantities", "Length", Input::typed("IfcAreaMeasure", 2.)); });
    refusal(model, [&] { set_property(model.by_id(7), "Own", "A", 1); });
    refusal(model, [&] { set_property(wall, "Own", "", 1); });
}

TEST_CASE("removing a property spares those who share it, and leaves nothing empty") {
    Model model = tower();
    CHECK(remove_property(model.by_id(50), "Survey", "Year"));
    CHECK(stored(model.by_id(50), "Survey", "Year") == "none");
    CHECK(stored(model.by_id(40), "Survey", "Year") == "IFCINTEGER(2024)");
    CHECK(!remove_property(model.by_id(50), "Pset_WallCommon", "FireRating"));

    CHECK(remove_property(model.by_id(80), "Pset_DoorCommon", "IsExternal"));
    CHECK(!model.find(118));
    CHECK(!model.find(119));
    CHECK(model.find(112));

    CHECK(remove_property_set(model.by_id(100), "Pset_WallCommon"));
    CHECK(model.by_id(100)["HasPropertySets"].is_null());
    CHECK(remove_property_set(model.by_type("IfcWall"), "Survey"));
    CHECK(model.by_type("IfcPropertySingleValue").size() == 2);
    CHECK(count_dangling(model) == 0);
}

TEST_CASE("objects, types and materials get properties in every release") {
    for (const std::string_view release : Schema::builtin_names()) {
        CAPTURE(release);
        Model model(release);
        const Instance history = model.create("IfcOwnerHistory");
        for (const std::string_view entity : {"IfcWall", "IfcTypeProduct", "IfcMaterial"}) {
            const Instance object = model.create(entity);
            set_property(object, "Own", "A", 1.5);
            set_property(object, "Own", "B", true);
            CHECK(stored(object, "Own", "A") == "IFCREAL(1.5)");
            CHECK(remove_property(object, "Own", "A"));
            CHECK(find_property_set(object, "Own")->properties.size() == 1);
        }
        const Instance wall = model.by_type("IfcWall").front();
        set_quantity(wall, "Sizes", "Length", Input::typed("IfcPositiveLengthMeasure", 2.));
        CHECK(stored(wall, "Sizes", "Length") == "2.");
        const Instance set = find_property_set(wall, "Sizes")->instance;
        CHECK((set["OwnerHistory"].if_instance() == history) == release.starts_with("IFC2X"));
    }
}

TEST_CASE("an object whose entity the release lacks has its properties all the same") {
    const Model model = model_of(R"(
#1=IFCBEAMSTANDARDCASE('0',$,$,$,$,$,$,$,$);
#2=IFCRELDEFINESBYPROPERTIES('1',$,$,$,(#1),#3);
#3=IFCPROPERTYSET('2',$,'Own',$,(#4));
#4=IFCPROPERTYSINGLEVALUE('A',$,IFCINTEGER(1),$);
)",
                                 "IFC4X3_ADD2");
    CHECK(stored(model.by_id(1), "Own", "A") == "IFCINTEGER(1)");
    set_property(model.by_id(1), "Own", "A", 2);
    CHECK(model.by_id(4)["NominalValue"].as_integer() == 2);
}

TEST_CASE("a type whose entity the release lacks passes on its properties, and shares them like any other") {
    const Model model = model_of(R"(
#1=IFCFOOTINGTYPE('0',$,$,$,$,(#3),$,$,$,.PAD_FOOTING.);
#2=IFCRELDEFINESBYTYPE('1',$,$,$,(#5),#1);
#3=IFCPROPERTYSET('2',$,'Shared',$,(#4));
#4=IFCPROPERTYSINGLEVALUE('A',$,IFCINTEGER(1),$);
#5=IFCFOOTING('3',$,$,$,$,$,$,$,.PAD_FOOTING.);
#6=IFCWALL('4',$,$,$,$,$,$,$);
#7=IFCRELDEFINESBYPROPERTIES('5',$,$,$,(#6),#3);
#8=IFCOWNERHISTORY($,$,$,.ADDED.,$,$,$,0);
)",
                                 "IFC2X3");
    CHECK(stored(model.by_id(1), "Shared", "A") == "IFCINTEGER(1)");
    CHECK(stored(model.by_id(5), "Shared", "A") == "IFCINTEGER(1)");

    Id edited = 0;
    SUBCASE("edited on the type") { edited = 1; }
    SUBCASE("edited on the wall") { edited = 6; }
    set_property(model.by_id(edited), "Shared", "A", 2);
    CHECK(stored(model.by_id(5), "Shared", "A") == (edited == 1 ? "IFCINTEGER(2)" : "IFCINTEGER(1)"));
    CHECK(stored(model.by_id(6), "Shared", "A") == (edited == 6 ? "IFCINTEGER(2)" : "IFCINTEGER(1)"));
}

}  // namespace ifcstep::test
