// The built-in tables of templates, and look-up by name.

#include <algorithm>

#include "base/text/words.hpp"
#include "ifc/templates/table_format.hpp"

namespace ifcstep::templates {
namespace {

using text::take_until;

template <class Enumeration, class Facts>
Enumeration from_word(const Facts& facts, std::string_view word) {
    const auto found = std::find_if(facts.begin(), facts.end(), [&](const auto& each) { return each.word == word; });
    return static_cast<Enumeration>(found - facts.begin());
}

Set parse_set(std::string_view line) {
    Set set;
    set.name = take_until(line, '|');
    set.is_quantity_set = set.name.starts_with("Qto_");
    set.carrier = from_word<Carrier>(carrier_facts, take_until(line, '|'));
    while (!line.empty()) {
        std::string_view target = take_until(line, ',');
        const std::string_view entity = take_until(target, '/');
        set.targets.push_back({entity, target});
    }
    return set;
}

Property parse_property(std::string_view line) {
    Property property;
    property.name = take_until(line, '|');
    property.form = from_word<Form>(form_facts, take_until(line, '|'));
    property.value_type = take_until(line, '|');
    property.second_type = take_until(line, '|');
    while (!line.empty()) property.items.push_back(take_until(line, ','));
    return property;
}

void add_sets(std::vector<Set>& sets, std::string_view lines) {
    while (!lines.empty()) {
        const std::string_view line = take_until(lines, '\n');
        if (line.starts_with('#')) continue;
        if (line.starts_with("  ")) {
            sets.back().properties.back().parts.push_back(parse_property(line.substr(2)));
        } else if (line.starts_with(' ')) {
            sets.back().properties.push_back(parse_property(line.substr(1)));
        } else {
            sets.push_back(parse_set(line));
        }
    }
}

std::vector<Set> parse_table(std::string_view release) {
    std::vector<Set> sets;
    for (const std::string_view piece : embedded_table(release)) add_sets(sets, piece);
    return sets;
}

constexpr std::string_view ifc2x3_table = "IFC2X3", ifc4_table = "IFC4", ifc4x3_table = "IFC4X3_ADD2";

template <const std::string_view& release>
std::span<const Set> sets_of() {
    static const std::vector<Set> sets = parse_table(release);
    return sets;
}

}  // namespace

std::string_view entity_name(Form form) noexcept { return form_facts[static_cast<std::size_t>(form)].entity; }

const Property* Set::find(std::string_view property) const noexcept {
    for (const Property& each : properties)
        if (each.name == property) return &each;
    return nullptr;
}

std::span<const Set> all(const Schema& schema) {
    const std::string_view name = schema.name();
    if (name.starts_with("IFC2X")) return sets_of<ifc2x3_table>();
    if (name.starts_with("IFC4X") && name >= "IFC4X3") return sets_of<ifc4x3_table>();
    if (name.starts_with("IFC4")) return sets_of<ifc4_table>();
    return {};
}

const Set* find(const Schema& schema, std::string_view set) {
    const std::span<const Set> sets = all(schema);
    const auto found = std::partition_point(sets.begin(), sets.end(), [&](const Set& each) { return each.name < set; });
    return found != sets.end() && found->name == set ? &*found : nullptr;
}

const Property* find(const Schema& schema, std::string_view set, std::string_view property) {
    const Set* found = find(schema, set);
    return found ? found->find(property) : nullptr;
}

}  // namespace ifcstep::templates
