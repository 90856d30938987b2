#include <ifcstep/georef.hpp>
#include <ifcstep/relationships.hpp>

#include <unordered_map>

#include "ops/copy/copying.hpp"
#include "support/generated.hpp"

namespace ifcstep::test {
namespace {

Instance added_to(Model& target, Instance original) {
    return copy(target, original, {.references_only = true}).copies.at(0);
}

void check_same_sizes(Instance original, Instance copy, bool are_same_units) {
    for (const Attribute& attribute : original.declaration().attributes()) {
        const TypeKind kind = attribute.type().resolved().kind();
        if (kind == TypeKind::entity || kind == TypeKind::string || kind == TypeKind::enumeration) continue;
        const std::vector<MeasuredValue> before = measured_values(original, attribute.name());
        const std::vector<MeasuredValue> after = measured_values(copy, attribute.name());
        INFO(original.raw(), " became ", copy.raw());
        REQUIRE(before.size() == after.size());
        for (std::size_t index = 0; index < before.size(); ++index) {
            const auto nearly = [](double number) { return doctest::Approx(number).epsilon(1e-12).scale(0.001); };
            REQUIRE(after[index].in_si_units.value_or(0) == nearly(before[index].in_si_units.value_or(0)));
            if (are_same_units) REQUIRE(after[index].amount == nearly(before[index].amount));
        }
    }
}

/// Copies a whole project there and back, and compares every number and every place.
void check_round_trip(const Model& source, Model elsewhere, Model home) {
    const CopyOptions anew{.global_ids = GlobalIdPolicy::renew_all};
    const CopyReport there = copy(elsewhere, source.by_type("IfcObjectDefinition"), anew);
    const CopyReport back = copy(home, there.copies, anew);
    check_valid_copy(elsewhere);
    check_valid_copy(home);
    CHECK(elsewhere.by_type("IfcProject").size() == 1);
    REQUIRE(!there.conversions.empty());

    std::unordered_map<Instance, Instance> returned;
    for (const auto& [original, copy] : back.created) returned.emplace(original, copy);
    for (const auto& [original, copy] : there.created) {
        check_same_sizes(original, copy, false);
        if (returned.contains(copy)) check_same_sizes(original, returned.at(copy), true);
        if (!original.is_a("IfcProduct")) continue;
        check_same_place(original, copy);
        check_same_place(original, returned.at(copy));
    }
}

}  // namespace

TEST_CASE("a copy to a model in other units and back keeps every size") {
    std::uint64_t seed = 0;
    for (const std::string_view release : current_releases) {
        for (std::size_t index = 0; index < unit_systems.size(); ++index) {
            seed += 3;
            INFO(release, " with the seed ", seed);
            const UnitSystem own = unit_systems[index];
            const UnitSystem other = unit_systems[(index + 1) % unit_systems.size()];
            check_round_trip(generated_model({seed, release, own}), generated_model({seed + 1, release, other}),
                             generated_model({seed + 2, release, own}));
        }
    }
    check_round_trip(tower(), copy_source(), tower());
    check_round_trip(read(fixture("halt.ifc")), generated_model({1, "IFC4X3_ADD2", UnitSystem::feet}),
                     read(fixture("halt.ifc")));
}

TEST_CASE("any object of a building can be copied into the same building in other units") {
    for (const std::string_view release : current_releases) {
        const Model source = generated_model({7, release, UnitSystem::feet});
        Model target = generated_model({7, release, UnitSystem::millimetres});
        for (const Instance object : source.by_type("IfcObjectDefinition")) {
            INFO(release, ' ', object.raw());
            const Transaction step = target.transaction();
            const Instance twin = copy(target, object).copies.at(0);
            check_valid_copy(target);
            if (object.is_a("IfcProduct")) check_same_place(object, twin);
            const Changes changes = step.changes();
            for (const Change& change : changes.created) {
                CHECK(change.type_name != "IFCMATERIAL");
                if (object.is_a("IfcColumn")) CHECK(change.type_name != "IFCGRID");
            }
        }
    }
}

TEST_CASE("any object stays in its place when it is copied alone, and a door brings no wall") {
    for (const std::string_view release : current_releases) {
        const Model source = generated_model({8, release, UnitSystem::metres});
        Model target = generated_model({9, release, UnitSystem::feet});
        const std::size_t walls = target.by_type("IfcWall").size();
        for (const Instance product : source.by_type("IfcProduct")) {
            INFO(release, ' ', product.raw());
            const Transaction step = target.transaction();
            const Instance twin = copy(target, product).copies.at(0);
            check_valid_copy(target);
            check_same_place(product, twin);
            if (!product.is_a("IfcDoor")) continue;
            CHECK(target.by_type("IfcWall").size() == walls);
            CHECK(twin["ObjectPlacement"].as_instance()["PlacementRelTo"] ==
                  container_of(twin).value()["ObjectPlacement"]);
        }
    }
}

TEST_CASE("numbers are converted by what they measure") {
    const Model source = tower_with(R"(#200=IFCCIRCLE(#46,1100.);
#201=IFCTRIMMEDCURVE(#200,(IFCPARAMETERVALUE(0.)),(IFCPARAMETERVALUE(1.5707963267948966)),.T.,.PARAMETER.);
#202=IFCPROPERTYSINGLEVALUE('Span',$,IFCLENGTHMEASURE(40.),#3);
#203=IFCPCURVE(#204,#205);#204=IFCCYLINDRICALSURFACE(#10,500.);#205=IFCPOLYLINE((#206,#206));
#206=IFCCARTESIANPOINT((3.141592653589793,700.));
#207=IFCPCURVE(#204,#200);
#210=IFCIMAGETEXTURE(.T.,.T.,$,#211,$,'oak.png');#211=IFCCARTESIANTRANSFORMATIONOPERATOR2D($,$,#212,2.);
#212=IFCCARTESIANPOINT((0.5,0.25));)");
    Model target = copy_source();
    const Instance arc = added_to(target, source.by_id(201));
    CHECK(arc["Trim2"].raw() == "(IFCPARAMETERVALUE(90.))");
    CHECK(arc["BasisCurve"].as_instance()["Radius"].raw() == "1.1");
    CHECK(added_to(target, source.by_id(202))["NominalValue"].as_real() == 40);
    added_to(target, source.by_id(203));
    CHECK(target.by_type("IfcCartesianPoint").back()["Coordinates"].raw() == "(180.,0.7)");
    added_to(target, source.by_id(210));
    CHECK(target.by_type("IfcCartesianPoint").back()["Coordinates"].raw() == "(0.5,0.25)");
    CHECK(warning_rules(copy(target, source.by_id(207))) == "copy-unit");
    CHECK(copy(target, source.by_id(200), {.convert_units = false}).copies.at(0)["Radius"].as_real() == 1100);
}

TEST_CASE("a copier follows a change of units") {
    const Model source = tower();
    Model target = copy_source();
    Copier copier(target, source);
    CHECK(copier.copy(source.by_id(29)).copies.at(0)["Coordinates"].raw() == "(0.,0.,3.)");
    target.by_id(3).set("Prefix", "CENTI");
    CHECK(copier.copy(source.by_id(47)).copies.at(0)["Coordinates"].raw() == "(250.,15.)");
}

TEST_CASE("a copied position is the same place") {
    const auto easting_in_metres = [](const Model& model) { return georeference(model)->to_map({10, 0, 0})[0]; };
    for (const char* release : {"IFC2X3", "IFC4"}) {
        Model source = generated_model({1, release, UnitSystem::millimetres});
        const Instance position =
            set_georeference(source, {.system = {.name = "EPSG:25832", .metres_per_unit = 1}, .origin = {5e5, 6e6, 0}});
        Model target = generated_model({2, release, UnitSystem::metres});
        const Instance added = added_to(target, position);
        if (added.is_a("IfcPropertySet")) relate("IfcRelDefinesByProperties", added, target.by_type("IfcProject"));
        CHECK(easting_in_metres(target) == 500010);
    }
    const Model source =
        copy_source("#30=IFCPROJECTEDCRS('X',$,$,$,$,$,#3);#31=IFCMAPCONVERSION(#8,#30,5.,6.,7.,$,$,$);");
    Model target = tower();
    CHECK(added_to(target, source.by_id(31))["Scale"].as_real() == 0.001);
}

TEST_CASE("the property sets of a map that names no unit follow the project's") {
    Model source = generated_model({1, "IFC2X3", UnitSystem::metres});
    const Instance set = set_georeference(source, {.system = {.name = "EPSG:25832"}, .origin = {5e5, 6e6, 0}});
    Model target = generated_model({2, "IFC2X3", UnitSystem::millimetres});
    relate("IfcRelDefinesByProperties", added_to(target, set), target.by_type("IfcProject"));
    CHECK(georeference(target)->to_map({10000, 0, 0})[0] == 500010000);
}

TEST_CASE("what cannot be converted keeps its unit, gets a warning, or is refused") {
    Model source = copy_source(R"(#30=IFCMONETARYUNIT('EUR');
#31=IFCPROPERTYSINGLEVALUE('Price',$,IFCMONETARYMEASURE(9.5),$);
#32=IFCCOSTVALUE('Price',$,IFCMONETARYMEASURE(9.5),$,$,$,$,$,$,$);
#33=IFCCONTEXTDEPENDENTUNIT(#21,.LENGTHUNIT.,'brick');)");
    source.by_id(2).set("Units", pick(source, {3, 30}));
    Model target = copy_source("#30=IFCMONETARYUNIT('USD');");
    target.by_id(2).set("Units", pick(target, {3, 30}));
    const CopyReport price = copy(target, source.by_id(31));
    CHECK(unit_symbol(price.copies.at(0)["Unit"].as_instance()) == "EUR");
    CHECK(price.warnings.empty());
    CHECK(contains(copy(target, source.by_id(32)).warnings.at(0).message, "an amount in EUR cannot be converted"));

    source.by_id(2).set("Units", pick(source, {33}));
    CHECK(contains(failure(ErrorKind::wrong_type, [&] { copy(target, source.by_id(16)); }), "#33"));
    source.by_id(2).set("Units", pick(source, {4}));
    CHECK(contains(copy(target, source.by_id(16)).warnings.at(0).message, "the source has no unit of length"));
}

}  // namespace ifcstep::test
