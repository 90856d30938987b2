#include <ifcstep/extract.hpp>

#include <random>

#include "ifc/removal/invariants.hpp"

namespace ifcstep::test {

TEST_CASE("extracting anything from a valid model gives a valid model in which it has its place") {
    std::mt19937 random(13);
    for (const Model& model : valid_models()) {
        CAPTURE(model.file_name());
        CAPTURE(model.schema_name());
        const Invariants invariants(model);
        for (const Instance instance : sample_of(model, random)) {
            CAPTURE(instance.id());
            const Model part = extract(model, {&instance, 1});
            CHECK(part.by_id(instance.id()).raw() == instance.raw());
            CHECK(invariants.broken_in(part) == "");
        }
    }
}

TEST_CASE("an extract has the parts of all that comes, and the children of what is chosen") {
    const Model model = halt();
    const auto found = [&](Id chosen, std::string_view entity) {
        return ids(extract(model, pick(model, {chosen})).by_type(entity));
    };
    CHECK(found(70, "IfcPort") == "71 74");
    CHECK(found(95, "IfcProduct") == "80 82 84 95");
    CHECK(found(150, "IfcObject") == "150 151 152 155 157");
    CHECK(found(113, "IfcObject") == "110 111 113 115 116");
    CHECK(found(122, "IfcObject") == "20 22 24 42 44 46 122 123");
    CHECK(found(46, "IfcElement") == "42 44 46");
    CHECK(found(60, "IfcGrid") == "50");
    CHECK(found(140, "IfcClassificationReference") == "141 142");
    // A document brings the references that serve no other object.
    CHECK(found(70, "IfcDocumentReference") == "131");
    CHECK(found(46, "IfcDocumentReference") == "131 132");
}

TEST_CASE("the relationships of an extract do not list what damage took") {
    Model model = tower();
    model.erase(model.by_id(50));
    const Model part = extract(model, pick(model, {1}));
    CHECK(count_dangling(part) == 0);
    CHECK(ids(part.by_type("IfcWall")) == "40 60");
}

TEST_CASE("an extract has nothing to undo, and can be cancelled") {
    const Model model = tower();
    CHECK(!extract(model, pick(model, {80})).undo());
    const Progress cancel = [](std::uint64_t, std::uint64_t) { return false; };
    failure(ErrorKind::cancelled, [&] { extract(model, pick(model, {80}), {.progress = cancel}); });
    failure(ErrorKind::refused, [&] { extract(model, model.header().records()); });
}

}  // namespace ifcstep::test
