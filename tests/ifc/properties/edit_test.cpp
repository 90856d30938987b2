#include "doors.hpp"

namespace ifcstep::test {

TEST_CASE("setting a property leaves no duplicate with the old value") {
    Model model = double_doors_with();
    const Instance door = model.by_id(1);
    SUBCASE("each keeps its type") {
        set_property(door, "Data", "Mark", "C");
        CHECK(summary_of(door, "Data") == "Mark[1]='C' Mark[2]='C' Inside.Colour='Red'");
        CHECK(model.by_id(18)["NominalValue"].raw() == "IFCIDENTIFIER('C')");
        CHECK(summary_of(model.by_id(2), "Data") == "Mark='A' Inside.Colour='Red'");
    }
    SUBCASE("one with another unit takes that of the effective one") {
        model.by_id(13).set("NominalValue", Input::typed("IfcLengthMeasure", 900));
        model.by_id(18).set("NominalValue", Input::typed("IfcLengthMeasure", 0.9));
        model.by_id(18).set("Unit", model.by_id(30));
        set_property(door, "Data", "Mark", 1.5);
        for (const PropertyEntry& entry : properties_of(door)) {
            if (entry.name == "Mark") CHECK(id_of(values_of(entry).at(0).own_unit) == 30);
        }
        CHECK(contains(summary_of(door), "Data.Mark[1]=1.5 Data.Mark[2]=1.5"));
    }
    SUBCASE("the value that is read changes nothing") {
        set_property(door, "Data", "Mark", "B");
        CHECK(!model.undo());
    }
    SUBCASE("unless one is chosen") {
        set_all({{.object = door, .set = "Data", .property = "Mark", .value = "X", .only_in = model.by_id(12)},
                 {.object = door, .set = "Data", .property = "Mark", .value = "Y", .ordinal = 2}});
        CHECK(summary_of(door, "Data") == "Mark[1]='X' Mark[2]='Y' Inside.Colour='Red'");
        refusal(model, [&] {
            set_all({{.object = door, .set = "Data", .property = "Mark", .value = "Z", .only_in = model.by_id(7)}});
        });
    }
}

TEST_CASE("the copy of a shared set does not overtake a later set of its name") {
    Model model = double_doors_with();
    SUBCASE("which is the object's alone") {}
    SUBCASE("which is shared") { model.by_id(16).set("RelatedObjects", pick(model, {1, 31})); }
    set_all({{model.by_id(1), "Data", "Colour", "Grey", false, {"Inside"}}});
    CHECK(find_property(model.by_id(1), "Data", "Mark")->value.as_string() == "B");
    CHECK(model.by_id(17).inverse("DefinesOccurrence").size() == 1);
    CHECK(count_dangling(model) == 0);
}

TEST_CASE("one leaf of a type's two is set without losing the other") {
    Model model = double_doors_with();
    set_all(
        {{.object = model.by_id(1), .set = "Leaf", .property = "PanelDepth", .value = 50, .only_in = model.by_id(5)}});
    CHECK(summary_of(model.by_id(1), "Leaf").starts_with("PanelDepth[1]=50. PanelDepth[2]=45."));
    CHECK(summary_of(model.by_id(2), "Leaf").starts_with("PanelDepth[1]=40. PanelDepth[2]=45."));
    CHECK(contains(refusal(model, [&] { set_property(model.by_id(2), "Leaf", "PanelDepth", std::nullopt); }), "type"));
    const std::size_t size = model.size();
    set_property(model.by_id(2), "Leaf", "PanelPosition", "RIGHT");
    CHECK(model.size() == size);
}

TEST_CASE("members of complex properties are set, added and removed") {
    Model model = double_doors_with();
    const Instance door = model.by_id(2);
    const std::string others = summary_of(model.by_id(1));
    SUBCASE("in a shared set") {
        set_all({{door, "Data", "Colour", "Grey", false, {"Inside"}},
                 {door, "Data", "Gloss", 3, false, {"Inside", "Coat"}},
                 {door, "Data", "Matt", true, false, {"Inside", "Coat"}}});
        CHECK(summary_of(door, "Data") == "Mark='A' Inside.Colour='Grey' Inside.Coat.Gloss=3 Inside.Coat.Matt=.T.");
    }
    SUBCASE("an inherited one brings its neighbours, as copies") {
        set_all({{door, "Sizes", "Width", 1, false, {"Core"}}});
        CHECK(summary_of(door, "Sizes") == "Core.Width=1. Core.Area=2.");
        CHECK(model.by_id(10).inverse("PartOfComplex").size() == 1);
    }
    SUBCASE("the last member takes its complex property along, and that its set") {
        set_all({{door, "Data", "Colour", {}, true, {"Inside"}}});
        CHECK(properties_in(find_property_set(door, "Data")->instance).size() == 1);
        model.undo();
        set_all({{door, "Data", "Colour", {}, true, {"Inside"}}, {door, "Data", "Mark", {}, true}});
        CHECK(!find_property_set(door, "Data"));
    }
    SUBCASE("a simple property has none") {
        CHECK(refusal(model, [&] {
                  set_all({{door, "Data", "X", 1, false, {"Mark"}}});
              }) == "cannot set Data.Mark.X of #2=IFCDOOR: Mark has no members");
    }
    CHECK(summary_of(model.by_id(1)) == others);
    CHECK(count_dangling(model) == 0);
}

TEST_CASE("a new property follows its pattern") {
    Model model = double_doors_with(R"(
#40=IFCRELDEFINESBYPROPERTIES('40',$,$,$,(#2),IFCPROPERTYSETDEFINITIONSET((#41,#45)));
#41=IFCPROPERTYSET('41',$,'Survey',$,(#42,#44));
#42=IFCPROPERTYENUMERATEDVALUE('Grade',$,(IFCLABEL('Good')),#43);
#43=IFCPROPERTYENUMERATION('Grades',(IFCLABEL('Good'),IFCLABEL('Poor')),$);
#44=IFCPROPERTYBOUNDEDVALUE('Reach',$,IFCLENGTHMEASURE(9.),IFCLENGTHMEASURE(1.),#30,$);
#45=IFCELEMENTQUANTITY('45',$,$,$,$,(#10));)");
    const Instance wall = model.by_id(31);
    const auto like_door = [&](PropertyEdit edit) {
        edit.pattern = model.by_id(2);
        set_all({edit});
    };
    CHECK(contains(refusal(model, [&] { like_door({wall, "Survey", "Grade", "Lost"}); }), "#43"));
    like_door({wall, "Survey", "Grade", "Poor"});
    like_door({wall, "Survey", "Reach", 5, false, {}, PropertyPart::upper_bound});
    like_door({wall, "Sizes", "Width", 1, false, {"Core"}});
    like_door({wall, "", "Area", 3});
    CHECK(summary_of(wall) == "Survey.Grade=(IFCLABEL('Poor')) Survey.Reach=$=5.=$ Sizes.Core.Width=1. .Area=3.");
    const std::vector<PropertyEntry> entries = properties_of(wall);
    CHECK(entries.at(0).instance["EnumerationReference"].as_id() == 43);
    CHECK(entries.at(1).instance["Unit"].as_id() == 30);
    CHECK(entries.at(3).instance.raw().ends_with("=IFCQUANTITYLENGTH('Width',$,#30,1.,$);"));
    CHECK(entries.at(4).set["Name"].is_null());

    set_property(wall, "", "Area", 4);
    CHECK(summary_of(wall, "") == "Area=4.");
    refusal(model, [&] { set_property(model.by_id(1), "", "Area", 4); });
}

TEST_CASE("the parts of a property are set one by one") {
    Model model = double_doors_with(R"(
#40=IFCRELDEFINESBYPROPERTIES('40',$,$,$,(#31),#41);
#41=IFCPROPERTYSET('41',$,'S',$,(#42));
#42=IFCPROPERTYTABLEVALUE('Rise',$,(IFCINTEGER(1)),(IFCLABEL('a')),$,$,$,$);)");
    const Instance wall = model.by_id(31);
    const PropertyEdit defining{wall, "S", "Rise", {1, 2}, false, {}, PropertyPart::defining_values};
    CHECK(contains(refusal(model, [&] { set_all({defining}); }), "differ in length"));
    set_all({defining, {wall, "S", "Rise", {"a", "b"}, false, {}, PropertyPart::defined_values}});
    CHECK(summary_of(wall) == "S.Rise=(IFCINTEGER(1),IFCINTEGER(2))=(IFCLABEL('a'),IFCLABEL('b'))");
    CHECK(contains(refusal(model,
                           [&] {
                               set_all({{wall, "S", "Rise", 1, false, {}, PropertyPart::set_point}});
                           }),
                   "it has no SetPointValue"));
}

TEST_CASE("a refusal names the object and the property, and never a copy") {
    Model model = double_doors_with();
    const Instance door = model.by_id(2);
    CHECK(refusal(model,
                  [&] {
                      set_all({{door, "Sizes", "Area", {}, false, {"Core"}}});
                  }) ==
          "cannot set Sizes.Core.Area of #2=IFCDOOR: its AreaValue is mandatory, and it comes from the type: change "
          "or remove it there");
    CHECK(refusal(model, [&] { set_property(door, "Data", "Mark", 1); }).starts_with("cannot set Data.Mark of #2="));
    CHECK(
        refusal(model, [&] { set_property(door, "Data", "Mark", "\xFF"); }).starts_with("cannot set Data.Mark of #2="));
    CHECK(refusal(model, [&] { remove_property(model.by_id(3), "Leaf", "PanelPosition"); }) ==
          "cannot remove Leaf.PanelPosition of #3=IFCTYPEPRODUCT: it is mandatory");
}

TEST_CASE("copies keep their templates, references, constraints and dependencies") {
    Model model = double_doors_with(R"(
#40=IFCPROPERTYSETTEMPLATE('40',$,'Data',$,$,$,(#41));
#41=IFCSIMPLEPROPERTYTEMPLATE('41',$,'Mark',$,$,$,$,$,$,$,$,$);
#42=IFCRELDEFINESBYTEMPLATE('42',$,$,$,(#12),#40);
#43=IFCCLASSIFICATIONREFERENCE($,'X',$,$,$,$);
#44=IFCRELASSOCIATESCLASSIFICATION('44',$,$,$,(#12),#43);
#45=IFCEXTERNALREFERENCERELATIONSHIP($,$,#43,(#13,#15));
#46=IFCOBJECTIVE('Limit',$,.HARD.,$,$,$,$,$,$,.DESIGNINTENT.,$);
#47=IFCRESOURCECONSTRAINTRELATIONSHIP($,$,#46,(#13));
#48=IFCPROPERTYDEPENDENCYRELATIONSHIP($,$,#13,#15,$);)");
    const Instance door = model.by_id(2);
    set_all({{door, "Data", "Mark", "C"}, {door, "Data", "Colour", "Grey", false, {"Inside"}}});
    const std::vector<PropertyEntry> own = properties_of(door, {.inherit = false});
    const Instance mark = own.at(0).instance;
    const Instance colour = own.at(2).instance;
    CHECK(ids(own.at(0).set.inverse("IsDefinedBy")) == "42");
    CHECK(ids(own.at(0).set.inverse("HasAssociations")) == "44");
    CHECK(ids(mark.inverse("HasExternalReferences")) == "45");
    CHECK(ids(colour.inverse("HasExternalReferences")) == "45");
    CHECK(ids(mark.inverse("HasConstraints")) == "47");
    const std::vector<Instance> dependencies = mark.inverse("PropertyForDependance");
    REQUIRE(dependencies.size() == 1);
    CHECK(dependencies[0]["DependantProperty"].as_instance() == colour);
    CHECK(ids(model.by_id(13).inverse("PropertyForDependance")) == "48");
}

}  // namespace ifcstep::test
