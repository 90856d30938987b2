#include "edit_report.hpp"

#include <ifcstep/json.hpp>
#include <ifcstep/json_writer.hpp>
#include <ifcstep/path.hpp>
#include <ifcstep/print.hpp>
#include <ifcstep/properties.hpp>

#include <algorithm>
#include <map>
#include <span>
#include <vector>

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
    std::map<Id, std::string> removed;
    for (const Change& change : changes.removed) removed.emplace(change.id, to_display_text(model.by_id(change.id)));
    std::vector<List> old_values;
    old_values.reserve(changes.changed.size());
    for (const Change& change : changes.changed) old_values.push_back(model.by_id(change.id).values());
    model.redo();

    const auto former_name = [&](Id id) { return removed.contains(id) ? std::optional(removed.at(id)) : std::nullopt; };
    std::string out;
    auto before = old_values.begin();
    for (const Change& change : changes.changed) {
        const Instance instance = model.by_id(change.id);
        out += "changed " + printable(to_display_text(instance)) + '\n';
        for (const std::size_t position : change.positions) {
            const Value old_value = position < before->size() ? (*before)[position] : Value();
            out += printable("    " + attribute_label(instance, position) + ": " +
                             change_caption(old_value, instance[position], {.name_missing = former_name})) +
                   '\n';
        }
        ++before;
    }
    for (const Change& change : changes.created)
        out += "added " + printable(to_display_text(model.by_id(change.id))) + '\n';
    for (const Change& change : changes.removed) out += "removed " + printable(removed.at(change.id)) + '\n';
    return out;
}

/// `Set.Outer.Inner.LowerBoundValue[2]`
std::string changed_path(const PropertyChange& change) {
    return change.set + '.' + property_path_text(change.parents, change.property, change.part, change.ordinal);
}

std::string state_caption(const std::optional<PropertyState>& state, bool names_type) {
    if (!state) return "none";
    std::string caption = names_type ? std::string(state->value.raw()) : to_display_text(state->value);
    if (!state->unit.empty()) caption += ' ' + state->unit;
    return state->inherited ? caption + " (from the type)" : caption;
}

std::string property_lines(std::span<const PropertyChange> changes) {
    std::string out;
    Instance object;
    for (const PropertyChange& change : changes.first(std::min(changes.size(), changes_shown))) {
        if (change.object != object) out += "properties of " + printable(to_display_text(change.object)) + '\n';
        object = change.object;
        const bool look_alike = state_caption(change.before, false) == state_caption(change.after, false);
        out += printable("    " + changed_path(change) + ": " + state_caption(change.before, look_alike) + " -> " +
                         state_caption(change.after, look_alike)) +
               '\n';
    }
    return changes.size() <= changes_shown ? out : out + "and more properties; --json lists all\n";
}

void write_records(JsonWriter& json, const Model& model, const std::vector<Change>& changes) {
    json.begin_array();
    for (const Change& change : changes) {
        json.begin_object().member("id", change.id).member("type", change.type_name);
        if (!change.positions.empty()) {
            const Instance instance = model.by_id(change.id);
            json.key("attributes").begin_array();
            for (const std::size_t position : change.positions) json.value(attribute_label(instance, position));
            json.end_array();
        }
        json.end_object();
    }
    json.end_array();
}

void write_state(JsonWriter& json, const std::optional<PropertyState>& state) {
    if (!state) {
        json.value(nullptr);
        return;
    }
    json.begin_object().member("value", state->value);
    json.member("unit", state->unit.empty() ? std::nullopt : std::optional(state->unit));
    json.member("inherited", state->inherited).end_object();
}

void write_property_changes(JsonWriter& json, const std::vector<PropertyChange>& changes) {
    json.begin_array();
    for (const PropertyChange& change : changes) {
        json.begin_object().member("id", change.object.id());
        json.member("global_id", change.object.find("GlobalId").value_or(Value()).if_string());
        json.member("name", change.object.find("Name").value_or(Value()).if_string());
        json.member("set", change.set).member("parents", change.parents).member("property", change.property);
        json.member("part", to_string(change.part)).member("ordinal", change.ordinal);
        write_state(json.key("before"), change.before);
        write_state(json.key("after"), change.after);
        json.end_object();
    }
    json.end_array();
}

}  // namespace

std::string edit_report(Model& model, const Changes& changes) {
    if (changes.empty()) return "nothing changed\n";
    const bool are_few = changes.changed.size() + changes.created.size() + changes.removed.size() <= changes_shown;
    const std::string details = are_few ? changes_in_full(model, changes)
                                        : counts_by_entity(model, "changed", changes.changed) +
                                              counts_by_entity(model, "added", changes.created) +
                                              counts_by_entity(model, "removed", changes.removed);
    return property_lines(property_changes(model, changes, changes_shown + 1)) + details +
           tally(changes.changed.size(), changes.created.size(), changes.removed.size()) + '\n';
}

void write_edit_report(JsonWriter& json, Model& model, const Changes& changes) {
    write_records(json.key("changed"), model, changes.changed);
    write_records(json.key("added"), model, changes.created);
    write_records(json.key("removed"), model, changes.removed);
    write_property_changes(json.key("properties"), property_changes(model, changes));
}

std::string tally(std::size_t changed, std::size_t added, std::size_t removed) {
    return std::to_string(changed) + " changed, " + std::to_string(added) + " added, " + std::to_string(removed) +
           " removed";
}

}  // namespace ifcstep::cli
