#include <ifcstep/classifications.hpp>
#include <ifcstep/json.hpp>
#include <ifcstep/materials.hpp>
#include <ifcstep/properties.hpp>
#include <ifcstep/relationships.hpp>
#include <ifcstep/select.hpp>
#include <ifcstep/units.hpp>

#include <algorithm>
#include <unordered_set>

#include "captions.hpp"
#include "command.hpp"

namespace ifcstep::cli {
namespace {

constexpr std::size_t deepest_property = 32;

/// A property, or a member of one. That of a bounded value or a table is one of its attributes.
struct ShownProperty {
    Property property;
    std::vector<ShownProperty> members{};
};

/// Each column of a table has a unit of its own.
std::optional<Instance> shown_unit(const Property& property) {
    if (property.value.is_null()) return std::nullopt;
    const auto own = property.instance.find(property.name == "DefiningValues" ? "DefiningUnit" : "DefinedUnit");
    const auto unit = own.value_or(Value()).if_instance();
    return unit ? unit : unit_of(property);
}

/// Opens each complex property once, since one may hold itself.
ShownProperty unfold(const Property& property, std::unordered_set<Instance>& opened, std::size_t depth = 0) {
    ShownProperty shown{property};
    if (property.kind == PropertyKind::bounded || property.kind == PropertyKind::table) {
        for (const char* name :
             {"LowerBoundValue", "UpperBoundValue", "SetPointValue", "DefiningValues", "DefinedValues"}) {
            const Value value = property.instance.find(name).value_or(Value());
            if (!value.is_null()) shown.members.push_back({{name, PropertyKind::single, value, property.instance}});
        }
        shown.property.value = Value();
    } else if (property.kind == PropertyKind::complex && depth < deepest_property &&
               opened.insert(property.instance).second) {
        for (const Property& member : properties_in(property.instance)) {
            shown.members.push_back(unfold(member, opened, depth + 1));
        }
    }
    return shown;
}

std::vector<ShownProperty> unfold(const PropertySet& set) {
    std::unordered_set<Instance> opened;
    std::vector<ShownProperty> shown;
    shown.reserve(set.properties.size());
    for (const Property& property : set.properties) shown.push_back(unfold(property, opened));
    return shown;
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

void add_property_rows(ShownSection& section, const std::vector<ShownProperty>& properties, const std::string& indent) {
    for (const auto& [property, members] : properties) {
        std::string text = members.empty() ? value_caption(property.value) : "";
        if (const auto unit = shown_unit(property)) text += ' ' + unit_symbol(*unit);
        if (property.inherited) text += text.empty() ? "(from the type)" : "  (from the type)";
        section.add(indent + property.name, text);
        add_property_rows(section, members, indent + "  ");
    }
}

ShownSection relations_section(Instance instance) {
    ShownSection section("Relations");
    if (const auto type = type_of(instance)) section.add("Type", instance_caption(*type));
    if (const auto container = container_of(instance)) section.add("Container", instance_caption(*container));
    if (const auto whole = whole_of(instance)) section.add("Part of", instance_caption(*whole));
    for (const Instance group : groups_of(instance)) section.add("Group", instance_caption(group));
    for (const MaterialPart& part : materials_of(instance)) {
        section.add("Material", instance_caption(part.material.value_or(part.instance)));
    }
    for (const Classification& entry : classifications_of(instance)) {
        section.add("Classification", entry.system_name + ": " + entry.identification + " \"" + entry.name + '"');
    }
    return section;
}

std::string shown_text(Instance instance) {
    std::string out = printable(instance_caption(instance)) + '\n';
    ShownSection attributes("Attributes");
    for (std::size_t position = 0; position < instance.size(); ++position) {
        attributes.add(attribute_label(instance, position), value_caption(instance[position]));
    }
    attributes.append_to(out);

    ShownSection inverses("Inverses");
    for (const auto& [name, members] : filled_inverses(instance))
        inverses.add(name, listing(members, instance_caption));
    inverses.append_to(out);

    relations_section(instance).append_to(out);
    for (const PropertySet& set : property_sets(instance)) {
        ShownSection section(set.name.empty() ? instance_caption(set.instance) : set.name);
        add_property_rows(section, unfold(set), "");
        section.append_to(out);
    }
    return out;
}

/// Starts the next member of an open object or array.
void next_member(std::string& out) {
    if (out.back() != '{' && out.back() != '[') out += ',';
}

void next_key(std::string& out, std::string_view key) {
    next_member(out);
    append_json_string(out, key);
    out += ':';
}

/// Without wrappers, and a boolean as JSON has it.
void append_plain_json(std::string& out, const Value& value) {
    const Value inner = value.unwrapped();
    if (inner.is_boolean()) {
        out += inner.as_boolean() ? "true" : "false";
    } else if (inner.is_list()) {
        out += '[';
        for (const Value member : inner.as_list()) {
            next_member(out);
            append_plain_json(out, member);
        }
        out += ']';
    } else {
        append_json(out, inner);
    }
}

void append_properties_json(std::string& out, const std::vector<ShownProperty>& properties) {
    out += '{';
    for (const auto& [property, members] : properties) {
        next_key(out, property.name);
        if (members.empty()) {
            append_plain_json(out, property.value);
        } else {
            append_properties_json(out, members);
        }
    }
    out += '}';
}

void append_ids_json(std::string& out, const std::vector<Instance>& instances) {
    out += '[';
    for (const Instance instance : instances) {
        next_member(out);
        out += std::to_string(instance.id());
    }
    out += ']';
}

void append_relations_json(std::string& out, Instance instance) {
    const auto append_id = [&](std::string_view key, std::optional<Instance> other) {
        next_key(out, key);
        out += other ? std::to_string(other->id()) : "null";
    };
    out += '{';
    append_id("type", type_of(instance));
    append_id("container", container_of(instance));
    append_id("whole", whole_of(instance));
    append_id("material", material_of(instance));
    next_key(out, "groups");
    append_ids_json(out, groups_of(instance));
    std::vector<Instance> entries;
    for (const Classification& entry : classifications_of(instance)) entries.push_back(entry.instance);
    next_key(out, "classifications");
    append_ids_json(out, entries);
    out += '}';
}

std::string shown_json(Instance instance) {
    std::string out = "{\"id\":" + std::to_string(instance.id()) + ",\"type\":";
    append_json_string(out, instance.type_name());
    out += ",\"attributes\":{";
    for (std::size_t position = 0; position < instance.size(); ++position) {
        next_key(out, attribute_label(instance, position));
        append_json(out, instance[position]);
    }
    out += "},\"inverses\":{";
    for (const auto& [name, members] : filled_inverses(instance)) {
        next_key(out, name);
        append_ids_json(out, members);
    }
    out += "},\"relations\":";
    append_relations_json(out, instance);
    out += ",\"properties\":{";
    for (const PropertySet& set : property_sets(instance)) {
        next_key(out, set.name);
        append_properties_json(out, unfold(set));
    }
    return out + "}}";
}

class Show : public Command {
public:
    void declare(Arguments& arguments) override {
        arguments.positional("FILE", path_, "The model");
        arguments.positionals("SELECTOR", selectors_, "An id, a GlobalId or an entity name");
        arguments.flag("--json", json_, "Print a JSON array");
    }

    Exit run(Console& console) override {
        const Model model = console.open(path_);
        const std::vector<Instance> instances = select(model, selectors_);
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
