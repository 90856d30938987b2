#include <ifcstep/diagnostic.hpp>
#include <ifcstep/merge.hpp>

#include "base/text/concat.hpp"
#include "base/text/counted.hpp"
#include "ifc/report_entries.hpp"

namespace ifcstep {

std::string_view to_string(MergeSide side) noexcept { return side == MergeSide::ours ? "ours" : "theirs"; }

std::string to_string(const MergeConflict& conflict) {
    ReportEntry entry = conflict;
    if (!conflict.attribute.empty()) entry.message.insert(0, conflict.attribute + ": ");
    const auto line = [](std::string_view label, const std::optional<std::string>& value, bool is_kept) {
        return text::concat("\n  ", label, printable(value.value_or("(none)")), is_kept ? "  (kept)" : "");
    };
    return text::concat(to_string(entry), line("base:   ", conflict.base, false),
                        line("ours:   ", conflict.ours, conflict.kept == MergeSide::ours),
                        line("theirs: ", conflict.theirs, conflict.kept == MergeSide::theirs));
}

std::string to_string(const MergeReport& report) {
    std::string out = to_string(Report{.changes = report.changes, .warnings = report.warnings});
    for (const MergeConflict& conflict : report.conflicts)
        out += text::concat(conflict.is_resolved ? "resolved: " : "conflict: ", to_string(conflict), '\n');
    const std::size_t open = report.unresolved.size();
    return out + text::concat(text::counted(report.added, "instance"), " added, ", report.removed, " removed, ",
                              report.changed, " changed, ", report.renumbered.size(), " renumbered; ",
                              open == 0 ? "no conflicts" : text::counted(open, "conflict"),
                              open == report.conflicts.size() ? "\n" : " left\n");
}

void append_json(std::string& out, const MergeConflict& conflict) {
    JsonWriter json(out);
    ifc::write_members(json.begin_object(), conflict);
    json.member("attribute", conflict.attribute).member("base", conflict.base);
    json.member("ours", conflict.ours).member("theirs", conflict.theirs);
    json.member("kept", to_string(conflict.kept)).member("resolved", conflict.is_resolved).end_object();
}

void append_json(std::string& out, const MergeReport& report) {
    JsonWriter json(out);
    ifc::write_members(json.begin_object(), report);
    json.member("conflicts", report.conflicts);
    json.member("added", report.added).member("removed", report.removed).member("changed", report.changed);
    json.key("renumbered").begin_array();
    for (const RenumberedId& id : report.renumbered)
        json.begin_object().member("before", id.before).member("after", id.after).end_object();
    json.end_array().end_object();
}

}  // namespace ifcstep
