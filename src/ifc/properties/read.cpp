#include <ifcstep/properties.hpp>

#include <algorithm>
#include <array>
#include <bit>

#include "ifc/properties/definitions.hpp"

namespace ifcstep {
namespace {

/// Leaves each name once, where it first stood, and hands its later bearers to `merge`. Linear.
template <class Named, class Merge>
void merge_by_name(std::vector<Named>& items, const Merge& merge) {
    if (items.size() < 2) return;
    // An open-addressed table: a node for each name would cost more than reading the properties does.
    std::vector<Named*> table(std::bit_ceil(2 * items.size()));
    const std::size_t mask = table.size() - 1;
    auto kept = items.begin();
    for (Named& item : items) {
        std::size_t place = std::hash<std::string>()(item.name) & mask;
        while (table[place] && table[place]->name != item.name) place = (place + 1) & mask;
        if (table[place]) {
            merge(*table[place], item);
            continue;
        }
        if (&*kept != &item) *kept = std::move(item);
        table[place] = &*kept++;
    }
    items.erase(kept, items.end());
}

std::vector<PropertySet> merged_sets(const std::vector<ifc::Definition>& definitions) {
    std::vector<PropertySet> sets;
    sets.reserve(definitions.size());
    for (const ifc::Definition& definition : definitions) {
        const Instance set = definition.instance;
        sets.push_back({ifc::name_of_set(set), set, ifc::is_quantity_set(set), {}});
        ifc::append_properties(definition, sets.back().properties);
    }
    merge_by_name(sets, [](PropertySet& earlier, PropertySet& later) {
        std::move(later.properties.begin(), later.properties.end(), std::back_inserter(earlier.properties));
        if (ifc::is_override(later.instance)) return;
        earlier.instance = later.instance;
        earlier.holds_quantities = later.holds_quantities;
    });
    for (PropertySet& set : sets) {
        merge_by_name(set.properties, [](Property& earlier, Property& later) { earlier = std::move(later); });
    }
    return sets;
}

}  // namespace

std::string_view to_string(PropertyKind kind) noexcept {
    constexpr std::array<std::string_view, 9> names = {"single",    "enumerated", "list",     "bounded",  "table",
                                                       "reference", "complex",    "quantity", "attribute"};
    return names[static_cast<std::size_t>(kind)];
}

const Property* PropertySet::find(std::string_view property) const noexcept {
    const auto found =
        std::find_if(properties.begin(), properties.end(), [&](const Property& each) { return each.name == property; });
    return found == properties.end() ? nullptr : &*found;
}

std::vector<PropertySet> property_sets(Instance object, const PropertyOptions& options) {
    return merged_sets(ifc::definitions_of(object, options));
}

std::optional<PropertySet> find_property_set(Instance object, std::string_view set, const PropertyOptions& options) {
    std::vector<PropertySet> sets = merged_sets(ifc::definitions_named(object, set, options));
    return sets.empty() ? std::nullopt : std::optional(std::move(sets.front()));
}

std::optional<Property> find_property(Instance object, std::string_view set, std::string_view property,
                                      const PropertyOptions& options) {
    const std::vector<ifc::Definition> definitions = ifc::definitions_named(object, set, options);
    for (auto definition = definitions.rbegin(); definition != definitions.rend(); ++definition) {
        if (auto found = ifc::find_member(*definition, property)) return found;
    }
    return std::nullopt;
}

std::vector<Instance> property_definitions(Instance object, const PropertyOptions& options) {
    std::vector<Instance> sets;
    for (const ifc::Definition& definition : ifc::definitions_of(object, options)) {
        if (!ifc::is_override(definition.instance)) sets.push_back(definition.instance);
    }
    return sets;
}

std::vector<Property> properties_in(Instance definition) {
    std::vector<Property> properties;
    ifc::append_properties({definition}, properties);
    return properties;
}

}  // namespace ifcstep
