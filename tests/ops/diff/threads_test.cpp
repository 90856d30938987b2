#include <ifcstep/diff.hpp>
#include <ifcstep/read.hpp>

#include "base/text/concat.hpp"
#include "support/models.hpp"

using namespace ifcstep;
using namespace ifcstep::test;

namespace {

/// Walls with a point each, which all hang on one cycle or on one long chain of placements. The newer file is spelled
/// otherwise, has moved every 50th point, has lost the wall 7 and gained another.
std::string placed_walls(bool is_newer) {
    constexpr int walls = 3000;
    constexpr int chain = 200;
    std::string data = "#1=IFCLOCALPLACEMENT(#2,$);#2=IFCLOCALPLACEMENT(#1,$);#3=IFCLOCALPLACEMENT($,$);\n";
    for (int id = 4; id < chain; ++id) data += text::concat('#', id, "=IFCLOCALPLACEMENT(#", id - 1, ",$);\n");
    for (int wall = 0; wall < walls + (is_newer ? 1 : 0); ++wall) {
        if (is_newer && wall == 7) continue;
        const int id = 1000 + 4 * wall;
        const std::string parent = wall % 3 == 0 ? "$" : text::concat('#', wall % 3 == 1 ? 1 : 3 + wall % (chain - 3));
        const char* x = !is_newer ? "1." : wall % 50 == 0 ? "2." : wall % 2 == 0 ? "1.0" : "1.";
        data += text::concat('#', id, "=IFCWALL('w", wall, "',$,$,$,$,#", id + 1, ",$,$,$);\n");
        data += text::concat('#', id + 1, "=IFCLOCALPLACEMENT(", parent, ",#", id + 2, ");\n");
        data += text::concat('#', id + 2, "=IFCAXIS2PLACEMENT3D(#", id + 3, ",$,$);\n");
        data += text::concat('#', id + 3, "=IFCCARTESIANPOINT((", x, ",0.,0.));\n");
    }
    return with_frame(data, "IFC4");
}

std::string listed(const std::vector<ChangedInstance>& changes) {
    std::string out;
    for (const ChangedInstance& change : changes) {
        for (const Difference& difference : change.differences) {
            out += text::concat('#', change.after.id(), ' ', difference.name, ' ', difference.details.size(), '\n');
        }
    }
    return out;
}

}  // namespace

TEST_CASE("differences do not depend on the threads") {
    std::string moved_points;
    std::string moved_walls;
    for (int wall = 0; wall < 3000; wall += 50) {
        moved_points += text::concat('#', 1003 + 4 * wall, " Coordinates 0\n");
        moved_walls += text::concat('#', 1000 + 4 * wall, " ObjectPlacement 1\n");
    }
    for (const unsigned threads : {1U, 2U, 5U}) {
        const Model before = parse(placed_walls(false), {.threads = threads});
        const Model after = parse(placed_walls(true), {.threads = threads});

        const Diff by_id = diff(before, after);
        CHECK(by_id.matching == Matching::id);
        CHECK(listed(by_id.changed) == moved_points);
        CHECK(listed(by_id.affected) == moved_walls);
        CHECK(by_id.removed == pick(before, {1028, 1029, 1030, 1031}));
        CHECK(by_id.added == pick(after, {13000, 13001, 13002, 13003}));

        const Diff by_global_id = diff(before, after, {.matching = Matching::global_id});
        CHECK(listed(by_global_id.changed) == moved_walls);
        CHECK(by_global_id.removed == pick(before, {1028}));
        CHECK(by_global_id.added == pick(after, {13000}));
    }
}
