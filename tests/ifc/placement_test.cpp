#include "ifc/placements/placement.hpp"

#include "support/models.hpp"

namespace ifcstep::test {

TEST_CASE("placements are chained") {
    const Model model = tower();
    CHECK(placement_of(model.by_id(80)).origin == Placement::Vector{2000, 150, 0});
    CHECK(placement_of(model.by_id(61)).matrix()[2][3] == 3000);
    CHECK(placement_of(model.by_id(50)).apply({1000, 100, 0}) == Placement::Vector{4900, 1300, 0});
    model.by_id(71).set("PlacementRelTo", model.by_id(51));
    CHECK(placement_of(model.by_id(80)).origin == Placement::Vector{4850, 2300, 0});
    model.by_id(40).set("ObjectPlacement", Input());
    CHECK(placement_of(model.by_id(40)) == Placement());
}

TEST_CASE("axes are made perpendicular, and a placement that cannot be worked out is named") {
    const Model model = model_of(R"(
#1=IFCCARTESIANPOINT((1.,2.));
#2=IFCDIRECTION((3.,0.,3.));
#3=IFCDIRECTION((2.,0.,0.));
#4=IFCAXIS2PLACEMENT3D(#1,$,#2);
#5=IFCAXIS2PLACEMENT3D(#1,#3,$);
#6=IFCAXIS2PLACEMENT3D(#1,#3,#3);
#7=IFCLOCALPLACEMENT(#7,#4);
#8=IFCLOCALPLACEMENT(#99,#4);
#9=IFCLOCALPLACEMENT($,#9);
)");
    CHECK(placement_of(model.by_id(4)) == Placement{.origin = {1, 2, 0}});
    CHECK(placement_of(model.by_id(5)).x == Placement::Vector{0, 1, 0});
    for (const Id id : {1, 6, 7, 8, 9}) {
        const std::string message = failure(ErrorKind::wrong_type, [&] { placement_of(model.by_id(id)); });
        CHECK(contains(message, '#' + std::to_string(id)));
    }
}

TEST_CASE("a grid placement lies where its offset axes meet") {
    const Model model = model_of(R"(
#1=IFCCARTESIANPOINT((0.,0.));
#2=IFCCARTESIANPOINT((0.,10.));
#3=IFCCARTESIANPOINT((10.,10.));
#4=IFCPOLYLINE((#1,#2));
#5=IFCPOLYLINE((#3,#2));
#6=IFCGRIDAXIS('A',#4,.T.);
#7=IFCGRIDAXIS('1',#5,.F.);
#8=IFCVIRTUALGRIDINTERSECTION((#6,#7),(1.,2.,3.));
#9=IFCGRIDPLACEMENT(#8,$);
#10=IFCAXIS2PLACEMENT2D(#3,$);
#11=IFCLOCALPLACEMENT($,#10);
#12=IFCGRID('0',$,$,$,$,#11,$,(#6),(#7),$,$);
)");
    CHECK(placement_of(model.by_id(9)).origin == Placement::Vector{9, 22, 3});
    CHECK(placement_of(model.by_id(9)).x == Placement::Vector{0, 1, 0});
}

TEST_CASE("a grid axis runs as its segments say, and only a straight one places anything") {
    const auto origin_with = [](std::string_view segments) {
        const Model model = model_of(std::string(R"(
#1=IFCCARTESIANPOINTLIST2D(((0.,0.),(9.,0.),(4.,0.),(4.,4.)));
#3=IFCCARTESIANPOINTLIST2D(((0.,0.),(0.,9.)));
#4=IFCINDEXEDPOLYCURVE(#3,$,$);
#5=IFCGRIDAXIS('A',#2,.T.);
#6=IFCGRIDAXIS('1',#4,.T.);
#7=IFCVIRTUALGRIDINTERSECTION((#5,#6),(5.,0.));
#8=IFCGRIDPLACEMENT(#7,$);
#2=IFCINDEXEDPOLYCURVE(#1,)")
                                         .append(segments)
                                         .append(",$);"));
        return placement_of(model.by_id(8)).origin;
    };
    CHECK(origin_with("(IFCLINEINDEX((2,1)))") == Placement::Vector{0, -5, 0});
    CHECK(origin_with("(IFCLINEINDEX((1,3)),IFCLINEINDEX((3,2)))") == Placement::Vector{0, 5, 0});
    for (const char* segments : {"$", "(IFCARCINDEX((1,4,2)))", "(IFCLINEINDEX((1,5)))", "(IFCLINEINDEX((0,1)))"})
        CHECK(contains(failure(ErrorKind::wrong_type, [&] { origin_with(segments); }), "#2"));
}

TEST_CASE("a placement is undone by its inverse, and is read back from new axes") {
    Model model("IFC4");
    const Placement turned{.x = {0, 1, 0}, .y = {-1, 0, 0}, .origin = {3, 4, 0}};
    CHECK(ifc::inverse(turned) * turned == Placement());
    CHECK(placement_of(ifc::create_axes(model, turned)) == turned);
    const Instance flat = ifc::create_axes(model, turned, true);
    CHECK(flat.is_a("IfcAxis2Placement2D"));
    CHECK(placement_of(flat) == turned);
    CHECK(ifc::create_axes(model, {.origin = {0, 0, 1}}, true).is_a("IfcAxis2Placement3D"));
}

}  // namespace ifcstep::test
