#include <ifcstep/units.hpp>

#include <algorithm>

#include "doors.hpp"

namespace ifcstep::test {
namespace {

std::string statuses_of(Instance object, const PropertyOptions& options = {}) {
    std::string text;
    for (const PropertyEntry& entry : properties_of(object, options)) {
        text.append(names_of(entry)).append(":").append(to_string(entry.source)).append(":");
        text.append(to_string(entry.status)) += ' ';
    }
    return text;
}

/// A wall with `levels` complex properties, each of which holds the next `width` times.
Model nested_complexes(std::size_t levels, std::size_t width) {
    std::string data = R"(#1=IFCWALL('1',$,$,$,$,$,$,$,$);#2=IFCRELDEFINESBYPROPERTIES('2',$,$,$,(#1),#3);
        #3=IFCPROPERTYSET('3',$,'Set',$,(#10));)";
    for (std::size_t id = 10; id < 10 + levels; ++id) {
        data += '#' + std::to_string(id) + "=IFCCOMPLEXPROPERTY('C',$,'use',(";
        for (std::size_t i = 0; i < width; ++i) data += (i > 0 ? ",#" : "#") + std::to_string(id + 1);
        data += "));";
    }
    return model_of(data + '#' + std::to_string(10 + levels) + "=IFCPROPERTYSINGLEVALUE('Leaf',$,$,$);");
}

}  // namespace

TEST_CASE("the walk lists sets and properties of one name, and the members of complex ones") {
    const Model model = double_doors_with();
    CHECK(summary_of(model.by_id(1), "Data") == "Mark[1]='A' Mark[2]='B' Inside.Colour='Red'");
    CHECK(summary_of(model.by_id(1), "Sizes") == "Core.Width=0.9 Core.Area=2.");
    const std::vector<PropertyEntry> entries = properties_of(model.by_id(1));
    const PropertyEntry& second_leaf = entries.at(3);
    CHECK(names_of(second_leaf) == "Leaf.PanelDepth[2]");
    CHECK(second_leaf.set.id() == 6);
    CHECK(second_leaf.set_ordinal == 1);
    CHECK(second_leaf.owner.id() == 3);
    CHECK(second_leaf.status == PropertyStatus::effective);
    CHECK(entries.front().status == PropertyStatus::duplicate);
    const PropertyEntry& width = entries.at(7);
    CHECK(width.parent->instance.id() == 8);
    CHECK(width.inherited);
    CHECK(unit_symbol(unit_of_value(model, values_of(width).at(0)).value()) == "m");
}

TEST_CASE("an object's own complex property overrides its type's as a whole, and both override the material's") {
    const Model model = model_of(R"(
#1=IFCWALL('1',$,$,$,$,$,$,$,$);
#2=IFCWALLTYPE('2',$,$,$,$,(#4),$,$,$,.SHEAR.);
#3=IFCRELDEFINESBYTYPE('3',$,$,$,(#1),#2);
#4=IFCPROPERTYSET('4',$,'S',$,(#5));
#5=IFCCOMPLEXPROPERTY('C',$,'use',(#6));
#6=IFCPROPERTYSINGLEVALUE('A',$,$,$);
#7=IFCRELDEFINESBYPROPERTIES('7',$,$,$,(#1),#8);
#8=IFCPROPERTYSET('8',$,'S',$,(#9));
#9=IFCCOMPLEXPROPERTY('C',$,'use',(#10));
#10=IFCPROPERTYSINGLEVALUE('B',$,$,$);
#11=IFCRELDEFINESBYPROPERTIES('11',$,$,$,(#1),#8);
#12=IFCRELASSOCIATESMATERIAL('12',$,$,$,(#2),#13);
#13=IFCMATERIALLIST((#14,#14));
#14=IFCMATERIAL('Oak',$,$);
#15=IFCMATERIALPROPERTIES('S',$,(#6,#5),#14);)");
    const std::string without_material =
        "S.C:type:overridden S.C.A:type:overridden S.C:object:effective S.C.B:object:effective ";
    CHECK(statuses_of(model.by_id(1)) == without_material);
    CHECK(statuses_of(model.by_id(1), {.materials = true}) ==
          "S.A:material:effective S.C:material:overridden S.C.A:material:overridden " + without_material);
}

TEST_CASE("an override of IFC2X3 is an entry of the set that it overrides") {
    const Model model = model_of(R"(
#1=IFCWALL('1',$,$,$,$,$,$,$);
#2=IFCPROPERTYSET('2',$,'S',$,(#3));
#3=IFCPROPERTYSINGLEVALUE('A',$,IFCINTEGER(1),$);
#4=IFCPROPERTYSINGLEVALUE('A',$,IFCINTEGER(2),$);
#5=IFCRELOVERRIDESPROPERTIES('5',$,$,$,(#1),#2,(#4));)",
                                 "IFC2X3");
    CHECK(statuses_of(model.by_id(1)) == "S.A:object:overridden S.A:object:effective ");
    CHECK(properties_of(model.by_id(1)).back().set.id() == 2);
}

TEST_CASE("of two sets with one name, that of the later relationship wins, whatever the order of the lines") {
    const Model model = double_doors_with(R"(
#42=IFCRELDEFINESBYPROPERTIES('42',$,$,$,(#31),#17);
#41=IFCRELDEFINESBYPROPERTIES('41',$,$,$,(#31),#7);
#40=IFCRELDEFINESBYPROPERTIES('40',$,$,$,(#31),#12);)");
    CHECK(ids(property_definitions(model.by_id(31))) == "12 7 17");
    CHECK(find_property(model.by_id(31), "Data", "Mark")->value.as_string() == "B");
}

TEST_CASE("bounds and columns have their own types and units") {
    const Model model = double_doors_with(R"(
#40=IFCPROPERTYSET('40',$,'S',$,(#41,#42));
#41=IFCPROPERTYBOUNDEDVALUE('Reach',$,IFCLENGTHMEASURE(9.),$,#30,$);
#42=IFCPROPERTYTABLEVALUE('Rise',$,(IFCINTEGER(1)),(IFCLENGTHMEASURE(2.)),$,$,#30,$);)");
    std::string seen;
    for (const Property& property : properties_in(model.by_id(40))) {
        for (const auto& [part, value, type, unit] : values_of(property)) {
            seen.append(to_string(part)).append(":").append(type->name()).append(unit ? ":m " : " ");
        }
    }
    CHECK(seen ==
          "LowerBoundValue:IfcLengthMeasure:m UpperBoundValue:IfcLengthMeasure:m SetPointValue:IfcLengthMeasure:m "
          "DefiningValues:IfcInteger DefinedValues:IfcLengthMeasure:m ");
}

TEST_CASE("the walk ends on a cycle, a long chain and members that are shared at every level, and says so") {
    const auto count_truncated = [](const std::vector<PropertyEntry>& entries) {
        return std::ranges::count_if(entries, &PropertyEntry::truncated);
    };
    SUBCASE("a cycle") {
        Model model = nested_complexes(2, 1);
        model.by_id(11).set("HasProperties", pick(model, {10, 12}));
        const std::vector<PropertyEntry> entries = properties_of(model.by_id(1));
        CHECK(count_truncated(entries) == 1);
        CHECK(names_of(entries.back()) == "Set.C.C.Leaf");
    }
    SUBCASE("a chain") {
        const Model model = nested_complexes(property_nesting_limit + 5, 1);
        const std::vector<PropertyEntry> entries = properties_of(model.by_id(1));
        CHECK(entries.size() == property_nesting_limit + 1);
        CHECK(entries.back().truncated);
    }
    SUBCASE("some sharing") {
        const Model model = nested_complexes(4, 2);
        CHECK(properties_of(model.by_id(1)).size() == 31);
    }
    SUBCASE("sharing without end") {
        const Model model = nested_complexes(64, 2);
        const std::vector<PropertyEntry> entries = properties_of(model.by_id(1));
        CHECK(entries.size() < 2 * property_nesting_limit);
        CHECK(count_truncated(entries) > 0);
    }
}

}  // namespace ifcstep::test
