#include "edit/edit_report.hpp"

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

std::string entity_caption(const Model& model, std::string_view type_name) {
    const Entity* entity = model.find_schema() ? model.schema().find_entity(type_name) : nullptr;
    return printable(entity ? entity->name() : type_name);
}

std::string counts_by_entity(const Model& model, std::string_view verb, const std::vector<Change>& changes) {
    std::map<std::pair<std::string_view, std::string_view>, std::size_t> counts;
    for (const Change& change : changes) ++counts[{change.former_type_name, change.type_name}];
    std::string out;
    for (const auto& [names, count] : counts) {
        out.append(verb).append(' ' + std::to_string(count) + ' ');
        if (!names.first.empty()) out.append(entity_caption(model, names.first)).append(" to ");
        out.append(entity_caption(model, names.second)) += '\n';
    }
    return out;
}

/// An instance before the edits.
struct FormerState {
    List values;
    std::vector<std::string> labels;
};

FormerState state_of(Instance instance) {
    FormerState state{instance.values(), std::vector<std::string>(instance.size())};
    for (std::size_t position = 0; position < instance.size(); ++position)
        state.labels[position] = attribute_label(instance, position);
    return state;
}

/// Under another entity an attribute may have moved, so it goes by its name.
std::string attribute_lines(const FormerState& before, Instance instance, const Change& change,
                            const DisplayOptions& options) {
    std::string out;
    const auto add_line = [&](const std::string& label, const Value& old_value, const Value& value) {
        out += printable("    " + label + ": " + change_caption(old_value, value, options)) + '\n';
    };
    const auto old_value_at = [&](std::size_t position) {
        return position < before.values.size() ? before.values[position] : Value();
    };
    if (change.former_type_name.empty()) {
        for (const std::size_t position : change.positions)
            add_line(attribute_label(instance, position), old_value_at(position), instance[position]);
        return out;
    }
    out = "    entity: " + entity_caption(instance.model(), change.former_type_name) + " -> " +
          printable(entity_label(instance)) + '\n';
    std::vector<bool> is_shown(before.labels.size());
    for (std::size_t position = 0; position < instance.size(); ++position) {
        const std::string label = attribute_label(instance, position);
        auto old = static_cast<std::size_t>(std::ranges::find(before.labels, label) - before.labels.begin());
        // The attributes of an unknown entity have no names.
        if (position < is_shown.size() && before.labels[position] == std::to_string(position + 1)) old = position;
        if (old < is_shown.size()) is_shown[old] = true;
        if (old_value_at(old) != instance[position]) add_line(label, old_value_at(old), instance[position]);
    }
    for (std::size_t old = 0; old < is_shown.size(); ++old) {
        if (!is_shown[old] && !before.values[old].is_null()) add_line(before.labels[old], before.values[old], Value());
    }
    return out;
}

std::string changes_in_full(Model& model, const Changes& changes) {
    model.undo();
    std::map<Id, std::string> removed;
    for (const Change& change : changes.removed) removed.emplace(change.id, to_display_text(model.by_id(change.id)));
    std::vector<FormerState> states;
    states.reserve(changes.changed.size());
    for (const Change& change : changes.changed) states.push_back(state_of(model.by_id(change.id)));
    model.redo();

    const auto former_name = [&](Id id) { return removed.contains(id) ? std::optional(removed.at(id)) : std::nullopt; };
    std::string out;
    auto before = states.begin();
    for (const Change& change : changes.changed) {
        const Instance instance = model.by_id(change.id);
        out += "changed " + printable(to_display_text(instance)) + '\n';
        out += attribute_lines(*before++, instance, change, {.name_missing = former_name});
    }
    for (const Change& change : changes.created)
        out += "added " + printable(to_display_text(model.by_id(change.id))) + '\n';
    for (const Change& change : changes.removed) out += "removed " + printable(removed.at(change.id)) + '\n';
    return out;
}

/// A field before and after.
using HeaderChanges = std::vector<std::pair<HeaderField, HeaderField>>;

/// Takes the header's records out of `changes`.
HeaderChanges take_header_changes(Model& model, Changes& changes) {
    const auto is_in_header = [](const Change& each) { return each.id == 0 && each.type_name.starts_with("FILE_"); };
    if (std::erase_if(changes.changed, is_in_header) + std::erase_if(changes.created, is_in_header) == 0) return {};
    model.undo();
    const std::vector<HeaderField> before = fields_of(model.header());
    model.redo();
    const std::vector<HeaderField> after = fields_of(model.header());
    HeaderChanges header;
    for (std::size_t field = 0; field < before.size(); ++field) {
        if (before[field].texts != after[field].texts) header.emplace_back(before[field], after[field]);
    }
    return header;
}

std::string field_caption(const HeaderField& field) {
    const std::string texts = listing(field.texts, [](const std::string& text) { return '"' + text + '"'; });
    return printable(field.is_list ? '(' + texts + ')' : texts);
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
        if (!change.former_type_name.empty()) json.member("former_type", change.former_type_name);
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
        write_identity(json.begin_object(), change.object);
        json.member("set", change.set).member("parents", change.parents).member("property", change.property);
        json.member("part", to_string(change.part)).member("ordinal", change.ordinal);
        write_state(json.key("before"), change.before);
        write_state(json.key("after"), change.after);
        json.end_object();
    }
    json.end_array();
}

}  // namespace

std::string edit_report(Model& model, Changes changes) {
    if (changes.empty()) return "nothing changed\n";
    const std::string total = tally(changes.changed.size(), changes.created.size(), changes.removed.size());
    const HeaderChanges header = take_header_changes(model, changes);
    std::string out = header.empty() ? "" : "changed the header\n";
    for (const auto& [before, after] : header)
        out.append("    ").append(after.key).append(": " + field_caption(before) + " -> " + field_caption(after)) +=
            '\n';
    const bool are_few = changes.changed.size() + changes.created.size() + changes.removed.size() <= changes_shown;
    const std::string details = are_few ? changes_in_full(model, changes)
                                        : counts_by_entity(model, "changed", changes.changed) +
                                              counts_by_entity(model, "added", changes.created) +
                                              counts_by_entity(model, "removed", changes.removed);
    return out + property_lines(property_changes(model, changes, changes_shown + 1)) + details + total + '\n';
}

void write_edit_report(JsonWriter& json, Model& model, Changes changes) {
    const HeaderChanges header = take_header_changes(model, changes);
    write_records(json.key("changed"), model, changes.changed);
    write_records(json.key("added"), model, changes.created);
    write_records(json.key("removed"), model, changes.removed);
    write_property_changes(json.key("properties"), property_changes(model, changes));
    json.key("header").begin_array();
    for (const auto& [before, after] : header) {
        write_field(json.begin_object().member("field", after.key).key("before"), before);
        write_field(json.key("after"), after);
        json.end_object();
    }
    json.end_array();
}

}  // namespace ifcstep::cli
