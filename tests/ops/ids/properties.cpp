#include "checking.hpp"

namespace ifcstep::test {
namespace {

/// Millimetres, grams, degrees Celsius, degrees, and grams for each cubic millimetre.
constexpr std::string_view small_units = R"(
#90=IFCPROJECT('p',$,$,$,$,$,$,$,#91);#91=IFCUNITASSIGNMENT((#92,#93,#94,#96,#99,#103));
#92=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);#93=IFCSIUNIT(*,.MASSUNIT.,$,.GRAM.);
#94=IFCSIUNIT(*,.THERMODYNAMICTEMPERATUREUNIT.,$,.DEGREE_CELSIUS.);#95=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);
#96=IFCCONVERSIONBASEDUNIT($,.PLANEANGLEUNIT.,'Grad',#97);
#97=IFCMEASUREWITHUNIT(IFCPLANEANGLEMEASURE(0.017453292519943295),#98);#98=IFCSIUNIT(*,.PLANEANGLEUNIT.,$,.RADIAN.);
#99=IFCDERIVEDUNIT((#100,#101),.MASSDENSITYUNIT.,$);#100=IFCDERIVEDUNITELEMENT(#93,1);#101=IFCDERIVEDUNITELEMENT(#92,-3);
#103=IFCMONETARYUNIT('EUR');
)";

/// One wall, whose set S has this property P.
Model wall_having(std::string_view entity, std::string_view after_description) {
    return model_of(
        text::concat("#1=IFCWALL('a');#2=IFCRELDEFINESBYPROPERTIES('r',$,$,$,(#1),#3);#3=",
                     entity.starts_with("IFCQ") ? "IFCELEMENTQUANTITY('s',$,'S',$,$" : "IFCPROPERTYSET('s',$,'S',$",
                     ",(#4));#4=", entity, "('P',$,", after_description, ");", small_units));
}

Model wall_with_value(std::string_view value) { return wall_having("IFCPROPERTYSINGLEVALUE", value); }

bool meets(const Model& model, std::string_view type, std::string_view value = {}) {
    return passing(model, property_facet("S", "P", type, value)) == "1";
}

/// `typed` is such as `IFCREAL(1.)`.
bool fits(std::string_view typed, std::string_view value) {
    return meets(wall_with_value(typed), typed.substr(0, typed.find('(')), value);
}

std::string between(std::string_view least, std::string_view most) {
    return limit("minInclusive", least) + limit("maxExclusive", most);
}

TEST_CASE("the model's type decides how an IDS's value is read") {
    CHECK(fits("IFCLABEL('42')", "42"));
    CHECK(!fits("IFCLABEL('42')", "42.0"));
    CHECK(!fits("IFCLABEL('a')", "A"));
    CHECK(!fits("IFCLABEL('42')", between("1", "99")));
    CHECK(fits("IFCLABEL('\\X2\\266B\\X0\\ ''s')", "♫ 's"));
    CHECK(fits("IFCINTEGER(42)", " +42 "));
    CHECK(!fits("IFCINTEGER(42)", "42.0"));
    CHECK(!fits("IFCINTEGER(9007199254740993)", "9007199254740992"));
    CHECK(fits("IFCINTEGER(42)", between("41.5", "43")));
    CHECK(fits("IFCREAL(42)", "4.2E1"));
    CHECK(fits("IFCCOUNTMEASURE(3.)", "3"));
    CHECK(!fits("IFCREAL(42.)", like(".*")));
    CHECK(fits("IFCBOOLEAN(.F.)", "0"));
    CHECK(fits("IFCLOGICAL(.T.)", "true"));
    CHECK(!fits("IFCBOOLEAN(.F.)", "FALSE"));
    CHECK(!fits("IFCBOOLEAN(.T.)", like("true")));
    CHECK(!fits("IFCDURATION('P1D')", "PT24H"));
    CHECK(fits("IFCDATE('2024-05-01Z')", between("2024-05-01", "2025-01-01")));
    CHECK(!fits("IFCDATE('2025-01-01')", between("2024-05-01", "2025-01-01")));
    CHECK(!meets(wall_with_value("IFCLABEL('a')"), "IFCTEXT"));
}

TEST_CASE("the kinds of an IDS's restriction must all hold") {
    const std::string code = like("A.*") + like("B.*") + limit("minLength", "2") + limit("maxLength", "3");
    CHECK(fits("IFCLABEL('B\\X\\E9\\X\\E9')", code));
    CHECK(!fits("IFCLABEL('A')", code));
    CHECK(!fits("IFCLABEL('C1')", code));
    CHECK(!fits("IFCLABEL('A1')", code + one_of({"A2"})));
}

TEST_CASE("an IDS has a tolerance for equal reals, and none for bounds") {
    CHECK(fits("IFCREAL(100000.100001)", "100000"));
    CHECK(!fits("IFCREAL(100000.1000011)", "100000"));
    CHECK(fits("IFCREAL(-0.000001)", one_of({"7", "0"})));
    CHECK(!fits("IFCREAL(0.0000011)", "0"));
    CHECK(!fits("IFCREAL(0.99999999)", between("1", "2")));
    CHECK(fits("IFCREAL(1.99999999)", between("-INF", "2")));
    CHECK(!fits("IFCREAL(1.)", "INF"));
}

TEST_CASE("an IDS's numbers are in SI units") {
    CHECK(fits("IFCLENGTHMEASURE(350.)", limit("maxInclusive", "0.35")));
    CHECK(fits("IFCMASSMEASURE(2000.)", "2"));
    CHECK(fits("IFCTHERMODYNAMICTEMPERATUREMEASURE(20.)", "293.15"));
    CHECK(fits("IFCPLANEANGLEMEASURE(90.)", "1.570796"));
    CHECK(fits("IFCMASSDENSITYMEASURE(0.0024)", "2400"));
    CHECK(fits("IFCMONETARYMEASURE(5.)", "5"));
    CHECK(meets(wall_with_value("IFCLENGTHMEASURE(2.),#95"), "IFCLENGTHMEASURE", "2"));
    CHECK(meets(wall_having("IFCQUANTITYLENGTH", "$,2000."), "IFCLENGTHMEASURE", "2"));
    CHECK(!meets(wall_having("IFCQUANTITYLENGTH", "$,2000."), "IFCAREAMEASURE"));
    const Model door = model_of(text::concat("#1=IFCDOOR('a',$,$,$,$,$,$,$,2100.);", small_units));
    CHECK(passing(door, attribute_facet("OverallHeight", "2.1"), "IFCDOOR") == "1");
    CHECK(reason(door, attribute_facet("OverallHeight", "2100"), "IFCDOOR") == "OverallHeight is 2.1 m");
}

TEST_CASE("one value of a property is enough for an IDS, but a range wants all") {
    const Model list = wall_having("IFCPROPERTYLISTVALUE", "(IFCLENGTHMEASURE(1000.),IFCLENGTHMEASURE(3000.))");
    CHECK(meets(list, "IFCLENGTHMEASURE", "3"));
    CHECK(meets(list, "IFCLENGTHMEASURE", between("1", "4")));
    CHECK(reason(list, property_facet("S", "P", "", between("1", "3"))) == "S.P has 1 m and 3 m");
    CHECK(meets(wall_having("IFCPROPERTYENUMERATEDVALUE", "(IFCLABEL('a'),IFCLABEL('b'))"), "IFCLABEL", "b"));

    const Model bounded = wall_having("IFCPROPERTYBOUNDEDVALUE", "IFCREAL(5.),IFCREAL(1.),$,IFCREAL(3.)");
    for (const char* value : {"1", "3", "5"}) CHECK(meets(bounded, "IFCREAL", value));
    CHECK(!meets(bounded, "IFCREAL", "2"));
    CHECK(meets(bounded, "IFCREAL", between("1", "6")));
    const Model open = wall_having("IFCPROPERTYBOUNDEDVALUE", "IFCREAL(5.),$");
    CHECK(meets(open, "IFCREAL", "5"));
    CHECK(!meets(open, "IFCREAL", between("1", "6")));

    const Model table = wall_having("IFCPROPERTYTABLEVALUE", "(IFCLABEL('2')),(IFCLENGTHMEASURE(1000.))");
    CHECK(meets(table, "IFCLABEL", "2"));
    CHECK(!meets(table, "IFCLENGTHMEASURE", "2"));
    CHECK(meets(table, "", between("1", "2")));
    CHECK(!meets(wall_having("IFCPROPERTYREFERENCEVALUE", "$,#92"), ""));
    CHECK(!meets(wall_having("IFCCOMPLEXPROPERTY", "'u',()"), ""));
}

TEST_CASE("a null property is absent for an IDS, and an empty one is wrong") {
    const std::string optional_label = if_present(property_facet("S", "P", "IFCLABEL"));
    for (const char* nothing : {"$", "IFCLABEL('')", "IFCLOGICAL(.U.)"}) {
        CHECK(!meets(wall_with_value(nothing), ""));
        CHECK(passing(wall_with_value(nothing), never(property_facet("S", "P"))) == "1");
    }
    CHECK(passing(wall_with_value("$"), optional_label) == "1");
    CHECK(reason(wall_with_value("IFCLABEL('')"), optional_label) == "S.P is empty");
    CHECK(reason(wall_with_value("IFCTEXT('a')"), optional_label) == "S.P is 'a', but its data type is IFCTEXT");
    CHECK(reason(wall_with_value("$"), property_facet("s", "P")) == "there is no property set s, but there is 'S'");
    CHECK(reason(wall_with_value("$"), property_facet("S", "P ")) == "S has no property P , but there is 'P'");
}

TEST_CASE("an IDS inherits property by property, and wants every match to pass") {
    const Model model = model_of(objects("IFCWALL", 1, 3) + R"(
#10=IFCPROPERTYSINGLEVALUE('A',$,IFCLABEL('type'));#11=IFCPROPERTYSINGLEVALUE('B',$,IFCLABEL('type'));
#12=IFCPROPERTYSINGLEVALUE('A',$,IFCLABEL('own'));#13=IFCCOMPLEXPROPERTY('C',$,'u',(#14));
#14=IFCPROPERTYSINGLEVALUE('Inner',$,IFCLABEL('own'));
#20=IFCPROPERTYSET('s',$,'S1',$,(#10,#11));#21=IFCPROPERTYSET('s',$,'S1',$,(#12,#13));#22=IFCPROPERTYSET('s',$,'S2',$,(#12));
#23=IFCDOORPANELPROPERTIES('s',$,'Panel',$,$,.SWINGING.,$,.LEFT.);
#30=IFCWALLTYPE('t',$,$,$,$,(#20));#31=IFCRELDEFINESBYTYPE('r',$,$,$,(#1,#2,#3),#30);
#32=IFCRELDEFINESBYPROPERTIES('r',$,$,$,(#2),#21);#33=IFCRELDEFINESBYPROPERTIES('r',$,$,$,(#3),#22);
#34=IFCRELDEFINESBYPROPERTIES('r',$,$,$,(#1),#23);#40=IFCMATERIAL('M');#41=IFCMATERIALPROPERTIES('S2',$,(#12),#40);)");
    CHECK(passing(model, property_facet("S1", "A", "IFCLABEL", "own")) == "2");
    CHECK(passing(model, property_facet("S1", "B", "IFCLABEL", "type")) == "1 2 3");
    CHECK(passing(model, property_facet("S1", like("[AB]"), "IFCLABEL", "type")) == "1 3");
    CHECK(passing(model, property_facet(like("S."), "B")) == "1 2");
    CHECK(passing(model, if_present(property_facet(like("S."), "B", "IFCLABEL"))) == "1 2 3");
    CHECK(passing(model, property_facet("S1", "Inner")).empty());
    CHECK(passing(model, property_facet("Panel", "PanelOperation", "IFCDOORPANELOPERATIONENUM", "SWINGING")) == "1");
    CHECK(applicable(model, property_facet("S2", "A")) == "3 40");
    CHECK(reason(model, property_facet("S1", "A", "IFCLABEL", "own")) == "S1.A is 'type' (from its type)");
}

TEST_CASE("a large set that many share is judged once") {
    constexpr int count = 5'000;
    std::string data = objects("IFCWALL", 1, count);
    std::string walls;
    std::string members;
    for (int id = 1; id <= count; ++id) {
        data += text::concat('#', count + id, "=IFCPROPERTYSINGLEVALUE('P", id, "',$,IFCINTEGER(", id, "));\n");
        walls += text::concat(id > 1 ? ",#" : "#", id);
        members += text::concat(id > 1 ? ",#" : "#", count + id);
    }
    data += text::concat("#20000=IFCPROPERTYSET('s',$,'S',$,(", members,
                         "));#20001=IFCRELDEFINESBYPROPERTIES('r',$,$,$,(", walls, "),#20000);");
    const auto result = checked(model_of(data), entity_facet("IFCWALL"),
                                property_facet("S", like("P.*"), "IFCINTEGER", limit("maxExclusive", "5000")));
    CHECK(result.failed == count);
    CHECK(result.requirements[0].failures.back().found == "5000");
}

}  // namespace
}  // namespace ifcstep::test
