#include <ifcstep/path.hpp>
#include <ifcstep/properties.hpp>
#include <ifcstep/schema.hpp>

#include <algorithm>
#include <set>
#include <thread>
#include <vector>

#include "base/text/concat.hpp"
#include "query/path_syntax.hpp"
#include "query/selector/selecting.hpp"
#include "support/generated.hpp"

namespace ifcstep::test {

TEST_CASE("a chain adds, removes and narrows from left to right, and chains are united") {
    check_selections(tower(), {
                                  {"IfcWall, IfcDoor", "40 50 60 80"},
                                  {"IfcWall, IfcDoor, Name*=o", "40 80"},
                                  {"IfcWall, Name*=East, IfcDoor", "50 80"},
                                  {"IfcElement, ! IfcWall", "70 80"},
                                  {"ifcwall,!#50,!1jm6eOyNX9AQjkNLECaSis,#50", "50 60"},
                                  {"IfcDoor+IfcMaterial+#1+", "1 80 130 131 132"},
                                  {"IfcRamp, Name=x + IfcDoor", "80"},
                                  {"Name*=Brick", "100"},
                                  {"IfcWall, Name=x, Name!=y", ""},
                                  {" /* all, + */ IfcWall\n,\tTag ! = W1/* but one */", "50 60"},
                                  {"IfcWall,Description=NULL+IfcDoor", "40 50 60 80"},
                                  {"IfcWall,Tag=\"W1\"+IfcDoor,OverallWidth>0.5+#1", "1 40 80"},
                              });
}

TEST_CASE("attributes and properties are compared by the kind of the model's value") {
    check_selections(tower(), {
                                  {"Name=\"South wall\"", "40"},
                                  {"IfcWall, Name=/wall/", ""},
                                  {"IfcWall, Name*=/w.ll/", "40 50"},
                                  {"IfcWall, Name!=/(?i)east/", "40 60"},
                                  {"IfcWall, Tag>W1", "50 60"},
                                  {"IfcWall, PredefinedType=SOLIDWALL", "40 50"},
                                  {"IfcWall, query:PredefinedType=NULL", "40 50"},
                                  {"IfcWall, query:id<=50", "40 50"},
                                  {"IfcWall, ObjectPlacement=#51", "50"},
                                  {"OverallHeight=2.1e3", "80"},
                                  {"OverallHeight>=\"2100\"", "80"},
                                  {"IfcWall, Survey.Year>2023.5", "40 50 60"},
                                  {"IfcWall, Survey.Year=/20/", "40 50 60"},
                                  {"Qto_WallBaseQuantities.NetVolume<3.87", ""},
                                  {"Pset_WallCommon.FireRating=\"REI 60\"", "50 100"},
                                  {"IfcWall, \"Pset_WallCommon\" . \"LoadBearing\" = TRUE", "40 50"},
                                  {"IfcWall, Pset_WallCommon.IsExternal=1", "40"},
                                  {"IfcWall, Pset_WallCommon.IsExternal=FALSE", ""},
                                  {"IfcWall, Pset_WallCommon.IsExternal!=TRUE", "50 60"},
                                  {"IfcWall, Pset_WallCommon.AcousticRating=NULL", "40 50 60"},
                                  {"IfcWall, pset_wallcommon.isexternal=TRUE", "40"},
                                  {"/Pset_.*Common/.IsExternal=TRUE", "40 80"},
                                  {"IfcWall, Pset_WallCommon./.*/=TRUE", "40 50"},
                                  {"IfcWall, query:\"storey.Name\"=\"First floor\"", "60"},
                                  {"IfcWall, query:storey.Name=\"First floor\"", "60"},
                                  {"IfcWall, storey=\"First floor\"", "60"},
                                  {"IfcWall, material.Name=\"Plastered brick\"", "40 50"},
                                  {"IfcWall, HasOpenings=NULL", "50 60"},
                                  {"IfcWall, z>0", "60"},
                              });
}

TEST_CASE("a query reads every kind of property, and numbers in the project's units") {
    const Model model = model_of(R"(
        #1=IFCPROJECT('0000000000000000000001',$,$,$,$,$,$,$,#2);
        #2=IFCUNITASSIGNMENT((#3));
        #3=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);
        #4=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);
        #5=IFCWALL('0000000000000000000005',$,'3" \X\FC\\',$,$,$,$,'10',$);
        #6=IFCWALL('0000000000000000000006',$,'',$,$,$,$,'9',$);
        #7=IFCRELDEFINESBYPROPERTIES('0000000000000000000007',$,$,$,(#5),#8);
        #8=IFCPROPERTYSET('0000000000000000000008',$,'A.B',$,(#10,#11,#12,#13,#14,#15,#17));
        #10=IFCPROPERTYSINGLEVALUE('Span',$,IFCLENGTHMEASURE(2.5),#4);
        #11=IFCPROPERTYENUMERATEDVALUE('Status',$,(IFCLABEL('NEW'),IFCLABEL('OTHER')),$);
        #12=IFCPROPERTYBOUNDEDVALUE('Range',$,IFCREAL(9.),IFCREAL(1.),$,$);
        #13=IFCPROPERTYSINGLEVALUE('Known',$,IFCLOGICAL(.U.),$);
        #14=IFCPROPERTYSINGLEVALUE('Big',$,IFCINTEGER(9007199254740993),$);
        #15=IFCCOMPLEXPROPERTY('Outer',$,'x',(#16));
        #16=IFCPROPERTYSINGLEVALUE('Inner',$,IFCLABEL('deep'),$);
        #17=IFCPROPERTYSINGLEVALUE('Empty',$,$,$);)");
    check_selections(model, {
                                {R"("A.B".Span=2500)", "5"},
                                {R"(A.B.Span=2500)", "5"},
                                {R"("A.B".Status=OTHER)", "5"},
                                {R"("A.B".Status!=OTHER)", "6"},
                                {R"("A.B".Range=5)", ""},
                                {R"("A.B".Range!=NULL)", "5"},
                                {R"("A.B".Range.UpperBoundValue=9)", "5"},
                                {R"("A.B".Known=UNKNOWN)", "5"},
                                {R"("A.B".Known=TRUE)", ""},
                                {R"("A.B".Big>9007199254740992)", "5"},
                                {R"("A.B".Outer.Inner=deep)", "5"},
                                {R"(query:"\"A.B\".Outer.Inner"=deep)", "5"},
                                {R"("A.B".Empty=NULL)", "5 6"},
                                {"Name=\"3\\\" \u00FC\\\\\"", "5"},
                                {R"(Name=/3" \w\\/)", "5"},
                                {R"(Name="")", "6"},
                                {"Tag>9", "5"},
                            });
}

TEST_CASE("related objects are found by name, and each negation is the complement") {
    check_selections(tower(), {
                                  {"type=\"Brick 300\"", "40 50 100"},
                                  {"IfcWall, type=356P4Ps5D2evIbdhNPiaCP", "40 50"},
                                  {"IfcWall, type=/3/", ""},
                                  {"IfcWall, type!=\"Brick 300\"", "60"},
                                  {"IfcWall, type=NULL", "60"},
                                  {"IfcWall, Material=Brick, Location=Hill", "40 50 60"},
                                  {"IfcMaterialLayer, Material=Brick", "133"},
                                  {"material=Plaster", "40 50 100"},
                                  {"IfcElement, material!=Plaster", "60 70 80"},
                                  {"IfcElement, material*=ric", "40 50 60"},
                                  {"IfcElement, material*=zzz", ""},
                                  {"IfcElement, material=NULL", "70"},
                                  {"classification=21.1", "40 50"},
                                  {"IfcWall, classification!*=Outer", "60"},
                                  {"IfcWall, classification*=Tower", ""},
                                  {"location=\"Ground floor\"", "40 50 70 80"},
                                  {"location=Hill", "22 24 26 40 50 60 70 80"},
                                  {"IfcWall, location*=First", "60"},
                                  {"location=NULL", "20 100"},
                                  {"parent=\"South wall\"", "40 70 80"},
                                  {"IfcWall, parent!=\"Ground floor\"", "60"},
                                  {"parent=Parapet", ""},
                                  {"parent=NULL", "100"},
                                  {"group=Entrance", "40 80"},
                                  {"IfcWall, group*=ran", "40"},
                                  {"IfcWall, group=NULL", "50 60"},
                              });
}

TEST_CASE("a query ends on a cycle of parents, and on a long chain") {
    constexpr int count = 3000;
    std::string data;
    for (int i = 1; i <= count; ++i) {
        const std::string id = std::to_string(i);
        data += text::concat("#", id, "=IFCSPACE('g", id, "',$,'s", id, "',$,$,$,$,$,$,$,$);\n");
        data += "#" + std::to_string(count + i) + "=IFCRELAGGREGATES('r',$,$,$,#" + std::to_string(i % count + 1) +
                ",(#" + id + "));\n";
    }
    const Model model = model_of(data);
    CHECK(select(model, "parent=s7").size() == count);
    CHECK(select(model, "location=s7, ! #7").size() == count - 1);
    CHECK(select(model, "parent!*=none, location!*=none").size() == count);
    CHECK(ids(select(model, "Name=/s[12]00.$/, id>2007 + g5")) == "5 2008 2009");

    std::uint64_t told = 0;
    const Progress stop = [&, caller = std::this_thread::get_id()](std::uint64_t done, std::uint64_t total) {
        CHECK(std::this_thread::get_id() == caller);
        CHECK(total == count);
        told = done;
        return done < 1000;
    };
    failure(ErrorKind::cancelled, [&] { select(model, "Name=s1", {.progress = stop}); });
    CHECK(told < count);
}

TEST_CASE("a query selects by just the value that a table shows") {
    std::size_t compared = 0;
    for (const std::string_view release : current_releases) {
        const Model model = generated_model({.seed = 7, .release = release});
        const std::vector<Instance> objects = model.by_type("IfcObjectDefinition");
        std::set<std::string> paths;
        for (const Instance object : objects) {
            for (const PropertyEntry& entry : properties_of(object)) {
                if (entry.depth == 0 && entry.kind == PropertyKind::single)
                    paths.insert(query::in_quotes(entry.set_name) + '.' + query::in_quotes(entry.name));
            }
        }
        for (const std::string& path : paths) {
            INFO(path);
            PathReader reader(model, resolve_paths(model, objects, {&path, 1}).paths);
            const auto cell_of = [&](Instance object) {
                reader.load(object);
                return reader.text(0);
            };
            const auto example =
                std::ranges::find_if(objects, [&](Instance each) { return cell_of(each).has_value(); });
            if (example == objects.end()) continue;
            const std::string cell = *cell_of(*example);
            const std::string value = reader.value(0).if_boolean() ? (reader.value(0).as_boolean() ? "TRUE" : "FALSE")
                                                                   : query::in_quotes(cell);
            std::vector<Instance> same, others;
            for (const Instance object : objects) (cell_of(object) == cell ? same : others).push_back(object);
            CHECK(Query(std::string(path).append("=").append(value)).run(model, {.among = objects}).instances == same);
            CHECK(Query(std::string(path).append("!=").append(value)).run(model, {.among = objects}).instances ==
                  others);
            ++compared;
        }
    }
    CHECK(compared > 10);
}

TEST_CASE("a query can be kept to given instances") {
    const Model model = tower();
    const std::vector<Instance> some = pick(model, {130, 60, 40, 60});
    CHECK(ids(select(model, "IfcWall", {.among = some}).instances) == "40 60");
    CHECK(ids(select(model, "Name*=r", {.among = some}).instances) == "60 130");
    CHECK(ids(select(model, "#50, #40", {.among = some}).instances) == "40");
    CHECK(select(model, "Name!=NULL", {.among = std::span<const Instance>()}).instances.empty());
    const Model other = tower();
    CHECK_THROWS_AS(Query("IfcWall").run(other, {.among = some}), Error);
}

TEST_CASE("a query works on another schema, and on none") {
    const Model model = parse(
        with_frame("#1=BOOK('Emma',1815);#2=BOOK('Ulysses',1922);#3=!MINE(1);", "SHELF"),
        {.schema =
             Schema::parse("SCHEMA shelf; ENTITY book; title : STRING; year : INTEGER; END_ENTITY; END_SCHEMA;")});
    check_selections(model, {{"Book, year<1900", "1"}, {"title=/U/", "2"}, {"book, type=NULL, ! #1", "2"}});
    CHECK(ids(select(model, "!MINE")) == "3");
    const Model bare = model_of("#1=BOOK('Emma');#2=PEN(1);", "SHELF");
    check_selections(bare, {{"book + pen", "1 2"}, {"id>1", "2"}});
    failure(ErrorKind::not_found, [&] { select(bare, "book, title=Emma", {}); });
}

}  // namespace ifcstep::test
