#include <ifcstep/extract.hpp>
#include <ifcstep/split.hpp>

#include "ifc/removal/invariants.hpp"
#include "ops/split/plans.hpp"

namespace ifcstep::test::parts {

TEST_CASE("split: the parts of a valid model are valid, and together lose nothing") {
    for (const Model& model : valid_models()) {
        CAPTURE(model.file_name());
        CAPTURE(model.schema_name());
        const Invariants invariants(model);
        for (const std::string by : {"storey", "class", "GlobalId"}) {
            CAPTURE(by);
            for (const Model& part : complete_parts(model, split(model, by))) CHECK(invariants.broken_in(part) == "");
        }
    }
}

TEST_CASE("split: a storey's part is its extract") {
    const Model model = tower();
    const SplitPlan plan = split(model, "storey");
    CHECK(outline(plan) == "Ground floor.ifc: 24 40 50 70 80; First floor.ifc: 26 60");
    CHECK(plan.model(1).to_string() == extract(model, pick(model, {26})).to_string());
    CHECK(plan.report().warnings.empty());
    CHECK(outline(split(model, "building")) == "Watchtower.ifc: 22 24 26 40 50 60 70 80");
}

TEST_CASE("split: instances count by identity, and lists as sets") {
    const Model model = tower_with(R"(
        #200=IFCBUILDINGSTOREY('@',$,'First floor',$,$,$,$,$,.ELEMENT.,$);
        #201=IFCBUILDINGSTOREY('@',$,$,$,$,$,$,$,.ELEMENT.,$);
        #202=IFCRELAGGREGATES('@',$,$,$,#22,(#200,#201));
        #203=IFCRELASSIGNSTOGROUP('@',$,$,$,(#50),$,#150);
        #204=IFCGROUP('@',$,'Fire',$,$);
        #205=IFCRELASSIGNSTOGROUP('@',$,$,$,(#40,#60),$,#204);
        #206=IFCRELASSIGNSTOGROUP('@',$,$,$,(#60),$,#150);)");
    CHECK(contains(outline(split(model, "storey")), "First floor (2).ifc: 200; IfcBuildingStorey 201.ifc: 201"));
    CHECK(contains(outline(split(model, "group")), "Entrance, Fire.ifc: 40 60 70; Entrance.ifc: 50 80;"));
}

TEST_CASE("split: what has no value, and what nothing uses, is the rest") {
    const Model model = tower_with(R"(
        #200=IFCBEAM('@',$,'Loose',$,$,$,$,$,$);
        #201=IFCBEAMTYPE('@',$,'Unused',$,$,$,$,$,$,.BEAM.);
        #202=IFCMATERIAL('Unused',$,$);
        #203=IFCCARTESIANPOINT((1.,2.));
        #204=IFCSHAPEREPRESENTATION(#12,'Body','SweptSolid',(#44));
        #205=IFCPRESENTATIONLAYERASSIGNMENT('Mixed',$,(#83,#204),$);
        #206=IFCRELCONTAINEDINSPATIALSTRUCTURE('@',$,$,$,(),#26);
        #207=IFCLOCALPLACEMENT(#208,#10);
        #208=IFCLOCALPLACEMENT(#207,#10);)");
    const SplitPlan plan = split(model, "storey");
    CHECK(outline(plan).ends_with("26 60; _rest.ifc: 200 201"));
    CHECK(ids(complete_parts(model, plan).back().by_type("IfcElement")) == "200");

    const SplitPlan misspelt = split(model, "Nmae");
    CHECK(misspelt.parts().size() == 1);
    CHECK(contains(to_string(misspelt.report()), "did you mean Name?"));
    CHECK(warned_of(split(model, "space"), "no-value") == "0");
}

TEST_CASE("split: relationships between parts have a part of their own") {
    const Model model = tower_with(R"(
        #200=IFCRELCONNECTSELEMENTS('@',$,$,$,$,#50,#60);
        #201=IFCRELREFERENCEDINSPATIALSTRUCTURE('@',$,$,$,(#40,#60),#26);)");
    const SplitPlan plan = split(model, "storey");
    CHECK(outline(plan) == "Ground floor.ifc: 24 40 50 70 80; First floor.ifc: 26 60; _links.ifc: 26 40 50 60");
    CHECK(ids(complete_parts(model, plan)[1].by_type("IfcElement")) == "60");
    CHECK(plan.report().warnings.empty());
}

TEST_CASE("split: one part has a nesting in its whole order") {
    const Model model = tower_with("#200=IFCRELNESTS('@',$,$,$,#40,(#60,#50));");
    const SplitPlan plan = split(model, "storey");
    const std::vector<Model> parts = complete_parts(model, plan);
    CHECK(ids(parts[1].by_type("IfcElement")) == "60");
    CHECK(parts.back().by_id(200).raw() == model.by_id(200).raw());
}

TEST_CASE("split: assemblies and the contents of spaces follow") {
    Model model = tower_with(R"(
        #200=IFCELEMENTASSEMBLY('@',$,$,$,$,$,$,$,$,$);
        #201=IFCBEAM('@',$,$,'Steel',$,$,$,$,$);
        #202=IFCBEAM('@',$,$,$,$,$,$,$,$);
        #203=IFCRELAGGREGATES('@',$,$,$,#200,(#201,#202));
        #210=IFCSPACE('@',$,$,'Let',$,$,$,$,$,$,$);
        #211=IFCFURNITURE('@',$,$,$,$,$,$,$,$);
        #212=IFCFURNITURE('@',$,$,'Steel',$,$,$,$,$);
        #213=IFCRELCONTAINEDINSPATIALSTRUCTURE('@',$,$,$,(#211,#212),#210);)");
    const auto by_description = [&](std::string_view start, std::string_view rule, std::string_view warned) {
        const SplitPlan plan = split(model, "Description");
        complete_parts(model, plan);
        CHECK_MESSAGE(outline(plan).starts_with(start), outline(plan));
        CHECK(warned_of(plan, rule) == warned);
    };
    by_description("Steel.ifc: 200 201 202 212; Let.ifc: 210 211; _rest", "in-several-parts", "");
    model.by_id(202).set("Description", "Timber");
    by_description("Steel.ifc: 201 212; Timber.ifc: 202; Let", "in-several-parts", "200");
    model.by_id(200).set("Description", "Timber");
    by_description("Timber.ifc: 200 201 202; Let", "kept-together", "200");
}

TEST_CASE("split: damage is carried or reported") {
    const Model model = tower_with(R"(
        #200=IFCNEWKINDOFBEAM('@',$,'Unknown');
        #201=IFCRELCONTAINEDINSPATIALSTRUCTURE('@',$,$,$,(#200,#999),#26);
        #202=IFCRELNEWKIND('@',$,$,$,#200,#50);
        #210=IFCBEAM('@',$,$,$,$,$,$,$,$);
        #211=IFCBEAM('@',$,$,$,$,$,$,$,$);
        #212=IFCRELAGGREGATES('@',$,$,$,#210,(#211));
        #213=IFCRELAGGREGATES('@',$,$,$,#211,(#210));)");
    const SplitPlan plan = split(model, "storey");
    CHECK(outline(plan).ends_with("First floor.ifc: 26 60 200; _rest.ifc: 210 211; _links.ifc: 50 200"));
    CHECK(warned_of(plan, "dangling-reference") == "201");

    const Model cut = parse(with_frame("#1=IFCWALL(;"), {.recover = true});
    CHECK(contains(failure(ErrorKind::refused, [&] { split(cut, "storey"); }), "repair"));
    const Model library = read(fixture("library.stp"));
    failure(ErrorKind::refused, [&] { split(library, "storey"); });
    failure(ErrorKind::refused, [&] { split(model, "Survey.*"); });
}

TEST_CASE("split: each of many parts that share much is the extract of its element") {
    constexpr Id first = 1000;
    constexpr Id count = 300;
    std::string records;
    std::string all;
    for (Id id = first; id < first + count; ++id) {
        const std::string number = std::to_string(id);
        records.append("#").append(number).append("=IFCBEAM('@',$,$,$,$,$,$,$,$);\n");
        records.append("#1")
            .append(number)
            .append("=IFCRELASSOCIATESMATERIAL('@',$,$,$,(#")
            .append(number)
            .append("),#132);\n");
        records.append("#2")
            .append(number)
            .append("=IFCRELREFERENCEDINSPATIALSTRUCTURE('@',$,$,$,(#")
            .append(number)
            .append("),#26);\n");
        all.insert(0, id == first ? "" : ",").insert(0, number).insert(0, "#");
    }
    records += "#200=IFCRELCONTAINEDINSPATIALSTRUCTURE('@',$,$,$,(" + all + "),#26);\n";
    records += "#201=IFCRELDEFINESBYPROPERTIES('@',$,$,$,(" + all + "),#114);";
    const Model model = tower_with(records);
    const SplitPlan plan = split(model, "id");
    const std::vector<Model> parts = complete_parts(model, plan);
    for (std::size_t part = 4; part < 4 + count; part += 23)
        CHECK(parts[part].to_string() == extract(model, plan.objects(part)).to_string());

    const Model single = parse(model.to_string(), {.threads = 1});
    CHECK(to_string(split(single, "id").report()) == to_string(plan.report()));
}

TEST_CASE("split: a plan is for the model as it was") {
    Model model = tower();
    const SplitPlan plan = split(model, "storey");
    failure(ErrorKind::not_found, [&] { plan.model(2); });
    model.remove(model.by_id(60));
    failure(ErrorKind::refused, [&] { plan.model(1); });
    model.undo();
    CHECK(plan.model(1).find(Id{60}));
    failure(ErrorKind::cancelled, [&] { split(model, "storey", {.progress = [](auto, auto) { return false; }}); });
}

}  // namespace ifcstep::test::parts
