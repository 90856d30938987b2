#include "ops/ids/report/html_findings.hpp"

#include <algorithm>
#include <numeric>
#include <span>

#include "base/text/concat.hpp"
#include "base/text/shorten.hpp"
#include "ops/ids/report/wording.hpp"

namespace ifcstep::ops::reporting {
namespace {

using Rows = std::span<const IdsFinding* const>;

/// With a `last_title`, a last column has each object's outcome.
void add_object_table(formats::HtmlWriter& html, Rows rows, std::string_view last_title) {
    if (rows.empty()) return;
    html.begin("table", last_title.empty() ? "objects" : "objects outcomes").begin("thead").begin("tr");
    for (const std::string_view title : {"Name", "Kind", "GlobalId", "In the file"}) html.element("th", title);
    if (!last_title.empty()) html.element("th", last_title);
    html.end().end().begin("tbody");
    for (const IdsFinding* row : rows) {
        html.begin("tr");
        row->name.empty() ? html.element("td", "no name", "faint")
                          : html.element("td", text::shortened(row->name, 200));
        html.element("td", row->entity).element("td", text::shortened(row->global_id, 40));
        html.element("td", text::concat('#', row->id, row->line != 0 ? text::concat(", line ", row->line) : ""));
        if (!last_title.empty()) html.element("td", outcome_of(*row));
        html.end_line();
    }
    html.end().end_line();
}

void add_folded_table(formats::HtmlWriter& html, const std::string& summary, Rows rows, std::string_view last_title) {
    if (rows.empty()) return;
    html.begin("details").element("summary", summary);
    add_object_table(html, rows, last_title);
    html.end_line();
}

void add_left_out(formats::HtmlWriter& html, std::uint64_t count) {
    if (count == 0) return;
    html.element("p",
                 text::concat(counted(count, "more object"), count == 1 ? " is" : " are", " not listed on this page."),
                 "left-out");
}

/// A browser does not lay out what is folded, so the page opens at once however many rows it has.
void add_group(formats::HtmlWriter& html, const FailureGroup& group, std::size_t rows, bool is_alone) {
    constexpr std::size_t unfolded_rows = 5;
    const bool is_mixed = group.outcome.empty();
    if (!is_mixed) {
        html.begin("p", "group").element("b", how_often(group)).text(" ").text(group.outcome).end_line();
    } else if (!is_alone) {
        html.begin("p", "group").element("b", counted(group.members.size(), "other failure")).end_line();
    }
    const Rows listed = Rows(group.members).first(rows);
    const std::size_t unfolded = rows <= 2 * unfolded_rows ? rows : unfolded_rows;
    const std::string_view last_title = is_mixed ? "Problem" : "";
    add_object_table(html, listed.first(unfolded), last_title);
    add_folded_table(html, counted(rows - unfolded, "more object"), listed.subspan(unfolded), last_title);
    add_left_out(html, group.members.size() - rows);
}

}  // namespace

std::vector<std::size_t> even_shares(const std::vector<std::size_t>& wanted, std::size_t total) {
    std::vector<std::size_t> order(wanted.size());
    std::iota(order.begin(), order.end(), std::size_t{0});
    std::stable_sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) { return wanted[a] < wanted[b]; });
    std::vector<std::size_t> shares(wanted.size());
    std::size_t waiting = wanted.size();
    for (const std::size_t n : order) {
        shares[n] = std::min(wanted[n], total / waiting--);
        total -= shares[n];
    }
    return shares;
}

void add_failure_tables(formats::HtmlWriter& html, const IdsRequirementResult& result, std::size_t rows) {
    const std::vector<FailureGroup> groups = group_by_outcome(result.failures);
    std::vector<std::size_t> sizes;
    sizes.reserve(groups.size());
    for (const FailureGroup& group : groups) sizes.push_back(group.members.size());
    const std::vector<std::size_t> shares = even_shares(sizes, rows);
    for (std::size_t n = 0; n < groups.size(); ++n) add_group(html, groups[n], shares[n], groups.size() == 1);
    if (const std::uint64_t unknown = result.failed - result.failures.size()) {
        html.element("p", text::concat("The check kept no details of ", counted(unknown, "more failure"), '.'),
                     "left-out");
    }
}

void add_pass_table(formats::HtmlWriter& html, const IdsRequirementResult& result, std::size_t rows) {
    if (result.passes.empty()) return;
    std::vector<const IdsFinding*> listed;
    listed.reserve(rows);
    for (const IdsFinding& pass : std::span(result.passes).first(rows)) listed.push_back(&pass);
    html.begin("details").element("summary", counted(result.passed, "passing object"));
    add_object_table(html, listed, "Found");
    add_left_out(html, result.passed - rows);
    html.end_line();
}

}  // namespace ifcstep::ops::reporting
