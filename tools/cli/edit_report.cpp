#include "edit_report.hpp"

#include <ifcstep/json.hpp>

#include <map>

#include "captions.hpp"

namespace ifcstep::cli {
namespace {

constexpr std::size_t changes_shown = 40;

std::string counts_by_entity(const Model& model, std::string_view verb, const std::vector<Change>& changes) {
    std::map<std::string_view, std::size_t> counts;
    for (const Change& change : changes) ++counts[change.type_name];
    std::string out;
    for (const auto& [type_name, count] : counts) {
        const Entity* entity = model.find_schema() ? model.schema().find_entity(type_name) : nullptr;
        out.append(verb).append(' ' + std::to_string(count) + ' ' + printable(entity ? entity->name() : type_name)) +=
            '\n';
    }
    return out;
}

std::string changes_in_full(Model& model, const Changes& changes) {
    model.undo();
    FormerCaptions removed;
    for (const Change& change : changes.removed) removed.emplace(change.id, instance_caption(model.by_id(change.id)));
    std::vector<List> old_values;
    old_values.reserve(changes.changed.size());
    for (const Change& change : changes.changed) old_values.push_back(model.by_id(change.id).values());
    model.redo();

    std::string out;
    auto before = old_values.begin();
    for (const Change& change : changes.changed) {
        const Instance instance = model.by_id(change.id);
        out += "changed " + printable(instance_caption(instance)) + '\n';
        for (const std::size_t position : change.positions) {
            const Value old_value = position < before->size() ? (*before)[position] : Value();
            out += printable("    " + attribute_label(instance, position) + ": " +
                             change_caption(old_value, instance[position], removed)) +
                   '\n';
        }
        ++before;
    }
    for (const Change& change : changes.created)
        out += "added " + printable(instance_caption(model.by_id(change.id))) + '\n';
    for (const Change& change : changes.removed) out += "removed " + printable(removed.at(change.id)) + '\n';
    return out;
}

void append_changes_json(std::string& out, const Model& model, const std::vector<Change>& changes) {
    out += '[';
    for (const Change& change : changes) {
        out += (&change == changes.data() ? "{\"id\":" : ",{\"id\":") + std::to_string(change.id) + ",\"type\":";
        append_json_string(out, change.type_name);
        for (const std::size_t& position : change.positions) {
            out += &position == change.positions.data() ? ",\"attributes\":[" : ",";
            append_json_string(out, attribute_label(model.by_id(change.id), position));
        }
        out += change.positions.empty() ? "}" : "]}";
    }
    out += ']';
}

}  // namespace

std::string edit_report(Model& model, const Changes& changes) {
    if (changes.empty()) return "nothing changed\n";
    const bool are_few = changes.changed.size() + changes.created.size() + changes.removed.size() <= changes_shown;
    const std::string details = are_few ? changes_in_full(model, changes)
                                        : counts_by_entity(model, "changed", changes.changed) +
                                              counts_by_entity(model, "added", changes.created) +
                                              counts_by_entity(model, "removed", changes.removed);
    return details + tally(changes.changed.size(), changes.created.size(), changes.removed.size()) + '\n';
}

std::string edit_report_json(const Model& model, const Changes& changes) {
    std::string out = "{\"changed\":";
    append_changes_json(out, model, changes.changed);
    out += ",\"added\":";
    append_changes_json(out, model, changes.created);
    out += ",\"removed\":";
    append_changes_json(out, model, changes.removed);
    return out + "}\n";
}

std::string tally(std::size_t changed, std::size_t added, std::size_t removed) {
    return std::to_string(changed) + " changed, " + std::to_string(added) + " added, " + std::to_string(removed) +
           " removed";
}

}  // namespace ifcstep::cli
