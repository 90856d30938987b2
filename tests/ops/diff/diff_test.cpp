#include <ifcstep/diff.hpp>
#include <ifcstep/plain_text.hpp>
#include <ifcstep/properties.hpp>
#include <ifcstep/relationships.hpp>

#include "exports.hpp"
#include "support/models.hpp"

using namespace ifcstep;
using namespace ifcstep::test;

namespace {

std::string changes_in(const Diff& found) { return names_in(found.changed); }

/// As another export would be: `#40` becomes `#140`, and `#1` takes the id that `#11` had.
Model renumbered(const Model& model) {
    std::string text;
    for (const char c : model.to_string()) text += c == '#' ? std::string("#1") : std::string(1, c);
    return parse(text);
}

}  // namespace

TEST_CASE("spelling, layout and the order of instances and of sets are no difference") {
    const Model before = model_of(
        "#1=IFCCARTESIANPOINT((1.,0.5));\n#2=IFCWALL('a',$,'\\X\\E9',$,$,$,$,$,.SHEAR.);\n#3=IFCWALL('b');\n"
        "#4=IFCRELAGGREGATES('c',$,$,$,#2,(#2,#3));\n");
    const Model after = model_of(
        "#4=IFCRELAGGREGATES('c',$,$,$,#2,(#3,#2));\n#3=IFCWALL('b',$);\n"
        "#2 = IfcWall('a', $, '\\X2\\00E9\\X0\\', /* note */ "
        "$,$,$,$,$,\n.SHEAR.);#1=IFCCARTESIANPOINT((1.00,5.E-1));\n");
    CHECK(diff(before, after).empty());
    CHECK(diff(before, after, {.matching = Matching::global_id}).empty());
}

TEST_CASE("by id, differences are named by attribute") {
    const Model before = tower();
    Model after = tower();
    after.by_id(40).set("Name", "North wall");
    after.by_id(47).set("Coordinates", {150., 2500.});
    after.erase(after.by_id(151));
    after.create("IfcMaterial", {"Steel"});

    const Diff found = diff(before, after);
    CHECK(found.matching == Matching::id);
    CHECK(changes_in(found) == "40: Name; 47: Coordinates");
    CHECK(found.changed[0].differences[0].before->as_string() == "South wall");
    CHECK(found.changed[0].differences[0].after->as_string() == "North wall");
    CHECK(ids(found.removed) == "151");
    CHECK(ids(found.added) == "152");
}

TEST_CASE("another entity, another wrapper and an unknown schema are compared too") {
    CHECK(changes_in(diff(model_of("#1=IFCWALL('a');\n"), model_of("#1=IFCBEAM('a');\n"))) == "1:");
    const Model before = model_of("#1=A(1,B('x'),(1,2));\n", "OTHER");
    CHECK(changes_in(diff(before, model_of("#1=A(1,C('x'),(2,1),4);\n", "OTHER"))) == "1: 2 3 4");
    failure(ErrorKind::not_found, [&] { diff(before, before, {.matching = Matching::global_id}); });
}

TEST_CASE("two exports are matched by GlobalId") {
    const Model before = tower();
    const Model same = renumbered(before);
    CHECK(diff(before, same).matching == Matching::global_id);
    CHECK(diff(before, same).empty());

    Model edited = tower();
    set_from_text(edited, "40.Name=North wall");
    set_from_text(edited, "50.Survey.Year=2025");
    set_from_text(edited, "50.Own.A=1");
    set_from_text(edited, "84.Depth=2200");
    set_from_text(edited, "121.Formula=a + b");
    set_from_text(edited, "114.GlobalId=0000000000000000000000");
    contain(edited.by_id(26), edited.by_id(50));
    edited.remove(edited.by_id(60));
    const Id added = edited.create("IfcBeam").id();

    const Model after = renumbered(edited);
    const Diff found = diff(before, after);
    CHECK(changes_in(found) ==
          "40: Name Qto_WallBaseQuantities.Length.Formula; 50: IfcRelContainedInSpatialStructure Survey.Year Own.A; "
          "80: Representation");
    CHECK(!found.changed[1].differences[2].before);
    CHECK(ids(found.removed) == "60");
    CHECK(ids(found.added) == '1' + std::to_string(added));
}

TEST_CASE("one object that was made anew does not make two files two exports") {
    const Model before = tower();
    Model after = tower();
    after.remove(after.by_id(150));
    after.create("IfcGroup", {before.by_id(150)[0].as_string()});
    CHECK(diff(before, after).matching == Matching::id);
}

