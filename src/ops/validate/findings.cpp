#include "ops/validate/findings.hpp"

#include <algorithm>
#include <iterator>
#include <limits>
#include <utility>

namespace ifcstep::validation {
namespace {

constexpr std::uint64_t nowhere = std::numeric_limits<std::uint64_t>::max();

Diagnostic located(const Model& model, const Place& place, Diagnostic finding) {
    if (place.instance) {
        finding = place.value ? model.locate(std::move(finding), *place.instance, *place.value)
                              : model.locate(std::move(finding), *place.instance);
    }
    finding.file = model.file_name();
    return finding;
}

void sort_by_place(std::vector<Diagnostic>& findings) {
    const auto place = [](const Diagnostic& finding) {
        return std::pair(finding.line != 0 ? finding.line : nowhere, finding.column);
    };
    std::stable_sort(findings.begin(), findings.end(),
                     [&](const Diagnostic& left, const Diagnostic& right) { return place(left) < place(right); });
}

void add_counts(Validation& result, const std::map<std::pair<std::string, Severity>, std::uint64_t>& counts) {
    for (const auto& [kind, count] : counts) {
        result.counts.push_back({kind.second, kind.first, count});
        (kind.second == Severity::error ? result.errors : result.warnings) += count;
    }
    std::stable_sort(
        result.counts.begin(), result.counts.end(),
        [](const DiagnosticCount& left, const DiagnosticCount& right) { return left.count > right.count; });
}

}  // namespace

void Findings::add(const Place& place, std::string_view rule, std::string message, Severity severity) {
    ++counts_[{std::string(rule), severity}];
    if (kept_.size() < room_) kept_.push_back({place, std::string(rule), std::move(message), severity});
}

Validation merge(const Model& model, Validation read, Findings header, std::vector<Findings> tasks, std::size_t room) {
    Findings::Counts counts;
    for (const DiagnosticCount& count : read.counts) counts[{count.rule, count.severity}] += count.count;

    std::vector<Findings::Finding*> order;
    const auto take = [&](Findings& findings) {
        for (const auto& [kind, count] : findings.counts_) counts[kind] += count;
        for (Findings::Finding& finding : findings.kept_) order.push_back(&finding);
    };
    take(header);
    const auto in_header = std::ssize(order);
    std::for_each(tasks.begin(), tasks.end(), take);
    const auto index = [](const Findings::Finding* finding) {
        return finding->place.instance ? finding->place.instance->index() : nowhere;
    };
    std::stable_sort(order.begin() + in_header, order.end(),
                     [&](const auto* left, const auto* right) { return index(left) < index(right); });
    order.resize(std::min(order.size(), room));

    Validation result{std::move(read.findings)};
    for (Findings::Finding* finding : order)
        result.findings.push_back(
            located(model, finding->place, {finding->severity, std::move(finding->rule), std::move(finding->message)}));
    sort_by_place(result.findings);
    result.findings.resize(std::min(result.findings.size(), room));
    add_counts(result, counts);
    return result;
}

}  // namespace ifcstep::validation
