#include <ifcstep/classifications.hpp>
#include <ifcstep/json.hpp>
#include <ifcstep/json_writer.hpp>
#include <ifcstep/materials.hpp>
#include <ifcstep/print.hpp>
#include <ifcstep/properties.hpp>
#include <ifcstep/relationships.hpp>
#include <ifcstep/units.hpp>

#include <algorithm>
#include <map>
#include <span>
#include <tuple>

#include "captions.hpp"
#include "command.hpp"

namespace ifcstep::cli {
namespace {

/// Deeper properties are indented no further, and in JSON they leave the nested objects, which many readers recurse
/// over.
constexpr std::size_t deepest_nesting = 32;

using EntrySpan = std::span<const PropertyEntry>;

/// The bounds or the columns that are set. Empty for a property with only one value.
std::vector<PropertyValue> filled_parts(const Property& property) {
    if (property.kind != PropertyKind::bounded && property.kind != PropertyKind::table) return {};
    std::vector<PropertyValue> parts = values_of(property);
    std::erase_if(parts, [](const PropertyValue& each) { return each.value.is_null(); });
    return parts;
}

/// Takes the leading entries whose sets have one name.
EntrySpan take_set(EntrySpan& entries) {
    const std::string& name = entries.front().set_name;
    const auto end = std::ranges::find_if(entries, [&](const PropertyEntry& entry) { return entry.set_name != name; });
    const EntrySpan set(entries.begin(), end);
    entries = EntrySpan(end, entries.end());
    return set;
}

/// The inverses that have members.
std::vector<std::pair<std::string_view, std::vector<Instance>>> filled_inverses(Instance instance) {
    std::vector<std::pair<std::string_view, std::vector<Instance>>> filled;
    const Entity* entity = instance.find_declaration();
    for (const Inverse& inverse : entity ? entity->inverses() : std::span<const Inverse>()) {
        std::vector<Instance> members = instance.inverse(inverse);
        if (!members.empty()) filled.emplace_back(inverse.name(), std::move(members));
    }
    return filled;
}

/// Rows of a name and a text under a heading, which is left out if there are none.
class ShownSection {
public:
    explicit ShownSection(std::string heading) : heading_(std::move(heading)) {}

    void add(std::string_view name, std::string_view text) { rows_.emplace_back(printable(name), printable(text)); }

    void append_to(std::string& out) const {
        if (rows_.empty()) return;
        constexpr std::size_t widest_name = 40;
        std::size_t width = 0;
        for (const auto& row : rows_) width = std::max(width, std::min(columns_of(row.first), widest_name));
        out += "  " + printable(heading_) + '\n';
        for (const auto& [name, text] : rows_) {
            const std::size_t gap = text.empty() ? 0 : width - std::min(width, columns_of(name)) + 2;
            out.append("    ").append(name).append(gap, ' ').append(text) += '\n';
        }
    }

private:
    static std::size_t columns_of(std::string_view text) {
        return static_cast<std::size_t>(
            std::count_if(text.begin(), text.end(), [](char c) { return (c & 0xC0) != 0x80; }));
    }

