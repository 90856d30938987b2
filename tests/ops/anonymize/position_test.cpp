#include <ifcstep/georef.hpp>
#include <ifcstep/placement.hpp>

#include "base/text/concat.hpp"
#include "ops/anonymize/anonymized.hpp"
#include "support/generated.hpp"

namespace ifcstep::test::anonymity {
namespace {

constexpr std::string_view in_metres =
    "#90=IFCPROJECT('0000000000000000000090',$,$,$,$,$,$,$,#91);#91=IFCUNITASSIGNMENT((#92));"
    "#92=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);#93=IFCDIRECTION((0.,1.,0.));";

/// A placement `id`, with its axes and its point after it.
std::string placed(int id, std::string_view outer, std::string_view point, std::string_view x_axis = "$") {
    return text::concat('#', id, "=IFCLOCALPLACEMENT(", outer, ",#", id + 1, ");#", id + 1, "=IFCAXIS2PLACEMENT3D(#",
                        id + 2, ",$,", x_axis, ");#", id + 2, "=IFCCARTESIANPOINT((", point, "));");
}

AnonymizeResult anonymized_in_metres(const std::string& data) { return anonymize(model_of(data + in_metres.data())); }

TEST_CASE("anonymize: the georeference goes in every release, and still reads") {
    for (const std::string_view release : current_releases) {
        CAPTURE(release);
        Model model = generated_model({.release = release});
        set_georeference(model,
                         {.system = {.name = "EPSG:25832", .description = "Quillfeather grid", .metres_per_unit = 1},
                          .origin = {458657.25, 5438232.75, 113.875},
                          .x_axis = {0.8125, 0.4375}});
        const Model result = anonymize(model).model;
        for (const std::string_view part :
             {"458657", "5438232", "113.875", "25832", "Quillfeather", "0.8125", "0.4375"})
            CHECK_MESSAGE(!contains(result.to_string(), part), part);
        const Georeference position = georeference(result).value();
        CHECK(position.origin == Coordinates{0, 0, 0});
        CHECK(position.scale == georeference(model)->scale);
        CHECK(position.system.metres_per_unit == 1);
        CHECK(findings_by_rule(result).empty());
    }
}

TEST_CASE("anonymize: a latitude goes, but not what is wrong with it") {
    const auto blanked = [](std::string_view angle) {
        const std::string site =
            text::concat("#1=IFCSITE('0000000000000000000001',$,$,$,$,$,$,$,$,", angle, ",$,5.,$,$);");
        const Model model = anonymized(site);
        CHECK(findings_by_rule(model) == findings_by_rule(model_of(site)));
        CHECK(model.by_id(1)["RefElevation"].as_real() == 0);
        return std::string(model.by_id(1)["RefLatitude"].raw());
    };
    CHECK(blanked("(-51,-28,-40,-987123)") == "(0,0,0,0)");
    CHECK(blanked("(-51,28,40)") == "(1,-1,-1)");
    CHECK(blanked("(51,75,40)") == "(0,61,0)");
    CHECK(blanked("(51,28)") == "(0,0)");
}

TEST_CASE("anonymize: properties and texts lose the coordinates that they repeat") {
    const Model model = anonymized(
        "#1=IFCMAPCONVERSION($,$,458657.25,5438232.75,0.,$,$,$);"
        "#2=IFCSITE('0000000000000000000001',$,$,$,$,$,$,$,$,(51,28,40),$,$,$,$);"
        "#3=IFCPROPERTYSINGLEVALUE('Base',$,IFCLENGTHMEASURE(458657250.),$);"
        "#4=IFCPROPERTYSINGLEVALUE('Start Y',$,IFCREAL(5438301.5),$);"
        "#5=IFCPROPERTYSINGLEVALUE('Pin',$,IFCREAL(51.47778),$);"
        "#6=IFCPROPERTYSINGLEVALUE('Note',$,IFCTEXT('E 458660.1 N 5438232,75 id 458001'),$);"
        "#7=IFCPROPERTYSINGLEVALUE('Run',$,IFCLENGTHMEASURE(458001.5),$);");
    for (const Id id : {3, 4, 5}) CHECK(model.by_id(id)[2].as_real() == 0);
    CHECK(model.by_id(6)[2].as_string() == "E 0 N 0 id 458001");
    CHECK(model.by_id(7)[2].as_real() == 458001.5);
}

TEST_CASE("anonymize: placements at map coordinates move to the origin together") {
    using Vector = Placement::Vector;
    const AnonymizeResult roots = anonymized_in_metres(
        placed(1, "$", "458657.3,5438232.7,113.", "#93") + placed(11, "#1", "5.,0.,0.") +
        placed(21, "$", "458667.4,5438232.7,114.") + "#31=IFCCARTESIANPOINT((458657.3,5438232.7));");
    CHECK(placement_of(roots.model.by_id(11)).origin == Vector{0, 5, 0});
    CHECK(record(roots.model, 23) == "#23=IFCCARTESIANPOINT((10.1,0.,1.));");
    CHECK(record(roots.model, 31) == "#31=IFCCARTESIANPOINT((0.,0.));");
    CHECK(roots.report.unresolved.empty());

    const AnonymizeResult inner =
        anonymized_in_metres(placed(1, "$", "0.,0.,0.", "#93") + placed(11, "#1", "5438232.,-458657.,3.") +
                             placed(21, "#1", "5438239.,-458657.,3."));
    CHECK(placement_of(inner.model.by_id(21)).origin == Vector{0, 7, 3});
}

TEST_CASE("anonymize: a model is not torn apart to hide its position") {
    const auto is_kept = [](const std::string& data, std::string_view unresolved) {
        const AnonymizeResult result = anonymized_in_metres(data);
        CHECK(contains(result.model.to_string(), data));
        CHECK(listed(result.report.unresolved) == unresolved);
    };
    SUBCASE("geometry has map coordinates too") {
        is_kept(placed(1, "$", "458657.,5438232.,0.") + "#11=IFCCARTESIANPOINTLIST2D(((458600.,5438200.)));",
                "#3 map-coordinates");
    }
    SUBCASE("a long road") { is_kept(placed(1, "$", "9000.,0.,0.") + placed(11, "$", "11000.,0.,0."), ""); }
    SUBCASE("one stray element") {
        is_kept(placed(1, "$", "0.,0.,0.") + placed(11, "#1", "1.,0.,0.") + placed(21, "#1", "900000.,0.,0."),
                "#23 map-coordinates");
    }
    SUBCASE("a cycle") { is_kept(placed(1, "#1", "458657.,5438232.,0."), "#3 map-coordinates"); }
}

}  // namespace
}  // namespace ifcstep::test::anonymity
