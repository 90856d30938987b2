#include <algorithm>

#include "base/text/concat.hpp"
#include "ops/ids/report/reports.hpp"
#include "ops/ids/report/wording.hpp"

namespace ifcstep::ops::reporting {
namespace {

class TextReport {
public:
    TextReport(const io::Sink& sink, const IdsReportOptions& options)
        : out_(sink, options.progress, 0), max_listed_(options.max_listed.value_or(5)), colour_(options.colour) {}

    void add(const CheckedModel& model) {
        if (!model.error.empty()) line(0, text::concat(model.file, ": not checked: ", model.error));
        for (const IdsResult& result : model.results) add(model, result);
        if (model.read_errors != 0) line(0, text::concat(model.file, ": ", damage_warning(model)));
    }

    void finish() { out_.finish(); }

private:
    void add(const CheckedModel& model, const IdsResult& result) {
        out_ << painted("1", printable(text::concat(model.file, " against ", ids_label(result)))) << "\n";
        for (const IdsSpecificationResult& each : result.specifications) add(each);
        const std::size_t total = result.specifications.size();
        const std::size_t failed = count_failed(result);
        const std::string verdict =
            failed != 0 ? tally(failed, total, "specification", "fail") : tally(total, total, "specification", "pass");
        line(0, text::concat(model.file, ": ", verdict));
    }

    void add(const IdsSpecificationResult& result) {
        const IdsSpecification& specification = result.specification;
        out_ << (result.ok ? painted("32", "pass") : painted("1;31", "FAIL"));
        line(2, text::concat(specification_label(specification), ": ", outcome_of(result)));
        if (!result.ok) {
            line(6, "Applies to: " + specification.applicability);
            add_instructions(6, specification.instructions);
        }
        for (std::size_t n = 0; n < result.requirements.size(); ++n)
            add(specification.requirements[n], result.requirements[n]);
    }

    void add(const IdsRequirement& requirement, const IdsRequirementResult& result) {
        const std::uint64_t total = result.passed + result.failed;
        if (result.failed != 0) {
            line(6, text::concat(requirement.description, ": ", tally(result.failed, total, "object", "fail")));
            add_instructions(8, requirement.instructions);
            add(result.failures, result.failed);
        }
        if (!result.passes.empty()) {
            line(6, text::concat(requirement.description, ": ", tally(result.passed, total, "object", "pass")));
            add(result.passes, result.passed);
        }
    }

    void add(const std::vector<IdsFinding>& findings, std::uint64_t count) {
        const std::size_t listed = std::min(findings.size(), max_listed_);
        for (const IdsFinding& finding : std::span(findings).first(listed)) {
            std::string row = finding.line != 0 ? text::concat("line ", finding.line, ": ") : "";
            row += object_label(finding);
            if (!finding.global_id.empty()) row += text::concat(" (", on_one_line(finding.global_id, 40), ')');
            if (const std::string outcome = outcome_of(finding); !outcome.empty()) row.append(": ").append(outcome);
            line(8, row);
        }
        if (listed != 0 && listed < count) line(8, text::concat("and ", with_commas(count - listed), " more"));
    }

    void add_instructions(std::size_t indent, std::string_view instructions) {
        if (const std::string brief = on_one_line(instructions); !brief.empty()) line(indent, "Instructions: " + brief);
    }

    void line(std::size_t indent, std::string_view content) {
        out_ << std::string(indent, ' ') << printable(content) << "\n";
    }

    std::string painted(std::string_view style, const std::string& content) const {
        return colour_ ? text::concat("\x1B[", style, 'm', content, "\x1B[0m") : content;
    }

    io::Output out_;
    std::size_t max_listed_;
    bool colour_;
};

}  // namespace

void write_text(const io::Sink& sink, Models models, const IdsReportOptions& options) {
    TextReport report(sink, options);
    for (const CheckedModel& model : models) report.add(model);
    report.finish();
}

}  // namespace ifcstep::ops::reporting