    std::string heading_;
    std::vector<std::pair<std::string, std::string>> rows_;
};

std::string measure_caption(const Model& model, const PropertyValue& value) {
    const auto unit = value.value.is_null() ? std::nullopt : unit_of_value(model, value);
    return unit ? to_display_text(value.value) + ' ' + unit_symbol(*unit) : to_display_text(value.value);
}

void add_property_rows(ShownSection& section, const PropertyEntry& entry) {
    const Model& model = entry.instance.model();
    const std::vector<PropertyValue> parts = filled_parts(entry);
    std::string text = entry.truncated ? "(its members are not shown here)" : "";
    const std::vector<PropertyValue> values = values_of(entry);
    if (parts.empty() && !values.empty()) text = measure_caption(model, values.front());
    if (entry.inherited && entry.depth == 0) text += text.empty() ? "(from the type)" : "  (from the type)";

    const std::string indent(2 * std::min(entry.depth, deepest_nesting), ' ');
    section.add(indent + entry.name, text);
    for (const PropertyValue& part : parts) {
        section.add((indent + "  ").append(to_string(part.part)), measure_caption(model, part));
    }
}

/// Sets of one name share a section, unless they have no name or the same properties, as a door's two leaves do.
void append_set_sections(std::string& out, EntrySpan entries) {
    const std::string& name = entries.front().set_name;
    const bool stay_apart =
        name.empty() || std::ranges::count(entries, PropertyStatus::duplicate, &PropertyEntry::status) > 0;
    std::map<std::tuple<bool, std::size_t, Instance>, ShownSection> sections;
    for (const PropertyEntry& entry : entries) {
        const auto key = stay_apart ? std::tuple(!entry.inherited, entry.set_ordinal, entry.set)
                                    : std::tuple(false, std::size_t{0}, Instance());
        auto section = sections.find(key);
        if (section == sections.end())
            section = sections.emplace(key, stay_apart ? to_display_text(entry.set) : name).first;
        add_property_rows(section->second, entry);
    }
    for (const auto& [key, section] : sections) section.append_to(out);
}

ShownSection relations_section(Instance instance) {
    ShownSection section("Relations");
    if (const auto type = type_of(instance)) section.add("Type", to_display_text(*type));
    if (const auto container = container_of(instance)) section.add("Container", to_display_text(*container));
    if (const auto whole = whole_of(instance)) section.add("Part of", to_display_text(*whole));
    for (const Instance group : groups_of(instance)) section.add("Group", to_display_text(group));
    for (const MaterialPart& part : materials_of(instance)) {
        section.add("Material", to_display_text(part.material.value_or(part.instance)));
    }
    for (const Classification& entry : classifications_of(instance)) {
        section.add("Classification", entry.system_name + ": " + entry.identification + " \"" + entry.name + '"');
    }
    return section;
}

std::string shown_text(Instance instance) {
    std::string out = printable(to_display_text(instance)) + '\n';
    ShownSection attributes("Attributes");
    for (std::size_t position = 0; position < instance.size(); ++position) {
        attributes.add(attribute_label(instance, position), to_display_text(instance[position]));
    }
    attributes.append_to(out);

    ShownSection inverses("Inverses");
    for (const auto& [name, members] : filled_inverses(instance))
        inverses.add(name, listing(members, [](Instance member) { return to_display_text(member); }));
    inverses.append_to(out);

    relations_section(instance).append_to(out);
    const std::vector<PropertyEntry> entries = properties_in_force(instance);
    for (EntrySpan rest = entries; !rest.empty();) append_set_sections(out, take_set(rest));
    return out;
}

/// Without wrappers, and a boolean as JSON has it.
void write_plain(JsonWriter& json, const Value& value) {
    const Value inner = value.unwrapped();
    if (inner.is_boolean()) {
        json.value(inner.as_boolean());
    } else if (inner.is_list()) {
        json.begin_array();
        for (const Value member : inner.as_list()) write_plain(json, member);
        json.end_array();
    } else {
        json.value(inner);
    }
}

void write_property_value(JsonWriter& json, const Property& property) {
    const std::vector<PropertyValue> parts = filled_parts(property);
    if (parts.empty()) return write_plain(json, property.value);
    json.begin_object();
    for (const PropertyValue& part : parts) write_plain(json.key(to_string(part.part)), part.value);
    json.end_object();
}

/// Writes nested objects by name, and adds what has no place in them to `others`.
void write_set(JsonWriter& json, EntrySpan entries, std::vector<const PropertyEntry*>& others) {
    std::size_t open = 0;
    json.begin_object();
    for (auto entry = entries.begin(); entry != entries.end(); ++entry) {
        for (; open > entry->depth; --open) json.end_object();
        if (entry->depth > open || entry->status == PropertyStatus::duplicate) {
            if (entry->kind != PropertyKind::complex) others.push_back(&*entry);
            continue;
        }
        json.key(entry->name);
        if (entry + 1 != entries.end() && entry[1].depth > open && open < deepest_nesting) {
            json.begin_object();
            ++open;
        } else {
            write_property_value(json, *entry);
        }
    }
    for (; open > 0; --open) json.end_object();
    json.end_object();
}

void write_properties(JsonWriter& json, Instance instance) {
    const std::vector<PropertyEntry> entries = properties_in_force(instance);
    std::vector<const PropertyEntry*> others;
    json.key("properties").begin_object();
    for (EntrySpan rest = entries; !rest.empty();) {
        const EntrySpan set = take_set(rest);
        write_set(json.key(set.front().set_name), set, others);
    }
    for (const PropertySet& set : property_sets(instance)) {
        if (set.properties.empty()) write_set(json.key(set.name), {}, others);
    }
    json.end_object().key("other_properties").begin_array();
    for (const PropertyEntry* entry : others) {
        json.begin_object().member("set", entry->set_name).member("set_id", entry->set.id());
        json.member("parents", entry->parent_names()).member("name", entry->name);
        json.member("ordinal", entry->ordinal);
        write_property_value(json.key("value"), *entry);
        json.end_object();
    }
    json.end_array();
}

void write_ids(JsonWriter& json, const std::vector<Instance>& instances) {
    json.begin_array();
    for (const Instance instance : instances) json.value(instance.id());
    json.end_array();
}

void write_relations(JsonWriter& json, Instance instance) {
    const auto id_of = [](std::optional<Instance> other) { return other ? std::optional(other->id()) : std::nullopt; };
    json.begin_object().member("type", id_of(type_of(instance))).member("container", id_of(container_of(instance)));
    json.member("whole", id_of(whole_of(instance))).member("material", id_of(material_of(instance)));
    write_ids(json.key("groups"), groups_of(instance));
    json.key("classifications").begin_array();
    for (const Classification& entry : classifications_of(instance)) json.value(entry.instance.id());
    json.end_array().end_object();
}

std::string shown_json(Instance instance) {
    std::string out;
    JsonWriter json(out);
    json.begin_object().member("id", instance.id()).member("type", instance.type_name());
    json.key("attributes").begin_object();
    for (std::size_t position = 0; position < instance.size(); ++position) {
        json.key(attribute_label(instance, position)).value(instance[position]);
    }
    json.end_object().key("inverses").begin_object();
    for (const auto& [name, members] : filled_inverses(instance)) write_ids(json.key(name), members);
    write_relations(json.end_object().key("relations"), instance);
    write_properties(json, instance);
    json.end_object();
    return out;
}

class Show : public Command {
public:
    void declare(Arguments& arguments) override {
        arguments.input("FILE", path_, "The model");
        arguments.positionals("SELECTOR", selectors_, "An id, a GlobalId, an entity name or a query");
        arguments.flag("--json", json_, "Print a JSON array");
    }

    Exit run(Console& console) override {
        const Model model = console.open(path_);
        const std::vector<Instance> instances = console.select(model, selectors_, Match::required);
        if (json_) console.print("[\n");
        for (const Instance instance : instances) {
            if (instance != instances.front()) console.print(json_ ? ",\n" : "\n");
            console.print(json_ ? shown_json(instance) : shown_text(instance));
        }
        if (json_) console.print("\n]\n");
        return Exit::done;
    }

private:
    std::string path_;
    std::vector<std::string> selectors_;
    bool json_ = false;
};

const Registration<Show> show_command("show", "Print instances with their attributes, inverses and properties");

}  // namespace
}  // namespace ifcstep::cli
