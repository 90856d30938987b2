#include <thread>

#include "checking.hpp"
#include "support/generated.hpp"

namespace ifcstep::test {
namespace {

std::string digest_of(const IdsResult& result) {
    std::string digest;
    for (const IdsSpecificationResult& each : result.specifications) {
        digest += text::concat(each.applicable, ' ', each.failed, each.reason, '\n');
        for (const IdsRequirementResult& requirement : each.requirements) {
            digest += text::concat(requirement.passed, ':', ids(requirement.passes), '\n');
            for (const IdsFinding& failed : requirement.failures)
                digest += text::concat(failed.id, failed.reason, '\n');
        }
    }
    return digest;
}

TEST_CASE("a specification's cardinality decides its verdict") {
    const Model model = model_of("#1=IFCWALL('a',$,'North');#2=IFCWALL('b');");
    const auto is_ok = [&](std::string_view entity, std::string_view requirement, std::string_view occurs) {
        return checked(model, entity_facet(entity), requirement, occurs).ok;
    };
    CHECK(is_ok("IFCWALL", "", ""));
    CHECK(!is_ok("IFCSLAB", "", ""));
    CHECK(is_ok("IFCSLAB", attribute_facet("Name"), "minOccurs='0'"));
    CHECK(!is_ok("IFCWALL", attribute_facet("Name"), "minOccurs='0'"));
    CHECK(is_ok("IFCSLAB", "", "minOccurs='0' maxOccurs='0'"));
    CHECK(!is_ok("IFCWALL", "", "minOccurs='0' maxOccurs='0'"));

    const auto result =
        checked(model, entity_facet("IFCWALL"), attribute_facet("Name") + attribute_facet("GlobalId", "a"));
    CHECK(result.applicable == 2);
    CHECK(result.passed == 1);
    CHECK(result.failed == 1);
}

TEST_CASE("a finding names the object, its line and its value, as the model now stands") {
    Model model = model_of("#7=IFCWALL('a',$,'North');\n\n#8=IFCWALL('b',$,'South');#9=IFCWALL('c');");
    const std::uint64_t line = model.locate({}, model.by_id(7)).line;
    model.erase(model.by_id(9));
    model.create("IfcWall");
    const auto result = checked(model, entity_facet("IFCWALL"), attribute_facet("Name", "North")).requirements.at(0);
    REQUIRE(ids(result.failures) == "8 10");
    const IdsFinding& south = result.failures[0];
    CHECK(south.global_id + south.entity + south.name == "bIfcWallSouth");
    CHECK(south.line == line + 2);
    CHECK(south.found == "South");
    CHECK(south.reason == "Name is 'South'");
    CHECK(result.failures[1].line == 0);
    CHECK(!result.failures[1].found);
    CHECK(result.passes.at(0).found == "North");
    CHECK(result.passes.at(0).reason.empty());
}

TEST_CASE("a result says why nothing was applicable") {
    const Model model = model_of(objects("IFCWALLSTANDARDCASE", 1, 2) + objects("IFCSLAB", 3, 5), "IFC2X3");
    const auto why = [&](std::string_view facets) { return checked(model, facets).reason; };
    CHECK(why(entity_facet("IFCSLAB")).empty());
    CHECK(why(entity_facet("IFCDOOR")) == "the model has no IFCDOOR");
    CHECK(why(entity_facet("IFCWALL")) ==
          "the model has no IFCWALL; it has 2 IFCWALLSTANDARDCASE, but a subclass does not match");
    CHECK(contains(why(entity_facet("IFCSLAB", "ROOF")), "3 IFCSLAB"));
    CHECK(contains(why(entity_facet("IFCPUMP")), "an IfcFlowMovingDevice whose type is an IfcPumpType"));
    CHECK(contains(why(entity_facet("IFCBRIDGE")), "IFC2X3, has no such entity"));
    CHECK(why(entity_facet("IFCSLAB") + material_facet()) == "the model has 3 IFCSLAB, but none with a material");
    CHECK(why(material_facet()) == "the model has nothing with a material");
}

TEST_CASE("the first failures are kept and all are counted, on any number of threads") {
    std::string data;
    for (int id = 1; id < 1500; id += 2) data += objects("IFCWALL", id, id) + objects("IFCBEAM", id + 1, id + 1);
    const Model model = model_of(data);
    const Ids wanted = ids_of(entity_facet(like("IFC.*")), attribute_facet("GlobalId", like("g.*[13]")));
    const IdsResult alone = check_ids(model, wanted, {.threads = 1, .max_failures = 4, .max_passes = 3});
    const IdsRequirementResult& result = alone.specifications.at(0).requirements.at(0);
    CHECK(result.failed == 1200);
    CHECK(ids(result.failures) == "2 4 5 6");
    CHECK(ids(result.passes) == "1 3 11");
    CHECK(digest_of(check_ids(model, wanted, {.threads = 5, .max_failures = 4, .max_passes = 3})) == digest_of(alone));

    std::uint64_t last = 0;
    const auto watch = [&, caller = std::this_thread::get_id()](std::uint64_t done, std::uint64_t total) {
        CHECK(std::this_thread::get_id() == caller);
        CHECK((done >= last && total == 1500));
        last = done;
        return true;
    };
    check_ids(model, wanted, {.threads = 3, .progress = watch});
    CHECK(last == 1500);
    const auto stop = [](std::uint64_t done, std::uint64_t) { return done == 0; };
    failure(ErrorKind::cancelled, [&] { check_ids(model, wanted, {.progress = stop}); });
}

TEST_CASE("an IDS says the same of one building in any units") {
    const std::string everything = like("IFC(WALL|DOOR|COLUMN|BUILDINGSTOREY).*");
    const Ids wanted = ids_of(entity_facet(everything),
                              attribute_facet("Elevation", limit("minInclusive", "2") + limit("maxInclusive", "6")) +
                                  material_facet() + part_of_facet("", "IFCSITE") + classification_facet(like(".+")));
    for (const std::string_view release : current_releases) {
        const auto check_in = [&](UnitSystem units) {
            return check_ids(generated_model({.release = release, .units = units}), wanted).specifications.at(0);
        };
        const IdsSpecificationResult metric = check_in(UnitSystem::millimetres);
        const IdsSpecificationResult imperial = check_in(UnitSystem::feet);
        for (std::size_t number = 0; number < metric.requirements.size(); ++number) {
            CHECK(metric.requirements[number].passed > 0);
            CHECK(metric.requirements[number].passed == imperial.requirements[number].passed);
        }
    }
}

TEST_CASE("an IDS needs a model with a schema") {
    CHECK_THROWS_AS(check_ids(model_of("#1=A();", "OTHER"), ids_of(material_facet())), Error);
}

}  // namespace
}  // namespace ifcstep::test
