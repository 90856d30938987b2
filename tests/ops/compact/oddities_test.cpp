#include <algorithm>
#include <thread>

#include "base/text/concat.hpp"
#include "ops/compact/compacted.hpp"

namespace ifcstep::test::compacting {
namespace {

/// Of three equal points that nothing else uses.
std::string points_left_beside(std::string_view more) {
    const std::string data = text::concat("#1=IFCCARTESIANPOINT((0.,0.));\n#2=IFCCARTESIANPOINT((0.,0.));\n",
                                          "#3=IFCCARTESIANPOINT((0.,0.));\n", more);
    const Model result = compacted(parse(with_frame(data), {.recover = true}));
    CHECK(contains(result.to_string(), more));
    return listed_ids(result.by_exact_type("IfcCartesianPoint"));
}

}  // namespace

TEST_CASE("compact keeps what it does not understand, and all that this names") {
    CHECK(points_left_beside("") == "");
    CHECK(points_left_beside("#4=IFCNOVELTY(((#2)),A(#3));#5=IFCNOVELTY(((#2)),A(#3));") == "2 3");
    CHECK(points_left_beside("#4=(IFCCURVE()IFCPOLYLINE((#2,#3)));") == "2 3");
    CHECK(points_left_beside("#4=IFCPOLYLINE((#2,#3),$);") == "2 3");
    CHECK(points_left_beside("#4=IFCPOLYLINE((#2,,#3);\n") == "2 3");
    CHECK(points_left_beside("#2=IFCPOLYLINE((#3));") == "2 3");
    CHECK(points_left_beside("#4=IFCPOLYLINE((#2,#3));\n#4=IFCPOLYLINE((#2,#3));") == "2 3");
}

TEST_CASE("compact warns of damaged text, and once of each type that it does not understand") {
    const Model model = parse_data("#1=IFCNOVELTY();#2=IFCNOVELTY();#3=IFCDIRECTION();\n#4=A((1);", {.recover = true});
    const std::vector<ReportEntry> warnings = compact(model).report.warnings;
    REQUIRE(warnings.size() == 3);
    CHECK(warnings[0].rule == "damaged-records");
    CHECK(to_string(warnings[1]) ==
          "#1 IFCNOVELTY: the schema lacks its entity, so it stays with all that it names; the same holds for 1 more "
          "of its type");
    CHECK(contains(warnings[2].message, "wrong number of values"));
}

TEST_CASE("compact keeps what an anchor names") {
    std::string text = with_frame("#1=IFCDIRECTION((0.,1.));#2=IFCDIRECTION((0.,1.));#3=IFCDIRECTION((0.,1.));");
    text.insert(text.find("DATA;"), "ANCHOR;\n<up>=(#2){also:#3};\nENDSEC;\n");
    CHECK(listed_ids(compacted(parse(text))) == "2 3");
}

TEST_CASE("compact compares references that dangle by their ids") {
    CHECK(after_uniting(R"(#1=IFCCARTESIANPOINT((0.,0.));
#2=IFCCARTESIANPOINT((0.,0.));
#3=IFCPOLYLINE((#98,#1));
#4=IFCPOLYLINE((#98,#2));
#5=IFCPOLYLINE((#99,#2));
#6=IFCPOLYLINE((#2,#98));
#7=IFCPOLYLINE((#2,#2));)") == "1 3 5 6 7");
}

TEST_CASE("compact gives a model without an IFC schema back whole") {
    const Model plain = model_of("#1=POINT(0.);#2=POINT(0.);", "AUTOMOTIVE_DESIGN");
    const Model library = read(fixture("library.stp"), {.schema = Schema::load(fixture("library.exp"))});
    for (const Model* model : {&plain, &library}) {
        const CompactResult result = compact(*model);
        CHECK(result.model.to_string() == model->to_string());
        CHECK(result.report.warnings.at(0).rule == "no-ifc-schema");
    }
}

TEST_CASE("compact heeds the UNIQUE rules and the unknown links of a schema that is loaded") {
    const auto schema = Schema::parse(R"(SCHEMA IFC5;
ENTITY IfcRoot; Uses : IfcScent; END_ENTITY;
ENTITY IfcScent; INVERSE Remarks : SET OF IfcRemark FOR About; END_ENTITY;
ENTITY IfcRemark; About : IfcScent; END_ENTITY;
ENTITY IfcBottle; Label : INTEGER; Holds : IfcScent; UNIQUE UR1 : Holds; END_ENTITY;
END_SCHEMA;)");
    const Model model = parse(with_frame("#1=IFCSCENT();#2=IFCSCENT();#3=IFCSCENT();#4=IFCSCENT();#5=IFCSCENT();"
                                         "#6=IFCREMARK(#3);#7=IFCBOTTLE(1,#4);#8=IFCBOTTLE(2,#5);#9=IFCROOT(#2);",
                                         "IFC5"),
                              {.schema = schema});
    CHECK(listed_ids(compacted(model, {.drop_unused = false})) == "1 3 4 5 6 7 8 9");
    CHECK(listed_ids(compacted(model)) == "2 3 6 9");
}

TEST_CASE("compact ends on cycles and long chains") {
    CHECK(after_uniting("#1=IFCCSGSOLID(#2);#2=IFCCSGSOLID(#1);#3=IFCCSGSOLID(#3);#4=IFCCSGSOLID(#1);") == "1 2 3");

    constexpr Id length = 10'000;
    std::string data;
    for (Id id = 1; id <= 2 * length; ++id) {
        data += id % length == 0 ? text::concat('#', id, "=IFCSPHERE($,1.);\n")
                                 : text::concat('#', id, "=IFCCSGSOLID(#", id + 1, ");\n");
    }
    const Model model = model_of(data);
    CHECK(compact(model, {.drop_unused = false}).model.size() == length);
    CHECK(compact(model).model.empty());
}

TEST_CASE("compact gives the same on any number of threads, and tells of its progress on the caller's") {
    constexpr Id count = 10'000;
    std::string data;
    for (Id id = count; id > 0; --id) {
        data += text::concat('#', id, "=IFCDIRECTION((", id % 3000, ".,1.));\n");
        data += text::concat('#', count + id, "=IFCVECTOR(#", id, ",", id % 2, ".);\n");
    }
    std::vector<std::uint64_t> reached;
    const Progress progress = [&, caller = std::this_thread::get_id()](std::uint64_t done, std::uint64_t total) {
        CHECK(std::this_thread::get_id() == caller);
        reached.push_back(done * 100 / total);
        return true;
    };
    const Model alone = compact(parse_data(data, {.threads = 1}), {.drop_unused = false}).model;
    const Model many = parse_data(data, {.threads = 5});
    CHECK(alone.size() == 6000);
    CHECK(compact(many, {.drop_unused = false, .progress = progress}).model.to_string() == alone.to_string());
    CHECK(std::ranges::is_sorted(reached));
    CHECK(reached.back() == 100);
    failure(ErrorKind::cancelled, [&] { compact(many, {.progress = [](auto done, auto) { return done < count; }}); });
}

TEST_CASE("compact reports its saving as text and as JSON") {
    Model model = model_of("#1=IFCMATERIAL('A',$,$);\n#2=IFCMATERIAL('A',$,$);\n#3=IFCDIRECTION((0.,1.));\n");
    model.create("IfcMaterial", {"A"});
    const CompactReport report = compact(model).report;
    CHECK(report.entities == std::vector<CompactCount>{{"IfcMaterial", 2, 0}, {"IfcDirection", 0, 1}});
    CHECK(to_string(report).starts_with("united  unused  entity\n     2       0  IfcMaterial\n"));
    CHECK(contains(to_string(report), text::concat("saved 76 of ", model.to_string().size(), " bytes")));
    CHECK(contains(dumped(report), R"("bytes_saved":76,"instances_before":4,"instances_after":1,"entities":[)"
                                   R"({"entity":"IfcMaterial","united":2,"unused":0},)"));
}

}  // namespace ifcstep::test::compacting