TEST_CASE("by GlobalId, georeferencing counts, and long chains and cycles end") {
    const auto model_with = [](const std::string& eastings, const std::string& last) {
        constexpr int length = 50'000;
        std::string data =
            "#1=IFCWALL('a',$,$,$,$,#10,$,$,$);\n#2=IFCMAPCONVERSION($,$," + eastings + ",0.,0.,$,$,$);\n";
        for (int id = 10; id < length; ++id) {
            data += '#' + std::to_string(id) + "=IFCLOCALPLACEMENT(#" + std::to_string(id + 1) + ",$);\n";
        }
        return model_of(data + '#' + std::to_string(length) + "=IFCLOCALPLACEMENT(#10," + last + ");\n");
    };
    const Model before = model_with("1.", "$");
    CHECK(diff(before, renumbered(before)).empty());
    CHECK(changes_in(diff(before, renumbered(model_with("2.", "#1")))) == "1: ObjectPlacement; 2: Eastings");
}

TEST_CASE("by GlobalId, an object counts even if the release lacks its entity") {
    const auto model_with = [](const std::string& name, const std::string& time) {
        return model_of("#1=IFCBEAMSTANDARDCASE('1jm6eOyNX9AQjkNLECaSis',#2,'" + name +
                            "');\n"
                            "#2=IFCOWNERHISTORY($,$,$,.ADDED.,$,$,$," +
                            time +
                            ");\n"
                            "#3=IFCOPENINGELEMENT('a');\n#4=IFCRELVOIDSELEMENT('b',$,$,$,#1,#3);\n",
                        "IFC4X3_ADD2");
    };
    const Model before = model_with("Beam", "1");
    const DiffOptions options{.matching = Matching::global_id};
    CHECK(diff(before, model_with("Beam", "2"), options).empty());
    CHECK(changes_in(diff(before, model_with("Joist", "2"), options)) == "1: 3");
}

TEST_CASE("diff: both modes agree on what equal values are") {
    const auto model_with = [](const std::string& values) {
        return model_of("#1=IFCWALL('a',$,$,$,$,$,$,$,$," + values + ");\n");
    };
    const Model before = model_with("\"0FF\",123456789012345678901234567890,1.,-0.");
    for (const Matching matching : {Matching::id, Matching::global_id}) {
        CHECK(diff(before, model_with("\"0ff\",+123456789012345678901234567890,1.0E0,0."), {matching}).empty());
        CHECK(changes_in(diff(before, model_with("\"0FE\",123456789012345678901234567891,1,0."), {matching})) ==
              "1: 10 11 12");
    }
}

TEST_CASE("diff by id names the objects that a change reaches") {
    const Model before = tower();
    const auto affected_by = [&](Replacements replacements) {
        const Model after = replaced(before, replacements);
        return names_in(diff(before, after).affected);
    };
    CHECK(affected_by({{"5000.,300.,0.", "5100.,300.,0."}}) == "50: ObjectPlacement");
    CHECK(affected_by({{"0.1,0.4", "0.9,0.4"}}) == "80: Representation");
    CHECK(affected_by({{"(#43,#55,#63)", "(#43,#63)"}}) == "50: Representation");
    CHECK(affected_by({{"'REI 60'", "'REI 30'"}}) == "50: Pset_WallCommon.FireRating; 100: Pset_WallCommon.FireRating");
    CHECK(affected_by({{"1000.,400.", "900.,400."}}) == "40: IfcRelVoidsElement; 70: Representation");
    CHECK(affected_by({{"#132=IFCMATERIAL('Oak',$,$);", ""}}) == "80: IfcRelAssociatesMaterial");
    CHECK(affected_by({{"(#40,#80),$,#150", "(#40,#60),$,#150"}}) ==
          "60: IfcRelAssignsToGroup; 80: IfcRelAssignsToGroup");
    // The list by id says it all.
    CHECK(affected_by({{"'South wall'", "'North wall'"}}) == "");
}

TEST_CASE("diff reports its progress and can be cancelled") {
    const Model before = tower();
    const Model after = replaced(before, {{"12.9", "13."}});
    for (const Matching matching : {Matching::id, Matching::global_id}) {
        std::vector<double> shares;
        diff(before, after, {matching, [&](std::uint64_t done, std::uint64_t total) {
                                 shares.push_back(static_cast<double>(done) / static_cast<double>(total));
                                 return true;
                             }});
        CHECK(shares == std::vector{0., 1.});
        failure(ErrorKind::cancelled, [&] { diff(before, after, {matching, [](auto, auto) { return false; }}); });
    }
}
