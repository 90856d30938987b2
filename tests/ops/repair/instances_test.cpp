#include <ifcstep/guid.hpp>

#include <utility>

#include "repairing.hpp"

namespace ifcstep::test::repairs {
namespace {

std::string wall_called(int id, std::string_view global_id) {
    return '#' + std::to_string(id) + "=IFCWALL(" + std::string(global_id) + ",$,$,$,$,$,$,$,$);\n";
}

std::string global_id_of(const RepairResult& result, Id id) { return result.model.by_id(id)["GlobalId"].as_string(); }

const std::string origin = "#90=IFCCARTESIANPOINT((0.,0.,0.));\n#91=IFCAXIS2PLACEMENT3D(#90,$,$);\n";

}  // namespace

TEST_CASE("repair derives GlobalIds, and the first holder keeps its own") {
    const std::string uuid = "c7ebe83d-0ed2-4bec-a3f2-ace7fdfe2491";
    const std::string taken = '\'' + std::string(22, '2') + '\'';
    const RepairResult result = repaired(with_frame(
        wall_called(1, taken) + wall_called(2, taken) + wall_called(3, taken) + wall_called(4, '\'' + uuid + '\'') +
        wall_called(5, "'W1'") + wall_called(6, "'W1'") + wall_called(7, "''") + wall_called(8, "$")));
    CHECK(result.report.errors_left == 0);
    CHECK(result.report.changes.size() == 7);
    CHECK(global_id_of(result, 1) == std::string(22, '2'));
    CHECK(global_id_of(result, 4) == guid::compress(uuid));
    // In another export, the same object gets the same.
    CHECK(global_id_of(repaired(with_frame(wall_called(50, "'W1'"))), 50) == global_id_of(result, 5));
}

TEST_CASE("repair gives a value the one form that its type allows") {
    CHECK(repaired_data("#1=IFCPROPERTYSINGLEVALUE(IFCIDENTIFIER('N'),$,IFCBOOLEAN(.TRUE.),$);\n") ==
          "#1=IFCPROPERTYSINGLEVALUE('N',$,IFCBOOLEAN(.T.),$);\n");
    CHECK(repaired_data("#1=IFCPROPERTYLISTVALUE('N',$,(IFCREAL(1),IFCINTEGER(2)),$);\n") ==
          "#1=IFCPROPERTYLISTVALUE('N',$,(IFCREAL(1.),IFCINTEGER(2)),$);\n");
    CHECK(repaired_data("#1=IFCPERSON($,'A',$,'B',$,$,$,$);\n") == "#1=IFCPERSON($,'A',$,('B'),$,$,$,$);\n");
    check_left_alone("#1=IFCPROPERTYSINGLEVALUE('N',$,2.5,$);\n");
    check_left_alone("#1=IFCCIRCLEPROFILEDEF(.AREA.,$,$,IFCPOSITIVELENGTHMEASURE(0.));\n");
}

TEST_CASE("repair invents no value, and takes none from a record whose values may be shifted") {
    check_left_alone("#1=IFCORGANIZATION($,$,$,$,$);\n");
    check_left_alone("#1=IFCORGANIZATION($);\n");
    check_left_alone("#1=IFCORGANIZATION($,'A',$,$,$,'More');\n");
    check_left_alone("#1=IFCSIUNIT(.LENGTHUNIT.,.MILLI.,.METRE.);\n");
    check_left_alone("#1=IFCPOSTALADDRESS($,$,$,$,(),$,$,$,$,$);\n");
}

TEST_CASE("repair leaves a dangling reference whose loss would move or resize something") {
    check_left_alone(origin + "#1=IFCLOCALPLACEMENT(#7,#91);\n");
    check_left_alone(origin + "#1=IFCAXIS2PLACEMENT3D(#90,#7,$);\n");
    check_left_alone(origin + "#1=IFCPOLYLINE((#90,#7,#90));\n");
    check_left_alone("#1=IFCPROPERTYSINGLEVALUE('N',$,IFCLENGTHMEASURE(2.),#7);\n");
    check_left_alone("#1=IFCVENDORTHING(#7);\n");
}

TEST_CASE("repair drops a repeated point only where the loop keeps its shape") {
    const std::string points =
        "#1=IFCCARTESIANPOINT((0.,0.));\n#2=IFCCARTESIANPOINT((1.,0.));\n#3=IFCCARTESIANPOINT((0.,1.));\n";
    CHECK(repaired_data(points + "#4=IFCPOLYLOOP((#1, #2, #2, #3, #1));\n") ==
          points + "#4=IFCPOLYLOOP((#1, #2, #3));\n");
    check_left_alone(points + "#4=IFCPOLYLOOP((#1,#2,#1,#3));\n");
    check_left_alone(points + "#4=IFCPOLYLOOP((#1,#2,#2));\n");
}

TEST_CASE("repair takes repeated, unset and dangling members out of one set") {
    const auto group_of = [](const char* members) {
        return wall(1) + wall(2) + rooted(3, "IFCGROUP") + "$);\n" + rooted(4, "IFCRELASSIGNSTOGROUP") + members +
               ",$,#3);\n";
    };
    CHECK(repaired_data(group_of("(#7,#1,#7,#1,#2,#1)")) == group_of("(#1,#2)"));
    CHECK(repaired_data(group_of("($,#1,#7,#1)")) == group_of("(#1)"));
}

TEST_CASE("repair removes what an empty set leaves empty") {
    const std::string set = rooted(2, "IFCPROPERTYSET") + "(#70,#71));\n";
    const std::string link = rooted(3, "IFCRELDEFINESBYPROPERTIES") + "(#1),#2);\n";
    const auto type_with = [](const char* sets) {
        return rooted(4, "IFCWALLTYPE") + "$," + sets + ",$,$,$,.SHEAR.);\n";
    };
    CHECK(repaired_data(wall(1) + set + link + type_with("(#2)")) == wall(1) + type_with("$"));
    // Nobody knows whether an unknown entity can do without it.
    check_left_alone(rooted(2, "IFCPROPERTYSET") + "());\n#3=IFCVENDORTHING(#2);\n");
}

TEST_CASE("repair keeps a relationship that an object cannot do without, and chooses no type") {
    check_left_alone(rooted(1, "IFCOPENINGELEMENT") + "$,$,$,$,$);\n" + rooted(2, "IFCRELVOIDSELEMENT") + "#7,#1);\n");
    check_left_alone(rooted(1, "IFCSITE") + "$,$,$,$,$,$,$,$,$,$);\n" + rooted(2, "IFCRELAGGREGATES") + "$,(#1));\n");
    check_left_alone(wall(1) + rooted(2, "IFCWALLTYPE") + "$,$,$,$,$,.SHEAR.);\n" + rooted(3, "IFCWALLTYPE") +
                     "$,$,$,$,$,.SHEAR.);\n" + rooted(4, "IFCRELDEFINESBYTYPE") + "(#1),#2);\n" +
                     rooted(5, "IFCRELDEFINESBYTYPE") + "(#1),#3);\n");
}

TEST_CASE("repair keeps what an anchor names") {
    std::string text = with_frame(rooted(2, "IFCPROPERTYSET") + "());\n");
    text.insert(text.find("DATA;"), "ANCHOR;\n<set>=#2;\nENDSEC;\n");
    CHECK(repaired(text).report.changes.empty());
}

TEST_CASE("repair unites the relationships of a type, however many") {
    const std::string type = rooted(1, "IFCWALLTYPE") + "$,$,$,$,$,.SHEAR.);\n";
    std::string walls;
    std::string links;
    std::string members;
    for (int id = 100; id < 400; ++id) {
        walls += wall(id);
        links += rooted(id + 1000, "IFCRELDEFINESBYTYPE") + "(#" + std::to_string(id) + "),#1);\n";
        members += (members.empty() ? "#" : ",#") + std::to_string(id);
    }
    CHECK(repaired_data(type + walls + links) ==
          type + walls + rooted(1100, "IFCRELDEFINESBYTYPE") + '(' + members + "),#1);\n");
}

TEST_CASE("repair warns where it has chosen a container by the order of the file") {
    std::string data = wall(1);
    for (const int id : {2, 3}) {
        data += rooted(id, "IFCBUILDINGSTOREY") + "$,$,$,$,$,$);\n";
        data += rooted(id + 2, "IFCRELCONTAINEDINSPATIALSTRUCTURE") + "(#1),#" + std::to_string(id) + ");\n";
    }
    const RepairResult result = repaired(with_frame(data));
    CHECK(result.model.find(4));
    CHECK(!result.model.find(5));
    CHECK(rules_of(result.report.warnings) == "containers");
}

TEST_CASE("repair removes a long chain of orphaned placements, but none that places something") {
    std::string chain = "#100=IFCLOCALPLACEMENT($,#91);\n";
    for (int id = 101; id < 300; ++id)
        chain += '#' + std::to_string(id) + "=IFCLOCALPLACEMENT(#" + std::to_string(id - 1) + ",#91);\n";
    CHECK(repaired_data(origin + chain, "IFC2X3") == origin);
    check_left_alone(origin + chain + "#300=IFCVENDORTHING(#299);\n", "IFC2X3");
}

TEST_CASE("repair copies what has two owners, with its layer, under an id that nothing names") {
    const std::string shared = origin +
                               "#1=IFCGEOMETRICREPRESENTATIONCONTEXT($,$,3,$,#91,$);\n#2=IFCSHAPEREPRESENTATION(#1,'"
                               "Body','Point',(#90));\n#3=IFCREPRESENTATIONMAP(#91,#2);\n";
    CHECK(repaired_data(shared + "#4=IFCREPRESENTATIONMAP(#91,#2);\n#5=IFCPRESENTATIONLAYERASSIGNMENT('L',$,(#2),$);\n#"
                                 "6=IFCVENDORTHING(#92);\n") ==
          shared +
              "#4=IFCREPRESENTATIONMAP(#91,#93);\n#5=IFCPRESENTATIONLAYERASSIGNMENT('L',$,(#2,#93),$);\n#6="
              "IFCVENDORTHING(#92);\n"
              "#93=IFCSHAPEREPRESENTATION(#1,'Body','Point',(#90));\n");
}

TEST_CASE("repair leaves a direction alone that true north only shares") {
    const std::string shared = origin + "#1=IFCDIRECTION((0.,1.,0.));\n#2=IFCVECTOR(#1,1.);\n";
    CHECK(repaired_data(shared + "#3=IFCGEOMETRICREPRESENTATIONCONTEXT($,$,3,$,#91,#1);\n") ==
          shared + "#3=IFCGEOMETRICREPRESENTATIONCONTEXT($,$,3,$,#91,#92);\n#92=IFCDIRECTION((0.,1.));\n");
    check_left_alone(origin + "#1=IFCDIRECTION((0.,1.,1.));\n#3=IFCGEOMETRICREPRESENTATIONCONTEXT($,$,3,$,#91,#1);\n");
}

TEST_CASE("repair says so if the file seems to be of another release, and then loses nothing") {
    std::string walls;
    for (int id = 1; id <= 5; ++id) walls += wall(id);
    const std::string text = with_frame(walls + "#9=IFCDIRECTION((1,0));\n", "IFC2X3");
    const RepairResult result = repaired(text);
    CHECK(result.report.likely_schema == "IFC4");
    CHECK(result.report.unresolved.at(0).rule == "wrong-schema");
    CHECK(rules_of(result.report.changes) == "reals");
    CHECK(repair(parse(text), {.only = {"attribute-counts"}}).report.changes.size() == 5);
}

TEST_CASE("repairs are chosen and skipped by name") {
    const Model model = parse(with_frame(wall_called(1, "$") + "#2=IFCDIRECTION((1,0));\n"));
    CHECK(rules_of(repair(model, {.only = {"reals"}}).report.changes) == "reals");
    const RepairReport skipped = repair(model, {.skip = {"reals"}}).report;
    CHECK(rules_of(skipped.changes) == "global-ids");
    CHECK(rules_of(skipped.unresolved) == "integer-for-real");
    CHECK(contains(failure(ErrorKind::not_found, [&] { repair(model, {.skip = {"real"}}); }), "did you mean reals?"));
}

TEST_CASE("validate knows whether repair would help, however few findings it keeps") {
    const std::string hopeless = "#1=IFCSIUNIT(.LENGTHUNIT.,.MILLI.,.METRE.);\n";
    for (const std::size_t kept : {0, 1, 2}) {
        CHECK(!validate(parse(with_frame(hopeless)), {.max_findings = kept}).is_repairable);
        CHECK(validate(parse(with_frame(hopeless + rooted(2, "IFCPROPERTYSET") + "());\n")), {.max_findings = kept})
                  .is_repairable);
    }
}

TEST_CASE("repair tells of progress, can be cancelled, and does not depend on threads") {
    std::string data;
    for (int id = 1; id < 4200; ++id) data += '#' + std::to_string(id) + "=IFCDIRECTION((1,0.));\n";
    const Model model = parse(with_frame(data), {.threads = 4});
    std::uint64_t last = 0;
    bool has_finished = false;
    RepairResult result = repair(model, {.progress = [&](std::uint64_t done, std::uint64_t total) {
                                     CHECK(done >= std::exchange(last, done));
                                     has_finished = done == total;
                                     return true;
                                 }});
    CHECK(has_finished);
    CHECK(!result.model.undo());
    CHECK((result.report.changes == repair(parse(with_frame(data), {.threads = 1})).report.changes));
    failure(ErrorKind::cancelled,
            [&] { repair(model, {.progress = [](std::uint64_t, std::uint64_t) { return false; }}); });
}

}  // namespace ifcstep::test::repairs
