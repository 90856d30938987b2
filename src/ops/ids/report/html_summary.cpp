#include "ops/ids/report/html_summary.hpp"

#include <algorithm>

#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "base/text/dates.hpp"
#include "ops/ids/report/wording.hpp"

namespace ifcstep::ops::reporting {
namespace {

void begin_summary_table(formats::HtmlWriter& html, std::string_view subject, std::string_view total) {
    html.begin("table", "summary").begin("thead").begin("tr").element("th", "Result").element("th", subject);
    html.element("th", total, "count").element("th", "Failed", "count").element("th", "Passed", "share");
    html.end().end().begin("tbody");
}

/// Leaves the second cell open.
void begin_summary_row(formats::HtmlWriter& html, Verdict verdict) {
    add_badge(html.begin("tr").begin("td"), verdict);
    html.end().begin("td");
}

void end_summary_row(formats::HtmlWriter& html, std::uint64_t total, std::uint64_t failed) {
    html.end().element("td", with_commas(total), "count").element("td", with_commas(failed), "count");
    html.begin("td", "share");
    if (total != 0) {
        // Rounded down, so that only what has no failure shows 100%.
        const std::string percent = text::concat(100 * (total - std::min(failed, total)) / total, '%');
        html.begin("span", "bar").begin("span").attribute("style", "width:" + percent).end().end().text(percent);
    }
    html.end().end_line();
}

void add_link(formats::HtmlWriter& html, const std::string& anchor, std::string_view label) {
    html.begin("a").attribute("href", '#' + anchor).text(label).end();
}

}  // namespace

Verdict verdict_of(const IdsSpecificationResult& result) noexcept {
    const bool is_idle = result.applicable == 0 && result.specification.cardinality != IdsCardinality::prohibited;
    return !result.ok ? Verdict::fail : is_idle ? Verdict::idle : Verdict::pass;
}

std::string_view css_class_of(Verdict verdict) noexcept {
    return verdict == Verdict::pass ? "pass" : verdict == Verdict::fail ? "fail" : "idle";
}

void add_badge(formats::HtmlWriter& html, Verdict verdict) {
    html.element("span", verdict == Verdict::fail ? "Failed" : "Passed", text::concat("badge ", css_class_of(verdict)));
    html.text(" ");
}

std::string anchor_of(std::size_t model, std::size_t ids) { return text::concat("check-", model + 1, '-', ids + 1); }

std::string anchor_of(const std::string& ids_anchor, std::size_t specification) {
    return text::concat(ids_anchor, '-', specification + 1);
}

void add_verdict(formats::HtmlWriter& html, Models models, const std::vector<std::string>& names) {
    std::size_t failed_models = 0;
    std::size_t specifications = 0;
    std::size_t failed = 0;
    for (const CheckedModel& model : models) {
        failed_models += model.ok() ? 0 : 1;
        for (const IdsResult& result : model.results) {
            specifications += result.specifications.size();
            failed += count_failed(result);
        }
    }
    const bool ok = failed_models == 0;
    std::string verdict;
    if (models.size() != 1) {
        verdict = tally(ok ? models.size() : failed_models, models.size(), "model", ok ? "pass" : "fail");
    } else if (ok || failed != 0) {
        verdict = text::concat("The model ", ok ? "passes " : "fails ", with_commas(ok ? specifications : failed),
                               " of ", counted(specifications, "specification"));
    } else {
        verdict = models.front().error.empty() ? "The model is damaged" : "The model could not be checked";
    }
    html.begin("div", ok ? "verdict pass" : "verdict fail").element("b", verdict);
    for (std::size_t m = 0; m < models.size(); ++m) {
        const CheckedModel& model = models[m];
        if (model.error.empty() && model.read_errors == 0) continue;
        const std::string trouble = model.error.empty() ? damage_warning(model) : "not checked: " + model.error;
        html.element("p", text::concat(names[m], ": ", trouble));
    }
    html.end_line();
}

void add_overview(formats::HtmlWriter& html, Models models, const std::vector<std::string>& names) {
    begin_summary_table(html, "Model", "Specifications");
    for (std::size_t m = 0; m < models.size(); ++m) {
        const CheckedModel& model = models[m];
        if (!model.error.empty()) {
            begin_summary_row(html, Verdict::fail);
            html.text(names[m]).element("div", "Could not be checked", "faint");
            end_summary_row(html, 0, 0);
        }
        for (std::size_t n = 0; n < model.results.size(); ++n) {
            const IdsResult& result = model.results[n];
            begin_summary_row(html, result.ok() && model.read_errors == 0 ? Verdict::pass : Verdict::fail);
            add_link(html, anchor_of(m, n), names[m]);
            if (model.results.size() > 1) html.element("div", ids_label(result), "faint");
            if (model.read_errors != 0) html.element("div", "Damaged", "faint");
            end_summary_row(html, result.specifications.size(), count_failed(result));
        }
    }
    html.end().end_line();
}

void add_summary(formats::HtmlWriter& html, const IdsResult& result, const std::string& anchor) {
    begin_summary_table(html, "Specification", "Objects");
    for (std::size_t n = 0; n < result.specifications.size(); ++n) {
        const IdsSpecificationResult& each = result.specifications[n];
        begin_summary_row(html, verdict_of(each));
        add_link(html, anchor_of(anchor, n), specification_label(each.specification));
        if (each.applicable == 0 || each.specification.cardinality == IdsCardinality::prohibited)
            html.element("div", capitalized(outcome_of(each)), "faint");
        end_summary_row(html, each.applicable, each.failed);
    }
    html.end().end_line();
}

void add_details(formats::HtmlWriter& html, const CheckedModel& model, const IdsResult& result) {
    html.begin("div", "cards").begin("section").element("h3", "The model").begin("dl");
    add_detail(html, "File", file_name_of(model.file));
    add_detail(html, "Project", model.project);
    add_detail(html, "Format", model.schema);
    add_detail(html, "Made with", model.application);
    std::string saved = model.time_stamp;
    if (text::is_iso_date_time(saved)) saved[saved.find('T')] = ' ';
    add_detail(html, "Saved", saved);
    html.end().end_line().begin("section").element("h3", "The requirements").begin("dl");
    add_detail(html, "File", file_name_of(result.ids_file));
    add_detail(html, "Title", result.info.title);
    add_detail(html, "Version", result.info.version);
    add_detail(html, "Date", result.info.date);
    add_detail(html, "Author", result.info.author);
    add_detail(html, "Purpose", result.info.purpose);
    add_detail(html, "Milestone", result.info.milestone);
    add_detail(html, "Description", result.info.description);
    add_detail(html, "Copyright", result.info.copyright);
    html.end().end().end_line();
}

void add_detail(formats::HtmlWriter& html, std::string_view term, std::string_view content) {
    if (!text::trimmed(content).empty()) html.element("dt", term).element("dd", text::trimmed(content));
}

}  // namespace ifcstep::ops::reporting
