#include <algorithm>
#include <map>
#include <unordered_set>

#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "formats/bcf/writer.hpp"
#include "ops/ids/report/reports.hpp"
#include "ops/ids/report/wording.hpp"

namespace ifcstep::ops::reporting {
namespace {

void add_paragraph(std::string& description, std::string_view label, std::string_view content) {
    if (text::trimmed(content).empty()) return;
    description.append(description.empty() ? "" : "\n\n").append(label).append(text::trimmed(content));
}

/// A line for each of the first `most`.
std::string list_of(const std::vector<const IdsFinding*>& failures, std::size_t most) {
    std::string lines;
    for (const IdsFinding* failure : std::span(failures).first(std::min(most, failures.size()))) {
        lines.append("\n- ").append(object_label(*failure));
        if (failure->line != 0) lines += text::concat(", line ", failure->line);
        lines.append(": ").append(outcome_of(*failure));
    }
    if (failures.size() > most) lines += text::concat("\n- and ", with_commas(failures.size() - most), " more");
    return lines;
}

/// Selects the failures, and tells of those that cannot be selected.
void add_failures(formats::BcfTopic& topic, const IdsRequirementResult& result) {
    constexpr std::size_t examples = 5;
    std::string summary = tally(result.failed, result.passed + result.failed, "object", "fail") + '.';
    for (const FailureGroup& group : group_by_outcome(result.failures)) {
        const bool is_listed = group.outcome.empty() || result.failures.size() <= examples;
        summary +=
            is_listed ? list_of(group.members, examples) : text::concat("\n- ", how_often(group), ' ', group.outcome);
    }
    add_paragraph(topic.description, "", summary);

    std::vector<const IdsFinding*> others;
    std::unordered_set<std::string_view> selected;
    for (const IdsFinding& failure : result.failures) {
        if (!formats::is_bcf_global_id(failure.global_id)) {
            others.push_back(&failure);
        } else if (selected.insert(failure.global_id).second) {
            topic.selection.emplace_back(failure.global_id);
        }
    }
    if (!others.empty()) {
        add_paragraph(topic.description, "Not selected, for want of a valid GlobalId:\n",
                      list_of(others, formats::bcf_selection_limit));
    }
    if (const std::uint64_t left_out = result.failed - result.failures.size())
        add_paragraph(topic.description,
                      "Not selected, since the check kept only the first: ", counted(left_out, "object"));
}

/// A topic's identity is made of names that a new export of the model and a new order of the IDS leave as they are.
/// Users' issue trackers hold the GUIDs that come of it, so its form must stay.
class BcfReport {
public:
    BcfReport(const io::Sink& sink, const Progress& progress) : writer_(sink), progress_(progress) {}

    void add(const CheckedModel& model, const std::string& name) {
        const formats::BcfTopic blank{
            .identity = identity_in("", name), .model_name = name, .project_global_id = model.project_global_id};
        if (!model.error.empty() || model.read_errors != 0) {
            formats::BcfTopic topic = blank;
            topic.title = topic.model_name + (model.error.empty() ? " is damaged" : " could not be checked");
            topic.description = capitalized(model.error.empty() ? damage_warning(model) : model.error);
            write(topic);
        }
        for (const IdsResult& result : model.results) {
            const std::string identity = identity_in(blank.identity, ids_label(result));
            for (const IdsSpecificationResult& each : result.specifications) {
                const IdsSpecification& specification = each.specification;
                formats::BcfTopic topic = blank;
                topic.identity = identity_in(identity, text::concat(specification.identifier, ' ', specification.name));
                topic.title = on_one_line(specification_label(specification), 100) + ": ";
                add_specification(topic, result, each);
            }
        }
    }

    void finish() { writer_.finish(); }

private:
    void add_specification(const formats::BcfTopic& common, const IdsResult& ids,
                           const IdsSpecificationResult& result) {
        const IdsSpecification& specification = result.specification;
        const auto finish_topic = [&](formats::BcfTopic& topic) {
            add_paragraph(topic.description, "Applies to: ", specification.applicability);
            add_paragraph(topic.description, "Instructions: ", specification.instructions);
            add_paragraph(topic.description,
                          "Specification: ", text::concat(specification_label(specification), ", in ", ids_label(ids)));
            add_paragraph(topic.description, "", specification.description);
            add_paragraph(topic.description, "Model: ", topic.model_name);
            write(topic);
        };
        if (!result.ok && result.applicable == 0) {
            formats::BcfTopic topic = common;
            topic.title += "no such object";
            topic.description = capitalized(outcome_of(result));
            finish_topic(topic);
        }
        for (std::size_t n = 0; n < result.requirements.size(); ++n) {
            const IdsRequirement& requirement = specification.requirements[n];
            formats::BcfTopic topic = common;
            topic.identity = identity_in(common.identity, requirement.description);
            if (result.requirements[n].failed == 0) continue;
            topic.title += on_one_line(requirement.description, 140);
            topic.description = requirement.description;
            add_paragraph(topic.description, "Instructions: ", requirement.instructions);
            add_paragraph(topic.description, "See ", requirement.uri);
            add_failures(topic, result.requirements[n]);
            finish_topic(topic);
        }
    }

    /// Equal names are told apart by their order, whether they fail or pass.
    std::string identity_in(std::string_view parent, std::string_view name) {
        const std::string identity = text::concat(parent, name.size(), ':', name);
        return text::concat(identity, '#', ++uses_[identity], '/');
    }

    void write(const formats::BcfTopic& topic) {
        io::tell_progress(progress_, topics_++, 0);
        writer_.add(topic);
    }

    formats::BcfWriter writer_;
    const Progress& progress_;
    std::map<std::string, std::size_t> uses_;
    std::uint64_t topics_ = 0;
};

}  // namespace

void write_bcf(const io::Sink& sink, Models models, const IdsReportOptions& options) {
    BcfReport report(sink, options.progress);
    const std::vector<std::string> names = model_names(models);
    for (std::size_t n = 0; n < models.size(); ++n) report.add(models[n], names[n]);
    report.finish();
}

}  // namespace ifcstep::ops::reporting
