#include <algorithm>
#include <limits>
#include <unordered_map>

#include "base/clock.hpp"
#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "ops/ids/report/html_findings.hpp"
#include "ops/ids/report/html_style.hpp"
#include "ops/ids/report/html_summary.hpp"
#include "ops/ids/report/wording.hpp"

namespace ifcstep::ops::reporting {
namespace {

/// About 4 MB, which can still be mailed.
constexpr std::size_t rows_of_a_page = 25'000;

using RowCounts = std::unordered_map<const std::vector<IdsFinding>*, std::size_t>;

/// How many rows each list gets. Failures come before passes.
RowCounts share_rows(Models models, std::optional<std::size_t> max_listed) {
    std::vector<const IdsRequirementResult*> requirements;
    for (const CheckedModel& model : models) {
        for (const IdsResult& result : model.results) {
            for (const IdsSpecificationResult& each : result.specifications) {
                for (const IdsRequirementResult& requirement : each.requirements) requirements.push_back(&requirement);
            }
        }
    }
    RowCounts rows;
    std::size_t left = max_listed ? std::numeric_limits<std::size_t>::max() : rows_of_a_page;
    for (const auto list : {&IdsRequirementResult::failures, &IdsRequirementResult::passes}) {
        std::vector<std::size_t> wanted;
        wanted.reserve(requirements.size());
        for (const IdsRequirementResult* each : requirements)
            wanted.push_back(std::min((each->*list).size(), max_listed.value_or(rows_of_a_page)));
        const std::vector<std::size_t> shares = even_shares(wanted, left);
        for (std::size_t n = 0; n < shares.size(); ++n) {
            rows[&(requirements[n]->*list)] = shares[n];
            left -= shares[n];
        }
    }
    return rows;
}

/// The IDS's title, if the page has just one.
std::string title_of(Models models) {
    std::string title;
    for (const CheckedModel& model : models) {
        for (const IdsResult& result : model.results) {
            if (!title.empty() && title != ids_label(result)) return "Model check";
            title = ids_label(result);
        }
    }
    return title.empty() ? "Model check" : title;
}

std::string subject_of(Models models) {
    return models.size() == 1 ? file_name_of(models.front().file) : counted(models.size(), "model");
}

class HtmlReport {
public:
    HtmlReport(const io::Sink& sink, Models models, const IdsReportOptions& options)
        : out_(sink, options.progress, 0),
          models_(models),
          names_(model_names(models)),
          rows_(share_rows(models, options.max_listed)),
          html_(pending_, text::concat(title_of(models), ": ", subject_of(models)), page_style) {}

    void write() {
        const std::string now = io::time_stamp_now();
        html_.begin("header").element("h1", title_of(models_));
        html_.element("p", text::concat("Check of ", subject_of(models_), ", reported on ", now.substr(0, 10)),
                      "faint");
        html_.end_line().begin("main");
        add_verdict(html_, models_, names_);
        html_.element("p",
                      "Each specification picks out objects of a model, such as its walls, and requires data of them. "
                      "It passes only if every such object meets all its requirements.");
        const bool has_many = models_.size() > 1 || (models_.size() == 1 && models_.front().results.size() > 1);
        if (has_many) add_overview(html_, models_, names_);
        for (std::size_t m = 0; m < models_.size(); ++m) {
            for (std::size_t n = 0; n < models_[m].results.size(); ++n) add_check(m, n, has_many);
        }
        html_.end_line();
        add_footer();
        html_.finish();
        pass_on();
        out_.finish();
    }

private:
    void add_check(std::size_t model_number, std::size_t ids_number, bool has_many) {
        const CheckedModel& model = models_[model_number];
        const IdsResult& result = model.results[ids_number];
        const std::string& name = names_[model_number];
        const std::string anchor = anchor_of(model_number, ids_number);
        html_.begin("h2").attribute("id", anchor);
        html_.text(!has_many                   ? "Summary"
                   : model.results.size() == 1 ? name
                                               : name + ": " + ids_label(result))
            .end_line();
        add_summary(html_, result, anchor);
        add_details(html_, model, result);
        if (!has_many) html_.element("h2", "The specifications in detail");
        for (std::size_t n = 0; n < result.specifications.size(); ++n)
            add_specification(result.specifications[n], anchor_of(anchor, n));
    }

    void add_specification(const IdsSpecificationResult& result, const std::string& anchor) {
        const IdsSpecification& specification = result.specification;
        html_.begin("section", text::concat("specification ", css_class_of(verdict_of(result))));
        add_badge(html_.attribute("id", anchor).begin("h3"), verdict_of(result));
        html_.text(specification_label(specification)).end_line();
        if (const std::string_view prose = text::trimmed(specification.description); !prose.empty())
            html_.element("p", prose, "prose");
        html_.begin("dl");
        add_detail(html_, "Applies to", specification.applicability);
        add_detail(html_, "Result", capitalized(outcome_of(result)));
        add_detail(html_, "Instructions", specification.instructions);
        html_.end_line();
        for (std::size_t n = 0; n < result.requirements.size() && result.applicable != 0; ++n)
            add_requirement(specification.requirements[n], result.requirements[n]);
        html_.end_line();
        pass_on();
    }

    void add_requirement(const IdsRequirement& requirement, const IdsRequirementResult& result) {
        const bool ok = result.failed == 0;
        const std::uint64_t total = result.passed + result.failed;
        add_badge(html_.begin("div", "requirement").begin("h4"), ok ? Verdict::pass : Verdict::fail);
        html_.text(requirement.description).text(" ");
        html_.element("span", '(' + tally(ok ? total : result.failed, total, "object", ok ? "pass" : "fail") + ')',
                      "faint");
        html_.end_line();
        if (!ok && !(requirement.instructions.empty() && requirement.uri.empty())) {
            html_.begin("dl");
            add_detail(html_, "Instructions", requirement.instructions);
            if (!requirement.uri.empty()) html_.element("dt", "Definition").begin("dd").address(requirement.uri).end();
            html_.end_line();
        }
        add_failure_tables(html_, result, rows_.at(&result.failures));
        add_pass_table(html_, result, rows_.at(&result.passes));
        html_.end_line();
        pass_on();
    }

    void add_footer() {
        html_.begin("footer").element("p",
                                      "To find an object in a model viewer, search for its GlobalId. \"In the file\" "
                                      "gives its number and its line in the model's text. Measures are in SI units, "
                                      "such as metres, whatever units the model uses.");
        html_.element("p",
                      "Checked by ifcstep " IFCSTEP_VERSION " against an Information Delivery Specification (IDS).");
        html_.end_line();
    }

    void pass_on() {
        out_ << pending_;
        pending_.clear();
    }

    io::Output out_;
    Models models_;
    std::vector<std::string> names_;
    RowCounts rows_;
    std::string pending_;
    formats::HtmlWriter html_;
};

}  // namespace

void write_html(const io::Sink& sink, Models models, const IdsReportOptions& options) {
    HtmlReport(sink, models, options).write();
}

}  // namespace ifcstep::ops::reporting
