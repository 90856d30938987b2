#include "ops/diff/compare/comparison.hpp"

#include <algorithm>
#include <unordered_set>
#include <utility>

#include "base/text/concat.hpp"

namespace ifcstep::ops::diffing {
namespace {

constexpr std::size_t pairs_per_instance = 8;
/// The way down to a detail ends here, wherever it has got to.
constexpr std::size_t deepest_detail = 32;

std::string joined_path(std::string_view path, std::string_view step) {
    return text::concat(path, path.empty() || step.empty() || step.starts_with('[') ? "" : ".", step);
}

}  // namespace

/// The way to a lead.
struct Comparison::Trail {
    std::string path;
    std::size_t depth = 0;
    std::optional<Instance> holder{};
};

struct Comparison::DetailSearch {
    std::vector<Difference> details;
    std::unordered_set<Pair, PairHash> seen;

    bool is_full() const { return details.size() > most_details || seen.size() > most_details * deepest_detail; }
};

Comparison::Comparison(Sides& sides) : sides_(sides), pairs_left_(most_pairs(sides)) {}

std::size_t Comparison::most_pairs(const Sides& sides) noexcept {
    return pairs_per_instance * (sides.before.graph.model().size() + sides.after.graph.model().size());
}

bool Comparison::differ(const Pair& pair) {
    return !sides_.are_plainly_same(pair) && verdicts_.of(pair, *this).differs;
}

Comparison::Verdict Comparison::open(const Pair& pair, std::vector<Edge<Pair>>& edges) {
    if (pairs_left_ == 0) return {true};
    --pairs_left_;
    const std::size_t first_edge = edges.size();
    for (const Finding& finding : findings_of(sides_, pair)) {
        for (const Lead& lead : finding.leads) {
            if (!lead.inner) {
                edges.resize(first_edge);
                return {true};
            }
            edges.push_back({*lead.inner});
        }
    }
    return {false};
}

void Comparison::add(Verdict& verdict, std::uint64_t /*key*/, const Verdict* target) {
    verdict.differs = verdict.differs || (target != nullptr && target->differs);
}

void Comparison::close(std::span<Verdict> component) {
    std::ranges::fill(component, Verdict{std::ranges::any_of(component, &Verdict::differs)});
}

std::vector<Difference> Comparison::differences(const Pair& pair) {
    std::vector<Difference> found;
    std::unordered_set<Pair, PairHash> opened_groups;
    // Each with how deep it lies in complex properties. The next is last.
    std::vector<std::pair<Finding, std::size_t>> pending;
    const auto push_findings = [&](const Pair& of, std::string_view path, std::size_t depth) {
        std::vector<Finding> findings = findings_of(sides_, of);
        for (auto finding = findings.rbegin(); finding != findings.rend(); ++finding) {
            finding->name = joined_path(path, finding->name);
            pending.emplace_back(std::move(*finding), depth);
        }
    };
    push_findings(pair, "", 0);
    while (!pending.empty()) {
        auto [finding, depth] = std::move(pending.back());
        pending.pop_back();
        confirm(finding.leads);
        if (finding.leads.empty()) continue;
        const std::optional<Pair>& inner = finding.leads.front().inner;
        if (finding.is_group && depth < deepest_detail && pairs_left_ > 0 && opened_groups.insert(*inner).second) {
            push_findings(*inner, finding.name, depth + 1);
        } else {
            found.push_back(explain(std::move(finding)));
        }
    }
    return found;
}

void Comparison::confirm(std::vector<Lead>& leads) {
    std::size_t kept = 0;
    std::erase_if(leads, [&](const Lead& lead) {
        if (kept > most_details || (lead.inner && !differ(*lead.inner))) return true;
        ++kept;
        return false;
    });
}

Difference Comparison::explain(Finding finding) {
    DetailSearch search;
    for (const Lead& lead : finding.leads) gather_details(lead, {lead.step}, search);

    Difference difference{std::move(finding.name), finding.before, finding.after};
    difference.has_more_details = search.is_full() || finding.leads.size() > most_details;
    if (search.details.size() > most_details) search.details.pop_back();
    for (Difference& detail : search.details) {
        if (!is_one_value(detail.before, difference.before) || !is_one_value(detail.after, difference.after)) {
            difference.details.push_back(std::move(detail));
            continue;
        }
        difference.before_unit = std::move(detail.before_unit);
        difference.after_unit = std::move(detail.after_unit);
    }
    return difference;
}

void Comparison::gather_details(const Lead& lead, const Trail& trail, DetailSearch& search) {
    if (search.is_full() || (lead.inner && !search.seen.insert(*lead.inner).second)) return;
    if (!lead.inner || trail.depth == deepest_detail || leads_below(*lead.inner).empty()) {
        search.details.push_back({trail.path, lead.before, lead.after, lead.before_unit, lead.after_unit});
        search.details.back().holder = trail.holder;
        return;
    }
    for (const Lead& inner : leads_below(*lead.inner)) {
        gather_details(inner, {joined_path(trail.path, inner.step), trail.depth + 1, lead.inner->after}, search);
    }
}

const std::vector<Lead>& Comparison::leads_below(const Pair& pair) {
    const auto [found, is_new] = leads_below_.try_emplace(pair);
    std::vector<Lead>& leads = found->second;
    if (!is_new) return leads;
    for (Finding& finding : findings_of(sides_, pair)) {
        for (Lead& lead : finding.leads) {
            lead.step = joined_path(finding.name, lead.step);
            leads.push_back(std::move(lead));
        }
    }
    confirm(leads);
    leads.shrink_to_fit();
    return leads;
}

}  // namespace ifcstep::ops::diffing
