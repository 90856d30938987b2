#include "ops/ids/report/wording.hpp"

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "base/text/shorten.hpp"

namespace ifcstep::ops::reporting {
namespace {

/// Of any system, since a model may have been checked on another.
constexpr std::string_view folder_separators = "/\\";

}  // namespace

std::string with_commas(std::uint64_t number) {
    std::string digits = std::to_string(number);
    for (std::size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, 1, ',');
    return digits;
}

std::string counted(std::uint64_t count, std::string_view noun) {
    return text::concat(with_commas(count), ' ', noun, count == 1 ? "" : "s");
}

std::string tally(std::uint64_t count, std::uint64_t total, std::string_view noun, std::string_view verb) {
    const std::string_view ending = count != 1 ? "" : verb.ends_with('s') ? "es" : "s";
    return text::concat(with_commas(count), " of ", counted(total, noun), ' ', verb, ending);
}

std::string on_one_line(std::string_view text, std::size_t bytes) {
    std::string line;
    for (const char c : text::trimmed(text)) {
        if (line.size() > bytes) break;
        if (!text::is_blank(c)) {
            line += c;
        } else if (line.back() != ' ') {
            line += ' ';
        }
    }
    return text::shortened(line, bytes);
}

std::string capitalized(std::string text) {
    if (!text.empty()) text.front() = text::to_upper(text.front());
    return text;
}

std::string file_name_of(std::string_view path) {
    const std::string_view name = path.substr(path.find_last_of(folder_separators) + 1);
    return std::string(name.empty() ? path : name);
}

std::vector<std::string> model_names(std::span<const CheckedModel> models) {
    std::unordered_map<std::string, std::string_view> common_starts;
    for (const CheckedModel& model : models) {
        std::string_view& start = common_starts.try_emplace(file_name_of(model.file), model.file).first->second;
        start = {start.begin(), std::ranges::mismatch(start, model.file).in1};
    }
    std::vector<std::string> names;
    names.reserve(models.size());
    for (const CheckedModel& model : models) {
        const std::string_view start = common_starts.at(file_name_of(model.file));
        const std::string name = model.file.substr(start.find_last_of(folder_separators) + 1);
        names.push_back(name.empty() ? model.file : name);
    }
    return names;
}

std::string ids_label(const IdsResult& result) {
    const std::string title = on_one_line(result.info.title);
    return title.empty() ? file_name_of(result.ids_file) : title;
}

std::string specification_label(const IdsSpecification& specification) {
    const std::string name = on_one_line(specification.name);
    const std::string identifier = on_one_line(specification.identifier);
    if (name.empty() && identifier.empty()) return text::concat("The specification on line ", specification.line);
    return name.empty() ? identifier : name.starts_with(identifier) ? name : text::concat(name, " (", identifier, ')');
}

std::string object_label(const IdsFinding& finding) {
    const std::string label = text::concat('#', finding.id, ' ', finding.entity);
    return finding.name.empty() ? label : text::concat(label, " '", text::shortened(finding.name, 100), '\'');
}

std::string outcome_of(const IdsFinding& finding) {
    return text::shortened(finding.reason.empty() ? finding.found.value_or("") : finding.reason, 500);
}

std::string outcome_of(const IdsSpecificationResult& result) {
    if (result.specification.cardinality == IdsCardinality::prohibited)
        return result.applicable == 0 ? "none found, as required" : counted(result.applicable, "prohibited object");
    if (result.failed != 0) return tally(result.failed, result.applicable, "object", "fail");
    if (result.applicable != 0) return tally(result.passed, result.applicable, "object", "pass");
    const std::string_view verdict = result.ok ? "no object to check" : "no such object, but one is required";
    return result.reason.empty() ? std::string(verdict) : text::concat(verdict, ": ", result.reason);
}

std::string damage_warning(const CheckedModel& model) {
    return text::concat("the file is damaged in ", counted(model.read_errors, "place"),
                        ", and what stood there was not checked");
}

std::size_t count_failed(const IdsResult& result) noexcept {
    std::size_t failed = 0;
    for (const IdsSpecificationResult& each : result.specifications) failed += each.ok ? 0 : 1;
    return failed;
}

std::vector<FailureGroup> group_by_outcome(const std::vector<IdsFinding>& failures) {
    constexpr std::size_t most_groups = 6;
    std::vector<FailureGroup> groups;
    std::unordered_map<std::string, std::size_t> positions;
    for (const IdsFinding& failure : failures) {
        const auto [entry, is_new] = positions.try_emplace(outcome_of(failure), groups.size());
        if (is_new) groups.push_back({entry->first, {}});
        groups[entry->second].members.push_back(&failure);
    }
    std::stable_sort(groups.begin(), groups.end(),
                     [](const FailureGroup& a, const FailureGroup& b) { return a.members.size() > b.members.size(); });

    const auto stands_alone = [&](const FailureGroup& group) {
        // Among thousands of different values, it says nothing that two are equal.
        const bool is_notable = group.members.size() > 2 && group.members.size() * 50 >= failures.size();
        return !group.outcome.empty() && (is_notable || groups.size() == 1);
    };
    std::size_t kept = 0;
    while (kept < std::min(groups.size(), most_groups) && stands_alone(groups[kept])) ++kept;
    FailureGroup others;
    for (std::size_t n = kept; n < groups.size(); ++n)
        others.members.insert(others.members.end(), groups[n].members.begin(), groups[n].members.end());
    std::sort(others.members.begin(), others.members.end());
    groups.resize(kept);
    if (!others.members.empty()) groups.push_back(std::move(others));
    return groups;
}

std::string how_often(const FailureGroup& group) {
    return group.members.size() == 1 ? "Found once:"
                                     : text::concat("Found ", counted(group.members.size(), "time"), ':');
}

}  // namespace ifcstep::ops::reporting
