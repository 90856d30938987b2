// The views of the walk that go by name.

#include <ifcstep/properties.hpp>

#include <algorithm>
#include <iterator>

#include "ifc/properties/definitions.hpp"
#include "ifc/properties/name_numbers.hpp"
#include "ifc/properties/walk.hpp"

namespace ifcstep {
namespace {

/// Leaves each name once, where it first stood, and hands its later bearers to `merge`. Linear.
template <class Named, class Merge>
void merge_by_name(std::vector<Named>& items, const Merge& merge) {
    if (items.size() < 2) return;
    ifc::NameNumbers names;
    names.reserve(items.size());
    std::vector<std::size_t> numbers;
    numbers.reserve(items.size());
    for (const Named& item : items) numbers.push_back(names.number_of(item.name));
    if (names.size() == items.size()) return;

    std::vector<Named> merged;
    merged.reserve(names.size());
    for (std::size_t i = 0; i < items.size(); ++i) {
        if (numbers[i] < merged.size()) {
            merge(merged[numbers[i]], items[i]);
        } else {
            merged.push_back(std::move(items[i]));
        }
    }
    items = std::move(merged);
}

std::vector<Property> direct_members(ifc::PropertyWalk& walk) {
    std::vector<Property> members;
    members.reserve(walk.pending());
    while (walk.next_skipping_members()) members.push_back(walk.property());
    return members;
}

std::vector<PropertySet> merged_sets(const std::vector<ifc::Definition>& definitions) {
    std::vector<PropertySet> sets;
    sets.reserve(definitions.size());
    for (const ifc::Definition& definition : definitions) {
        const Instance set = definition.instance;
        ifc::PropertyWalk walk(definition);
        sets.push_back({ifc::name_of_set(set), set, ifc::is_quantity_set(set), direct_members(walk)});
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
    ifc::PropertyWalk walk({definition});
    return direct_members(walk);
}

}  // namespace ifcstep
