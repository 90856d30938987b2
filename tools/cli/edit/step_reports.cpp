#include "edit/step_reports.hpp"

#include <ifcstep/print.hpp>

#include <algorithm>

#include "captions.hpp"

namespace ifcstep::cli {
namespace {

constexpr std::size_t most_named = 40;

}  // namespace

void KeptObjects::add(const RemoveReport& report) {
    for (const Reparented& move : report.reparented) parents_[move.object] = move.parent;
    restated_.insert(report.restated.begin(), report.restated.end());
    std::erase_if(parents_, [](const auto& move) { return !move.first.exists() || !move.second.exists(); });
    std::erase_if(restated_, [](Instance product) { return !product.exists(); });
}

std::string KeptObjects::text() const {
    std::string out;
    const auto add_line = [&](const std::string& line) { out += printable(line) + '\n'; };
    std::map<Instance, std::size_t> counts;
    for (const auto& [object, parent] : parents_) {
        if (parents_.size() <= most_named) {
            add_line("moved " + to_display_text(object) + " up to " + to_display_text(parent));
        } else {
            ++counts[parent];
        }
    }
    for (const auto& [parent, count] : counts) {
        add_line("moved " + std::to_string(count) + (count == 1 ? " object" : " objects") + " up to " +
                 to_display_text(parent));
    }
    if (restated_.size() > most_named) {
        add_line("kept " + std::to_string(restated_.size()) + " products where they are, with new placements");
    } else {
        for (const Instance product : restated_)
            add_line("kept " + to_display_text(product) + " where it is, with a new placement");
    }
    return out;
}

void KeptObjects::write(JsonWriter& json) const {
    json.key("reparented").begin_array();
    for (const auto& [object, parent] : parents_) {
        json.begin_object().member("id", object.id()).member("parent", parent.id()).end_object();
    }
    json.end_array().key("restated").begin_array();
    for (const Instance product : restated_) json.value(product.id());
    json.end_array();
}

void ReclassedObjects::add(const ReclassReport& report) {
    for (const Reclassed& each : report.reclassed) entries_.push_back({each, entity_label(each.object)});
}

std::string ReclassedObjects::text() const {
    std::string out;
    std::size_t count = 0;
    for (const Entry& entry : entries_) {
        const Reclassed& each = entry.reclassed;
        if (!each.copy_of || !each.copy_of->exists() || !each.object.exists() || ++count > most_named) continue;
        out.append(printable("copied " + to_display_text(*each.copy_of) + ", which other objects still need, to " +
                             to_display_text(each.object))) += '\n';
    }
    return count > most_named ? "copied " + std::to_string(count) + " types that other objects still need\n" : out;
}

void ReclassedObjects::write(JsonWriter& json) const {
    json.key("reclassed").begin_array();
    for (const auto& [each, entity] : entries_) {
        if (!each.object.exists()) continue;
        write_identity(json.begin_object(), each.object);
        json.member("former_entity", each.former_entity).member("entity", entity);
        json.member("copy_of", each.copy_of ? std::optional(each.copy_of->id()) : std::nullopt);
        json.key("lost").begin_array();
        for (const LostValue& lost : each.lost)
            json.begin_object().member("attribute", lost.attribute).member("value", lost.value).end_object();
        json.end_array().end_object();
    }
    json.end_array();
}

}  // namespace ifcstep::cli
