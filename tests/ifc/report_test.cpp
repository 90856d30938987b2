#include <algorithm>

#include "ifc/report_entries.hpp"
#include "support/models.hpp"

namespace ifcstep::test {

TEST_CASE("a report's entry names its object, and is safe to print") {
    Model model("IFC4");
    const Instance wall = model.create_with("IfcWall", {{"GlobalId", "2O2Fr$t4X7Zf8NOew3FLOH"}, {"Name", "N\x1b[2J"}});
    const ReportEntry entry = ifc::entry_about(wall, "moved", "it has moved");
    CHECK(to_string(entry) == R"(#1 IfcWall "N\x1B[2J" (2O2Fr$t4X7Zf8NOew3FLOH): it has moved)");
    CHECK(to_string(ReportEntry{.message = "it has no project", .file = "b.ifc"}) == "b.ifc: it has no project");
}

TEST_CASE("a report's text counts the entries past twenty of a rule, and its JSON has all") {
    Report report{.changes = std::vector<ReportEntry>(25, {.rule = "many", .message = "again"})};
    report.changes.push_back({.rule = "rare", .message = "once", .id = 7});
    const std::string text = to_string(report);
    CHECK(std::ranges::count(text, '\n') == 22);
    CHECK(text.ends_with("changed: #7: once\nchanged: 5 more of the kind many\n"));

    std::string json;
    append_json(json, report);
    CHECK(std::ranges::count(json, '{') == 27);
    CHECK(json.ends_with(R"({"rule":"rare","message":"once","file":null,"id":7,"entity":null,"global_id":null,)"
                         R"("name":null}],"warnings":[],"unresolved":[]})"));
}

}  // namespace ifcstep::test
