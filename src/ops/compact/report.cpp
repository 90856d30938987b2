#include <ifcstep/compact.hpp>

#include <algorithm>

#include "base/text/concat.hpp"
#include "ifc/report_entries.hpp"

namespace ifcstep {
namespace {

void append_count_table(std::string& out, const CompactReport& report) {
    const std::size_t width = std::max(std::to_string(report.instances_before).size(), sizeof "united" - 1);
    const auto add_row = [&](const std::string& united, const std::string& unused, std::string_view entity) {
        out.append(width - std::min(width, united.size()), ' ').append(united).append("  ");
        out.append(width - std::min(width, unused.size()), ' ').append(unused).append("  ");
        out.append(entity) += '\n';
    };
    add_row("united", "unused", "entity");
    for (const CompactCount& count : report.entities)
        add_row(std::to_string(count.united), std::to_string(count.unused), count.entity);
}

}  // namespace

std::string to_string(const CompactReport& report) {
    std::string out;
    if (!report.entities.empty()) append_count_table(out, report);
    out += to_string(static_cast<const Report&>(report));
    if (report.entities.empty()) return out += "saved 0 bytes: there is nothing to compact\n";
    const std::uint64_t per_mille = report.bytes_saved() * 1000 / std::max<std::uint64_t>(report.bytes_before, 1);
    return out += text::concat("saved ", report.bytes_saved(), " of ", report.bytes_before, " bytes (", per_mille / 10,
                               '.', per_mille % 10, "%); ", report.instances_after, " of ", report.instances_before,
                               " instances are left\n");
}

void append_json(std::string& out, const CompactReport& report) {
    JsonWriter json(out);
    json.begin_object().member("bytes_before", report.bytes_before).member("bytes_after", report.bytes_after);
    json.member("bytes_saved", report.bytes_saved());
    json.member("instances_before", report.instances_before).member("instances_after", report.instances_after);
    json.key("entities").begin_array();
    for (const CompactCount& count : report.entities) {
        json.begin_object().member("entity", count.entity).member("united", count.united);
        json.member("unused", count.unused).end_object();
    }
    ifc::write_members(json.end_array(), report);
    json.end_object();
}

}  // namespace ifcstep
