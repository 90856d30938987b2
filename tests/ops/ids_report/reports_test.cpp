#include <ifcstep/ids_report.hpp>
#include <ifcstep/read.hpp>

#include <sstream>

#include "base/named_uuid.hpp"
#include "ops/ids/report/html_findings.hpp"
#include "ops/ids/report/wording.hpp"
#include "support/checks.hpp"
#include "support/files.hpp"

using namespace ifcstep;
using namespace ifcstep::test;
using namespace ifcstep::ops::reporting;

namespace {

/// A specification for each count, with one requirement that so many walls fail.
CheckedModel failing_walls(const std::vector<std::size_t>& counts) {
    IdsResult result{.ids_file = "client/rules.ids"};
    for (const std::size_t count : counts) {
        IdsRequirementResult walls{.failed = count};
        for (std::size_t n = 1; n <= count; ++n)
            walls.failures.push_back({.id = n, .entity = "IfcWall", .reason = "bad"});
        result.specifications.push_back(
            {.specification = {.name = "Walls", .requirements = {{.description = "Be good"}}},
             .applicable = count,
             .failed = count,
             .requirements = {walls}});
    }
    return {.file = "models/walls.ifc", .results = {result}};
}

std::string report_of(const CheckedModel& model, IdsReportFormat format, const IdsReportOptions& options = {}) {
    std::ostringstream out;
    write_ids_report(out, {&model, 1}, format, options);
    return out.str();
}

std::size_t occurrences(std::string_view whole, std::string_view part) {
    std::size_t count = 0;
    for (std::size_t at = whole.find(part); at != std::string_view::npos; at = whole.find(part, at + 1)) ++count;
    return count;
}

constexpr IdsReportFormat all_formats[] = {IdsReportFormat::text, IdsReportFormat::json, IdsReportFormat::html,
                                           IdsReportFormat::bcf};

}  // namespace

TEST_CASE("report: a checked model has its details and a result for each IDS") {
    const Ids ids = Ids::load(fixture("handover.ids"));
    const CheckedModel model = check_model(read(fixture("tower.ifc")), std::vector{ids, ids});
    CHECK(model.schema == "IFC4");
    CHECK(model.project == "Tower");
    CHECK(model.project_global_id == "3QXTtjOCDCZ9oboBuFsri6");
    CHECK(model.application == "ifcstep");
    CHECK(model.time_stamp == "2026-01-01T12:00:00");
    CHECK(model.results.size() == 2);
    CHECK(!model.ok());
}

TEST_CASE("report: a model that was not read whole does not pass") {
    CHECK(CheckedModel{.file = "a.ifc"}.ok());
    CHECK(!CheckedModel{.file = "a.ifc", .error = "cut short"}.ok());
    const CheckedModel damaged{.file = "a.ifc", .read_errors = 2};
    CHECK(!damaged.ok());
    CHECK(contains(report_of(damaged, IdsReportFormat::text), "damaged in 2 places"));
    CHECK(contains(report_of(damaged, IdsReportFormat::html), "The model is damaged"));
}

TEST_CASE("report: the rows of a page are shared out, and it says what is left out") {
    const std::string page = report_of(failing_walls({30'000, 3}), IdsReportFormat::html);
    CHECK(occurrences(page, "<td>IfcWall</td>") == 25'000);
    CHECK(contains(page, "5,003 more objects are not listed"));
    CHECK(occurrences(page, "class=\"left-out\"") == 1);
    CHECK(!contains(page, "models/"));

    CHECK(even_shares({10, 1, 0, 10}, 10) == std::vector<std::size_t>{4, 1, 0, 5});
    CHECK(even_shares({2, 3}, 100) == std::vector<std::size_t>{2, 3});
    CHECK(even_shares({}, 5).empty());
}

TEST_CASE("report: failures that the check did not keep are counted") {
    CheckedModel model = failing_walls({8});
    model.results[0].specifications[0].requirements[0].failures.resize(2);
    CHECK(contains(report_of(model, IdsReportFormat::text), "and 6 more"));
    CHECK(contains(report_of(model, IdsReportFormat::html), "no details of 6 more failures"));
}

TEST_CASE("report: failures are grouped by their outcome, and rare ones go together") {
    std::vector<IdsFinding> failures;
    for (const std::string_view reason : {"a", "b", "c", "b", "c", "d", "c", "b", "c", "a"})
        failures.push_back({.id = failures.size(), .reason = std::string(reason)});
    std::string found;
    for (const FailureGroup& group : group_by_outcome(failures)) {
        found += group.outcome + ':';
        for (const IdsFinding* member : group.members) found += std::to_string(member->id);
        found += ' ';
    }
    CHECK(found == "c:2468 b:137 :059 ");
}

TEST_CASE("report: models have folders in their names only to tell them apart") {
    const std::vector<CheckedModel> models{{"/jobs/a1/x.ifc"}, {"/jobs/a2/old/x.ifc"}, {"C:\\jobs\\y.ifc"}, {"jobs/"}};
    CHECK(model_names(models) == std::vector<std::string>{"a1/x.ifc", "a2/old/x.ifc", "y.ifc", "jobs/"});
}

TEST_CASE("report: counts are put in words") {
    CHECK(with_commas(999) == "999");
    CHECK(with_commas(1'234'567) == "1,234,567");
    CHECK(tally(1, 1, "object", "pass") == "1 of 1 object passes");
    CHECK(tally(2, 1'000, "object", "fail") == "2 of 1,000 objects fail");
    CHECK(on_one_line(" a\r\n\t b ") == "a b");
}

TEST_CASE("report: UUIDs are those of version 5") {
    // From Python's hashlib and uuid. The lengths lie around those at which SHA-1 needs another block.
    CHECK(uuid_for_name("") == "044f13e8-37bb-562f-a38e-6346fa258e04");
    CHECK(uuid_for_name(std::string(39, '\xC3')) == "7f11272f-ee9e-5fe6-a2cb-240f461f5381");
    CHECK(uuid_for_name(std::string(40, '\xC3')) == "1630a145-1f08-5114-b691-3fe3fa791834");
    CHECK(uuid_for_name(std::string(48, '\xC3')) == "fb87fca7-6200-5733-99ea-c5be71c9424f");
    CHECK(uuid_for_name(std::string(200, '\xC3')) == "1b91ba5c-b026-5375-8f75-6274004ccf41");
}

TEST_CASE("report: results that contradict themselves are refused") {
    CheckedModel model = failing_walls({2});
    SUBCASE("a missing requirement") { model.results[0].specifications[0].specification.requirements.clear(); }
    SUBCASE("too many failures") { model.results[0].specifications[0].requirements[0].failed = 1; }
    for (const IdsReportFormat format : all_formats)
        CHECK(contains(failure(ErrorKind::refused, [&] { report_of(model, format); }), "'Walls'"));
}

TEST_CASE("report: a cancelled one leaves the old file") {
    const ScratchFolder folder;
    write_file(folder / "report", "old");
    const CheckedModel model = failing_walls({2});
    const IdsReportOptions cancelling{.progress = [](std::uint64_t, std::uint64_t) { return false; }};
    for (const IdsReportFormat format : all_formats)
        failure(ErrorKind::cancelled, [&] { write_ids_report(folder / "report", {&model, 1}, format, cancelling); });
    CHECK(file_text(folder / "report") == "old");
    CHECK(folder.count_files() == 1);
}
