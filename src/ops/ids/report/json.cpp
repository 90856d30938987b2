#include <ifcstep/json_writer.hpp>

#include <algorithm>
#include <limits>
#include <set>
#include <utility>

#include "ops/ids/report/reports.hpp"

namespace ifcstep::ops::reporting {
namespace {

/// The lists of files, of IDS files and of specifications lie side by side, so the shape is one for any number of them.
class JsonReport {
public:
    JsonReport(const io::Sink& sink, const IdsReportOptions& options)
        : out_(sink, options.progress, 0),
          max_listed_(options.max_listed.value_or(std::numeric_limits<std::size_t>::max())) {}

    void write(Models models) {
        const bool ok = std::all_of(models.begin(), models.end(), [](const CheckedModel& each) { return each.ok(); });
        json_.begin_object().member("ok", ok).key("files").begin_array();
        for (const CheckedModel& model : models) add_file(model);

        json_.new_line().end_array().key("ids").begin_array();
        std::set<std::pair<std::string_view, std::string_view>> seen;
        for (const CheckedModel& model : models) {
            for (const IdsResult& result : model.results) {
                if (seen.emplace(result.ids_file, result.info.title).second) add_ids(result);
            }
        }

        json_.new_line().end_array().key("specifications").begin_array();
        for (const CheckedModel& model : models) {
            for (const IdsResult& result : model.results) {
                for (const IdsSpecificationResult& each : result.specifications) add_specification(model, result, each);
            }
        }
        json_.new_line().end_array().end_object();
        out_ << pending_ << "\n";
        out_.finish();
    }

private:
    /// Null where there is none.
    JsonWriter& optional_text(JsonWriter::Key key, const std::string& content) {
        return content.empty() ? json_.member(key, nullptr) : json_.member(key, content);
    }

    void add_file(const CheckedModel& model) {
        json_.new_line().begin_object().member("file", model.file).member("ok", model.ok());
        optional_text("error", model.error).member("read_errors", model.read_errors);
        optional_text("schema", model.schema);
        optional_text("project", model.project);
        optional_text("project_global_id", model.project_global_id);
        optional_text("application", model.application);
        optional_text("time_stamp", model.time_stamp).end_object();
    }

    void add_ids(const IdsResult& result) {
        json_.new_line().begin_object().member("file", result.ids_file);
        optional_text("title", result.info.title);
        optional_text("description", result.info.description);
        optional_text("version", result.info.version);
        optional_text("date", result.info.date);
        optional_text("author", result.info.author);
        optional_text("purpose", result.info.purpose);
        optional_text("milestone", result.info.milestone);
        optional_text("copyright", result.info.copyright).end_object();
    }

    void add_specification(const CheckedModel& model, const IdsResult& ids, const IdsSpecificationResult& result) {
        const IdsSpecification& specification = result.specification;
        json_.new_line().begin_object().member("file", model.file).member("ids", ids.ids_file);
        json_.member("name", specification.name).member("ok", result.ok).member("applicable", result.applicable);
        json_.member("passed", result.passed).member("failed", result.failed);
        optional_text("reason", result.reason);
        optional_text("identifier", specification.identifier);
        optional_text("description", specification.description);
        optional_text("instructions", specification.instructions);
        json_.member("ifc_versions", specification.ifc_versions).member("line", specification.line);
        json_.member("cardinality", to_string(specification.cardinality));
        json_.member("applicability", specification.applicability).key("requirements").begin_array();
        for (std::size_t n = 0; n < result.requirements.size(); ++n)
            add_requirement(specification.requirements[n], result.requirements[n]);
        json_.end_array().end_object();
        pass_on();
    }

    void add_requirement(const IdsRequirement& requirement, const IdsRequirementResult& result) {
        json_.new_line().begin_object().member("description", requirement.description);
        json_.member("facet", to_string(requirement.facet)).member("cardinality", to_string(requirement.cardinality));
        optional_text("instructions", requirement.instructions);
        optional_text("uri", requirement.uri).member("line", requirement.line);
        json_.member("passed", result.passed).member("failed", result.failed);
        add_findings("failures", result.failures);
        add_findings("passes", result.passes);
        json_.end_object();
    }

    void add_findings(JsonWriter::Key key, std::span<const IdsFinding> findings) {
        json_.key(key).begin_array();
        for (const IdsFinding& finding : findings.first(std::min(findings.size(), max_listed_))) {
            json_.new_line().begin_object().member("id", finding.id);
            optional_text("global_id", finding.global_id).member("entity", finding.entity);
            optional_text("name", finding.name).member("line", finding.line).member("found", finding.found);
            optional_text("reason", finding.reason).end_object();
            pass_on();
        }
        json_.end_array();
    }

    void pass_on() {
        out_ << pending_;
        pending_.clear();
    }

    io::Output out_;
    std::size_t max_listed_;
    std::string pending_;
    JsonWriter json_{pending_};
};

}  // namespace

void write_json(const io::Sink& sink, Models models, const IdsReportOptions& options) {
    JsonReport(sink, options).write(models);
}

}  // namespace ifcstep::ops::reporting
