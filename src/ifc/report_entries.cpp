#include "ifc/report_entries.hpp"

#include <ifcstep/diagnostic.hpp>
#include <ifcstep/model.hpp>

#include <map>
#include <utility>

#include "base/text/concat.hpp"
#include "ifc/attributes.hpp"
#include "ifc/entities.hpp"

namespace ifcstep::ifc {

ReportEntry entry_about(Instance subject, std::string_view rule, std::string message) {
    return {.rule = std::string(rule),
            .message = std::move(message),
            .id = subject.id(),
            .entity = std::string(entity_name_of(subject)),
            .global_id = text_at(subject, "GlobalId"),
            .name = text_at(subject, "Name")};
}

void write_members(JsonWriter& json, const ReportEntry& entry) {
    const auto if_any = [](std::string_view text) { return text.empty() ? std::nullopt : std::optional(text); };
    json.member("rule", entry.rule).member("message", entry.message).member("file", if_any(entry.file));
    json.member("id", entry.id).member("entity", if_any(entry.entity));
    json.member("global_id", if_any(entry.global_id)).member("name", if_any(entry.name));
}

void write_members(JsonWriter& json, const Report& report) {
    json.member("changes", report.changes).member("warnings", report.warnings).member("unresolved", report.unresolved);
}

}  // namespace ifcstep::ifc

namespace ifcstep {
namespace {

void append_entry_lines(std::string& out, std::string_view label, const std::vector<ReportEntry>& entries) {
    constexpr std::size_t most_of_a_rule = 20;
    std::map<std::string_view, std::size_t> counts;
    for (const ReportEntry& entry : entries) {
        if (++counts[entry.rule] <= most_of_a_rule) out += text::concat(label, ": ", to_string(entry), '\n');
    }
    for (const auto& [rule, count] : counts) {
        if (count > most_of_a_rule)
            out += text::concat(label, ": ", count - most_of_a_rule, " more of the kind ", printable(rule), '\n');
    }
}

}  // namespace

std::string to_string(const ReportEntry& entry) {
    std::string subject;
    const auto add = [&](const std::string& word) { subject.append(subject.empty() ? "" : " ").append(word); };
    if (entry.id) add(text::concat('#', *entry.id));
    if (!entry.entity.empty()) add(entry.entity);
    if (!entry.name.empty()) add(text::concat('"', entry.name, '"'));
    if (!entry.global_id.empty()) add(text::concat('(', entry.global_id, ')'));
    const auto with_colon = [](const std::string& part) { return part.empty() ? part : part + ": "; };
    return printable(text::concat(with_colon(entry.file), with_colon(subject), entry.message));
}

std::string to_string(const Report& report) {
    std::string out;
    append_entry_lines(out, "changed", report.changes);
    append_entry_lines(out, "warning", report.warnings);
    append_entry_lines(out, "unresolved", report.unresolved);
    return out;
}

void append_json(std::string& out, const ReportEntry& entry) {
    JsonWriter json(out);
    ifc::write_members(json.begin_object(), entry);
    json.end_object();
}

void append_json(std::string& out, const Report& report) {
    JsonWriter json(out);
    ifc::write_members(json.begin_object(), report);
    json.end_object();
}

}  // namespace ifcstep
