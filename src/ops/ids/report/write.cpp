#include <ifcstep/file_path.hpp>

#include <system_error>

#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "io/write/save.hpp"
#include "ops/ids/report/reports.hpp"

namespace ifcstep {
namespace {

using ops::reporting::Models;

/// The caller may have made or changed the results.
void require_consistent(const IdsSpecificationResult& result) {
    bool is_consistent = result.requirements.size() == result.specification.requirements.size();
    for (const IdsRequirementResult& each : result.requirements)
        is_consistent = is_consistent && each.failures.size() <= each.failed && each.passes.size() <= each.passed;
    if (!is_consistent) {
        throw Error(ErrorKind::refused,
                    text::concat("the counts of '", result.specification.name, "' do not fit its lists"));
    }
}

void write_report(const io::Sink& sink, Models models, IdsReportFormat format, const IdsReportOptions& options) {
    for (const CheckedModel& model : models) {
        for (const IdsResult& result : model.results) {
            for (const IdsSpecificationResult& each : result.specifications) require_consistent(each);
        }
    }
    switch (format) {
        case IdsReportFormat::text: return ops::reporting::write_text(sink, models, options);
        case IdsReportFormat::json: return ops::reporting::write_json(sink, models, options);
        case IdsReportFormat::html: return ops::reporting::write_html(sink, models, options);
        case IdsReportFormat::bcf: return ops::reporting::write_bcf(sink, models, options);
    }
}

void require_no_input(const std::filesystem::path& path, Models models) {
    const std::string name = path_to_utf8(path);
    const auto refuse = [&](std::string_view cause) {
        throw Error(ErrorKind::refused, text::concat("cannot write a report to ", name, ": ", cause));
    };
    const auto leads_to = [&](const std::string& file) {
        std::error_code is_missing;
        return std::filesystem::equivalent(path, path_from_utf8(file), is_missing);
    };
    for (const CheckedModel& model : models) {
        if (leads_to(model.file)) refuse("it is a model of this check");
        for (const IdsResult& result : model.results) {
            if (leads_to(result.ids_file)) refuse("it is an IDS of this check");
        }
    }
    // In `--html *.ifc`, the first model is no input.
    for (const std::string_view extension : {".ifc", ".ifczip", ".ifcxml", ".ids"}) {
        if (text::ends_ignoring_case(name, extension)) refuse("that is the name of a model or an IDS");
    }
}

}  // namespace

void write_ids_report(std::ostream& out, std::span<const CheckedModel> models, IdsReportFormat format,
                      const IdsReportOptions& options) {
    io::write_to_stream(out, [&](const io::Sink& sink) { write_report(sink, models, format, options); });
}

void write_ids_report(const std::filesystem::path& path, std::span<const CheckedModel> models, IdsReportFormat format,
                      const IdsReportOptions& options) {
    require_no_input(path, models);
    io::write_to_file(path, [&](const io::Sink& sink) { write_report(sink, models, format, options); });
}

}  // namespace ifcstep
