#include "ops/repair/report.hpp"

#include <algorithm>

#include "base/text/concat.hpp"
#include "base/text/counted.hpp"
#include "base/text/words.hpp"
#include "ifc/editing.hpp"
#include "ifc/report_entries.hpp"
#include "ops/repair/likely_schema.hpp"
#include "ops/validate/examine.hpp"
#include "ops/validate/wording.hpp"

namespace ifcstep::repairing {
namespace {

ReportEntry entry_for(const validation::Finding& finding) {
    if (!finding.instance || ifc::is_header_record(*finding.instance)) return {finding.rule, finding.message};
    ReportEntry entry = ifc::entry_about(*finding.instance, finding.rule, {});
    // The entry names the instance already.
    std::string_view message = finding.message;
    text::take_prefix(message, text::concat(entry.entity, " #", *entry.id, ": "));
    entry.message = message;
    return entry;
}

void add_reader_findings(const Model& model, RepairReport& report) {
    const Validation read = validation::reader_findings(model);
    for (const Diagnostic& finding : read.findings) {
        std::string_view message = finding.message;
        if (finding.id) text::take_prefix(message, text::concat('#', *finding.id, ": "));
        (finding.severity == Severity::error ? report.unresolved : report.warnings)
            .push_back({.rule = finding.rule,
                        .message = text::concat("line ", finding.line, ": ", message),
                        .id = finding.id});
    }
    report.errors_left += read.errors;
}

void add_findings(const Model& model, const validation::Examination& found, RepairReport& report) {
    const std::size_t listed = std::min(found.findings.size(), ValidateOptions().max_findings);
    for (const validation::Finding& finding : std::span(found.findings).first(listed)) {
        const bool is_only_unchecked = finding.rule == "no-schema" && !model.schema_name().empty();
        (is_only_unchecked ? report.warnings : report.unresolved).push_back(entry_for(finding));
    }
    report.errors_left += found.total();
    report.unchecked_rules = found.unchecked_rules;
}

}  // namespace

void report_what_is_left(const Model& model, const validation::Examination& found, const std::optional<Rules>& rules,
                         const Progress& progress, RepairReport& report) {
    if (const std::optional<LikelySchema> likely = likely_schema(model, found)) {
        report.likely_schema = likely->name;
        report.unresolved.push_back(
            {"wrong-schema",
             text::concat(
                 "FILE_SCHEMA seems to be wrong: ", likely->declared_misfits, " instances do not fit ",
                 model.schema_name(), ", and ", likely->misfits, " do not fit ", likely->name,
                 "; correct it and repair again, for until then the repairs that could lose data are not made")});
    }
    add_reader_findings(model, report);
    if (!rules) return add_findings(model, found, report);
    const unsigned threads = detail::Access::store(model).threads;
    add_findings(
        model,
        validation::examine(model, {.rules = rules, .threads = threads, .progress = progress}, {.skips_lines = true}),
        report);
}

}  // namespace ifcstep::repairing

namespace ifcstep {

std::string to_string(const RepairReport& report) {
    std::string out = to_string(static_cast<const Report&>(report));
    out += text::concat(text::counted(report.changes.size(), "change"), "; ",
                        text::counted(report.errors_left, "error"), " left");
    if (report.unchecked_rules > 0)
        out +=
            text::concat("; ", text::counted(report.unchecked_rules, "rule"), " not checked without the EXPRESS file");
    return out += '\n';
}

void append_json(std::string& out, const RepairReport& report) {
    JsonWriter json(out);
    ifc::write_members(json.begin_object(), report);
    json.member("errors_left", report.errors_left).member("unchecked_rules", report.unchecked_rules);
    json.member("likely_schema", report.likely_schema.empty() ? std::nullopt : std::optional(report.likely_schema));
    json.end_object();
}

}  // namespace ifcstep
