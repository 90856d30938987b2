#include <numbers>

#include "ifc/georef/project.hpp"

namespace ifcstep::test {
namespace {

Georeference utm_position() {
    return {.system = {.name = "EPSG:25832", .geodetic_datum = "ETRS89", .metres_per_unit = 1},
            .origin = {500000, 6000000, 20},
            .x_axis = {0.8, 0.6}};
}

}  // namespace

TEST_CASE("a position that is set is read back, on every release") {
    for (const std::string_view release : Schema::builtin_names()) {
        INFO(release);
        Model model = project_with("", release);
        const std::string before = model.to_string();
        const Instance source = set_georeference(model, utm_position());

        const Model saved = parse(model.to_string());
        const Georeference position = georeference(saved).value();
        CHECK(position.source.id() == source.id());
        CHECK(position.system == utm_position().system);
        CHECK(position.warnings.empty());
        check_converts(position, {10000, 5000, 3000}, {500005, 6000010, 23});
        CHECK(model.undo());
        CHECK(model.to_string() == before);
    }
}

TEST_CASE("a position from a project in another unit is the same place") {
    for (const char* operation :
         {"#10=IFCPROJECTEDCRS('X',$,$,$,$,$,$);#11=IFCMAPCONVERSION(#2,#10,5.E8,6.E9,0.,$,$,1.);",
          "#10=IFCPROJECTEDCRS('X',$,$,$,$,$,$);#11=IFCMAPCONVERSION(#2,#10,5.E8,6.E9,0.,$,$,$);",
          "#10=IFCPROJECTEDCRS('X',$,$,$,$,$,$);#11=IFCMAPCONVERSION(#2,#10,5.E5,6.E6,0.,$,$,0.001);",
          "#10=IFCPROJECTEDCRS('X',$,$,$,$,$,#9);#11=IFCMAPCONVERSION(#2,#10,5.E5,6.E6,0.,$,$,0.001);"}) {
        const Georeference position = georeference(project_with(operation)).value();
        for (const char* release : {"IFC2X3", "IFC4"}) {
            INFO(operation, release);
            Model model = project_with("", release);
            model.by_id(7).set("Prefix", "CENTI");
            set_georeference(model, position);
            const Georeference copy = georeference(model).value();
            CHECK(copy.warnings.empty());
            CHECK(copy.to_map({1000, 0, 0})[0] * copy.system.metres_per_unit.value() ==
                  doctest::Approx(500010).epsilon(1e-12));
        }
    }
}

TEST_CASE("factors are stored in each release's own way") {
    for (const char* release : {"IFC4X3", "IFC4X3_ADD1", "IFC4X3_ADD2"}) {
        Model model = project_with("", release);
        Georeference position = utm_position();
        position.factors = {2, 3, 4};
        set_georeference(model, position);
        check_converts(georeference(model).value(), {5000, 0, 1000}, {500008, 6000006, 24});
        check_converts(georeference(model).value(), {0, 5000, 0}, {499991, 6000012, 20});
    }
}

TEST_CASE("moving a project changes only what differs") {
    for (const char* release : {"IFC2X3", "IFC4"}) {
        Model model = project_with("", release);
        Georeference position = utm_position();
        set_georeference(model, position);
        position.origin[0] = 400000;
        const Transaction step = model.transaction();
        set_georeference(model, position);
        const Changes changes = step.changes();
        CHECK((changes.created.empty() && changes.removed.empty()));
        CHECK(changes.changed.size() == (release == std::string_view("IFC4") ? 2 : 1));
        CHECK(georeference(model)->origin[0] == 400000);
    }
}

TEST_CASE("a new position leaves nothing of the old one") {
    Model model = project_with("");
    const ReferenceSystem globe{.is_geographic = true,
                                .name = "WKT",
                                .well_known_text = "GEOGCS[\"WGS 84\"]",
                                .metres_per_unit = 0.3048,
                                .radians_per_unit = std::numbers::pi / 180};
    set_georeference(model, {.kind = GeoreferenceKind::rigid_operation, .system = globe, .origin = {14, 46, 475}});
    CHECK(georeference(model)->system == globe);
    CHECK(georeferences(model).size() == 2);

    set_georeference(model, utm_position());
    Model direct = project_with("");
    set_georeference(direct, utm_position());
    CHECK(model.size() == direct.size());
    CHECK(georeference(model)->kind == GeoreferenceKind::map_conversion);
}

TEST_CASE("a project without a context gets one") {
    Model model("IFC4");
    CHECK(contains(failure(ErrorKind::refused, [&] { set_georeference(model, utm_position()); }), "no IfcProject"));
    const Instance project = model.create("IfcProject");
    const Instance conversion = set_georeference(model, utm_position());
    CHECK(conversion["SourceCRS"].as_id() == project["RepresentationContexts"].as_list()[0].as_id());
}

TEST_CASE("what cannot be stored is refused, and nothing changes") {
    const auto refusal = [](std::string_view release, void (*change)(Georeference&)) {
        Model model = project_with("", release);
        const std::string before = model.to_string();
        Georeference position = utm_position();
        change(position);
        std::string message = failure(ErrorKind::refused, [&] { set_georeference(model, position); });
        CHECK(model.to_string() == before);
        return message;
    };
    CHECK(contains(refusal("IFC4", [](auto& p) { p.system.well_known_text = "x"; }), "IfcWellKnownText"));
    CHECK(contains(refusal("IFC4", [](auto& p) { p.factors[2] = 2; }), "IfcMapConversionScaled"));
    CHECK(contains(refusal("IFC2X3", [](auto& p) { p.factors[2] = 2; }), "a factor for each axis"));
    CHECK(contains(refusal("IFC4", [](auto& p) { p.scale = 0; }), "above zero"));
    CHECK(contains(refusal("IFC4", [](auto& p) { p.x_axis = {0, 0}; }), "direction"));
    CHECK(contains(refusal("IFC4", [](auto& p) { p.system.name = ""; }), "needs a name"));
    CHECK(
        contains(refusal("IFC4X3_ADD2", [](auto& p) { p.kind = GeoreferenceKind::rigid_operation; }), "neither turn"));
    CHECK(contains(refusal("IFC4X3_ADD2", [](auto& p) { p.system.is_geographic = true; }), "only a rigid operation"));
}

}  // namespace ifcstep::test
