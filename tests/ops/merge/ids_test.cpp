#include "ops/merge/versions.hpp"

namespace ifcstep::test::merges {
namespace {

std::string new_wall(const std::string& global_id, const std::string& name = "Room #50") {
    return "#8=IFCRELCONTAINEDINSPATIALSTRUCTURE(@8,$,$,$,(#10,#11,#51),#5);\n#50=IFCLOCALPLACEMENT($,#3);\n#51="
           "IFCWALL(@" +
           global_id + ",$,'" + name + "',$,$,#50,$,$,$);\n";
}

std::string refusal_of(const Three& three) {
    return failure(ErrorKind::refused, [&] { three.merged(); });
}

TEST_CASE("merge: only the new ids that clash are renumbered, on the chosen side") {
    const Three three(house, new_wall("50"), new_wall("60") + "#70=IFCGROUP(@70,$,$,$,$);");
    const Model model = three.clean();
    CHECK(model.by_id(8)["RelatedElements"].raw() == "(#10,#11,#51,#72)");
    CHECK(record(model, 51) == record(three.ours, 51));
    CHECK(record(model, 72) == with_global_ids("#72=IFCWALL(@60,$,'Room #50',$,$,#71,$,$,$);"));
    CHECK(record(model, 70) == record(three.theirs, 70));

    const MergeResult other = three.merged({.renumber = MergeSide::ours});
    CHECK(record(other.model, 51) == record(three.theirs, 51));
    CHECK(record(other.model, 72) == with_global_ids("#72=IFCWALL(@50,$,'Room #50',$,$,#71,$,$,$);"));
    CHECK(other.report.renumbered.size() == 2);
    CHECK(differences(model, other.model) == "");
}

TEST_CASE("merge: a dangling reference does not come to name a new instance") {
    const Model model = Three(house, "#11=IFCWALL(@11,$,'South',$,$,#50,$,$,$);", new_wall("60")).clean();
    CHECK(model.by_id(11)["ObjectPlacement"].raw() == "#50");
    CHECK(!model.find(50));
}

TEST_CASE("merge: one GlobalId made twice is one object") {
    const std::string elsewhere =
        "#8=IFCRELCONTAINEDINSPATIALSTRUCTURE(@8,$,$,$,(#10,#11,#60),#5);\n"
        "#61=IFCLOCALPLACEMENT($,#3);\n#60=IFCWALL(@50,$,'Room #50',$,$,#61,$,$,$);";
    const Three three(house, new_wall("50"), elsewhere);
    CHECK(three.clean().to_string() == three.ours.to_string());
    CHECK(Three(house, new_wall("50", "East"), new_wall("50", "West")).all_or_nothing() == "both-added Name");
}

TEST_CASE("merge: an id that is used again is a removal and a new instance") {
    const std::string reused = "#11=IFCWALL(@60,$,'Other',$,$,$,$,$,$);";
    const Three three(house, reused, "#11=IFCWALL(@11,$,'Rear',$,$,$,$,$,$);");
    CHECK(conflicts_in(three.merged()) == "removed-and-changed Name");
    CHECK(record(three.merged().model, 11) == record(three.ours, 11));
    const Model both = three.merged({.prefer = MergeSide::theirs}).model;
    CHECK(both.by_id(8)["RelatedElements"].as_list().size() == 3);
    CHECK(both.by_guid("0000000000000000000011")["Name"].as_string() == "Rear");
    CHECK(conflicts_in(Three(house, reused, "#50=IFCRELDEFINESBYTYPE(@50,$,$,$,(#11),#9);").merged()) ==
          "removed-and-used");

    // The new wall has the old one's ids and even its text, but not its edits.
    const Three same_text(house, "#10=IFCWALL(@60,$,'North',$,$,#22,#35,$,$);", "#20=IFCCARTESIANPOINT((7.,0.,0.));");
    CHECK(same_text.merged().report.conflicts.size() == 1);
    CHECK(same_text.merged().model.to_string() == same_text.ours.to_string());
}

TEST_CASE("merge: without a base, objects are paired by GlobalId") {
    const Three three(house, new_wall("50"), "#11=IFCWALL(@11,$,'Rear',$,$,$,$,$,$);\n#50=IFCGROUP(@60,$,$,$,$);");
    const MergeResult result = merge(Model("IFC2X3"), three.ours, three.theirs);
    CHECK(conflicts_in(result) == "both-added Name");
    CHECK(result.model.size() == three.ours.size() + 1);
    CHECK(errors_in(result.model) == "");
    const Model odd = model_of(changed(house, R"(#22=IFCLOCALPLACEMENT(#44,#21);
        #44=IFCLOCALPLACEMENT($,#3);
        #45=IFCSTYLEDITEM($,(),$);
        #48=IFCPOLYLINE((#31,#30));
        #49=IFCSTYLEDITEM(#48,(),$);
        #46=IFCGROUP(@11,$,'Doubled',$,$);
        #47=IFCGROUP($,$,'Without',$,$);)"));
    const MergeResult twice = merge(Model("IFC4"), odd, odd);
    CHECK(conflicts_in(twice) == "");
    CHECK(twice.model.to_string() == odd.to_string());
    const Model stranger = model_of(with_global_ids("#1=IFCPROJECT(@99,$,'Other',$,$,$,$,$,$);"));
    CHECK(contains(failure(ErrorKind::refused, [&] { merge(Model("IFC4"), three.ours, stranger); }), "combine"));
}

TEST_CASE("merge: what cannot be merged is refused") {
    const std::string groups =
        "#1=IFCPROJECT(@1,$,'P',$,$,$,$,$,$);\n#2=IFCGROUP(@2,$,$,$,$);\n#3=IFCGROUP(@3,$,$,$,$);";
    CHECK(contains(refusal_of({groups, "", "#2=IFCGROUP(@3,$,$,$,$);\n#3=IFCGROUP(@2,$,$,$,$);"}),
                   "THEIRS was exported anew"));
    CHECK(contains(refusal_of({groups, "-2 -3\n#1=IFCPROJECT(@9,$,'P',$,$,$,$,$,$);", ""}), "OURS was exported anew"));
    Three three(groups, "", "");
    three.theirs = model_of(changed(groups, ""), "IFC4X3_ADD2");
    CHECK(contains(refusal_of(three), "OURS is IFC4 and THEIRS is IFC4X3_ADD2"));

    const std::string measured = house +
                                 "\n#1=IFCPROJECT(@1,$,'House',$,$,$,$,(#4),#45);\n#44=IFCSIUNIT(*,.LENGTHUNIT.,$,."
                                 "METRE.);\n#45=IFCUNITASSIGNMENT((#44));";
    const std::string millimetres = "#44=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);";
    CHECK(contains(refusal_of({measured, millimetres, "#20=IFCCARTESIANPOINT((7.,0.,0.));"}), "LENGTHUNIT"));
    Three(measured, millimetres, "#11=IFCWALL(@11,$,'Rear',$,$,$,$,$,$);").clean();
}

TEST_CASE("merge: unknown entities and models without a schema are merged by position") {
    const std::string data = "#1=THING('a','b',(#2));\n#2=PART(1.);\n#3=(FIRST(1)SECOND(2));";
    for (const std::string_view schema : {"IFC4", "OTHER"}) {
        const Model model = Three(data, "#1=THING('x','b',(#2));\n#3=(FIRST(5)SECOND(2));\n#4=PART(4.);",
                                  "#1=THING('a','y',(#2,#4));\n#3=(FIRST(1)SECOND(6));\n#4=PART(5.);", schema)
                                .clean();
        CHECK(record(model, 1) == "#1=THING('x','y',(#2,#5));");
        CHECK(record(model, 3) == "#3=(FIRST(5)SECOND(6));");
        CHECK(record(model, 5) == "#5=PART(5.);");
        CHECK(conflicts_in(Three(data, "#2=PART(2.);", "#2=PART(3.);", schema).merged()) == "both-changed 3.1");
    }
}

TEST_CASE("merge: old damage is carried through, and new damage is refused") {
    const auto opened = [](const std::string& changes) {
        return parse(with_frame(changed(house, changes)), {.recover = true});
    };
    const std::string damage = "#44=IFCGROUP(@44,$,$,$,$)));\n";
    const std::string renamed = "#11=IFCWALL(@11,$,'Rear',$,$,$,$,$,$);";
    const Model damaged = opened(damage);
    CHECK(merge(damaged, damaged, opened(damage + renamed)).model.to_string() == opened(damage + renamed).to_string());
    const Model doubled = parse(with_frame(changed(house, "") + "#2=IFCCARTESIANPOINT((5.,5.));\n"), {.recover = true});
    CHECK(contains(failure(ErrorKind::refused, [&] { merge(opened(""), opened(""), doubled); }), "#2="));
    const Model repaired = merge(damaged, opened(damage + renamed), opened("#44=IFCGROUP(@44,$,$,$,$);")).model;
    CHECK(parse(repaired.to_string()).find(44));
    CHECK(contains(failure(ErrorKind::refused, [&] { merge(opened(""), opened(renamed), damaged); }),
                   "THEIRS has damaged text"));
}

TEST_CASE("merge: it can be cancelled, and leaves nothing to undo") {
    const Three three(house, new_wall("50"), new_wall("60"));
    failure(ErrorKind::cancelled,
            [&] { three.merged({.progress = [](std::uint64_t, std::uint64_t) { return false; }}); });
    CHECK(!three.merged().model.undo());
}

}  // namespace
}  // namespace ifcstep::test::merges
