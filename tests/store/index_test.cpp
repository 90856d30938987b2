// The indexes of a model that is large enough for several threads, beside what its text plainly says.

#include <ifcstep/guid.hpp>

#include <algorithm>

#include "store/index/relationships.hpp"
#include "support/models.hpp"

namespace ifcstep::test {
namespace {

constexpr Id indexed_count = 410'000;

bool is_indexed_wall(Id id) { return id % 20 == 0; }
bool is_indexed_link(Id id) { return id % 20 == 1; }
Id far_target_of(Id id) { return id * 7919 % indexed_count + 1; }
std::string global_id_for(Id id) { return std::to_string(1'000'000'000 + id) + "000000000000"; }

/// Each instance refers to one far away, and all but the walls refer to #20 twice.
std::string indexed_text() {
    std::string data;
    for (Id id = 1; id <= indexed_count; ++id) {
        const std::string far = '#' + std::to_string(far_target_of(id));
        data += '#' + std::to_string(id);
        if (is_indexed_wall(id)) {
            data += "=IFCWALL('" + global_id_for(id) + "'," + far + ");\n";
        } else {
            data += (is_indexed_link(id) ? "=IFCRELNESTS($," : "=IFCPOLYLINE($,") + far + ",(#20,#20));\n";
        }
    }
    return with_frame(data, "IFC4");
}

using PlainReferences = std::vector<std::pair<Id, std::size_t>>;

PlainReferences incoming_to(Instance target) {
    PlainReferences references;
    for (const IncomingReference& each : target.incoming_references())
        references.emplace_back(each.referrer.id(), each.position);
    return references;
}

}  // namespace

TEST_CASE("the indexes do not depend on the threads") {
    std::vector<PlainReferences> expected(indexed_count + 1);
    for (Id id = 1; id <= indexed_count; ++id) {
        expected[far_target_of(id)].emplace_back(id, 1);
        if (!is_indexed_wall(id)) expected[20].insert(expected[20].end(), 2, {id, 2});
    }
    const std::string text = indexed_text();
    for (const unsigned threads : {1, 2, 5}) {
        CAPTURE(threads);
        Model model = parse(text, {.threads = threads});
        std::size_t wrong = incoming_to(model.by_id(20)) != expected[20];
        for (Id id = 1; id <= indexed_count; id += 13) wrong += incoming_to(model.by_id(id)) != expected[id];
        for (Id id = 1; id <= indexed_count; id += 2000)
            wrong += detail::mentions_by_relationships(model.by_id(far_target_of(id))).at(0).relationship.id() != id;
        for (Id id = 20; id <= indexed_count; id += 20) wrong += model.by_guid(global_id_for(id)).id() != id;
        CHECK(wrong == 0);

        const std::vector<Instance> rooted = model.by_type("IfcRoot");
        CHECK(rooted.size() == indexed_count / 10);
        CHECK(std::ranges::is_sorted(rooted));
        CHECK(std::ranges::all_of(rooted, [](Instance each) { return each.id() % 20 < 2; }));
        CHECK(model.create("IfcWall").id() == indexed_count + 1);
    }
}

TEST_CASE("references are counted and listed while most referrers go and come back") {
    constexpr Id count = 10'000;
    std::string data = "#1=A();";
    for (Id id = 2; id <= count + 1; ++id) data += '#' + std::to_string(id) + "=B((#1,#1));";
    Model model = model_of(data, "OWN");
    const Instance shared = model.by_id(1);
    std::size_t wrong = 0;
    for (Id id = 2; id <= count; ++id) {
        wrong += shared.incoming_reference_count() != 2 * (count + 2 - id);
        model.erase(model.by_id(id));
    }
    CHECK(wrong == 0);
    CHECK(incoming_to(shared) == PlainReferences(2, {count + 1, 0}));
    model.by_id(count + 1).set(0, shared);
    CHECK(shared.incoming_reference_count() == 1);
    while (model.undo()) continue;
    CHECK(shared.incoming_reference_count() == 2 * count);
    CHECK(shared.referrers().size() == count);
}

TEST_CASE("a reference far into a record is indexed") {
    std::string gap;
    for (int position = 1; position < 300; ++position) gap += "$,";
    Model model = model_of("#1=A();#2=B(#1," + gap + "#1);#3=B(#1);", "OWN");
    CHECK(incoming_to(model.by_id(1)) == PlainReferences{{2, 0}, {2, 300}, {3, 0}});
    model.by_id(2).set(300, Input());
    CHECK(incoming_to(model.by_id(1)) == PlainReferences{{2, 0}, {3, 0}});
}

TEST_CASE("the highest id follows edits") {
    Model model = model_of("#7=A();#90=A();#8=A();", "OWN");
    CHECK(model.max_id() == 90);
    for (Id id = 91; id < 400; ++id) REQUIRE((model.create("A").id() == id && model.max_id() == id));
    for (Id id = 399; id > 90; --id) {
        model.erase(model.by_id(id));
        REQUIRE(model.max_id() == id - 1);
    }
    for (const Id next : {8, 7, 0}) {
        model.erase(model.by_id(model.max_id()));
        CHECK(model.max_id() == next);
    }
    model.undo();
    CHECK(model.max_id() == 7);
}

}  // namespace ifcstep::test
