#include "ops/validate/findings.hpp"

#include <algorithm>
#include <iterator>
#include <limits>
#include <utility>

#include "part21/tokens/faults.hpp"

namespace ifcstep::validation {
namespace {

constexpr std::uint64_t nowhere = std::numeric_limits<std::uint64_t>::max();

Diagnostic at_place(const Model& model, const Place& place, Diagnostic finding) {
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

std::uint64_t Examination::total() const noexcept {
    std::uint64_t sum = 0;
    for (const auto& [rule, count] : counts) sum += count;
    return sum;
}

std::uint64_t Examination::count_of(std::string_view rule) const {
    const auto found = counts.find(rule);
    return found != counts.end() ? found->second : 0;
}

void Findings::add(const Place& place, std::string_view rule, std::string message, Circumstances circumstances) {
    ++found_.counts[std::string(rule)];
    if (kept() < room_)
        found_.findings.push_back({place, std::move(circumstances), std::string(rule), std::move(message)});
}

Examination merge(Findings header, std::vector<Findings> tasks, std::size_t room) {
    Examination all;
    std::vector<Finding*> order;
    const auto take = [&](Findings& findings) {
        for (const auto& [rule, count] : findings.found_.counts) all.counts[rule] += count;
        for (Finding& finding : findings.found_.findings) order.push_back(&finding);
    };
    take(header);
    const auto in_header = std::ssize(order);
    std::for_each(tasks.begin(), tasks.end(), take);
    const auto index = [](const Finding* finding) { return finding->instance ? finding->instance->index() : nowhere; };
    std::stable_sort(order.begin() + in_header, order.end(),
                     [&](const auto* left, const auto* right) { return index(left) < index(right); });
    order.resize(std::min(order.size(), room));
    all.findings.reserve(order.size());
    for (Finding* finding : order) all.findings.push_back(std::move(*finding));
    return all;
}

Validation reader_findings(const Model& model) {
    Validation read{model.diagnostics(), model.diagnostic_counts()};
    const auto is_moot = [](const auto& said) {
        return said.rule == text::wording_of(text::Fault::schema_unknown).rule;
    };
    std::erase_if(read.findings, is_moot);
    std::erase_if(read.counts, is_moot);
    for (const DiagnosticCount& count : read.counts)
        (count.severity == Severity::error ? read.errors : read.warnings) += count.count;
    return read;
}

Validation located(const Model& model, Examination examination, std::size_t room) {
    Validation read = reader_findings(model);
    std::map<std::pair<std::string, Severity>, std::uint64_t> counts;
    for (const DiagnosticCount& count : read.counts) counts[{count.rule, count.severity}] += count.count;
    for (const auto& [rule, count] : examination.counts) counts[{rule, Severity::error}] += count;

    Validation result{.findings = std::move(read.findings),
                      .checked_rules = examination.checked_rules,
                      .unchecked_rules = examination.unchecked_rules};
    for (Finding& finding : examination.findings)
        result.findings.push_back(
            at_place(model, finding, {Severity::error, std::move(finding.rule), std::move(finding.message)}));
    sort_by_place(result.findings);
    result.findings.resize(std::min(result.findings.size(), room));
    add_counts(result, counts);
    return result;
}

}  // namespace ifcstep::validation
