#include <ifcstep/properties.hpp>

#include <algorithm>
#include <array>
#include <tuple>

#include "ifc/properties/list.hpp"

namespace ifcstep {

std::string_view to_string(PropertySource source) noexcept {
    constexpr std::array<std::string_view, 3> names = {"object", "type", "material"};
    return names[static_cast<std::size_t>(source)];
}

std::string_view to_string(PropertyStatus status) noexcept {
    constexpr std::array<std::string_view, 3> names = {"effective", "duplicate", "overridden"};
    return names[static_cast<std::size_t>(status)];
}

std::vector<std::string> PropertyEntry::parent_names() const {
    std::vector<std::string> names;
    names.reserve(depth);
    for (const PropertyParent* outer = parent.get(); outer; outer = outer->parent.get()) names.push_back(outer->name);
    std::reverse(names.begin(), names.end());
    return names;
}

std::vector<PropertyEntry> properties_of(Instance object, const PropertyOptions& options) {
    return ifc::entries_of(ifc::definitions_of(object, options));
}

std::vector<PropertyEntry> properties_in_force(Instance object, const PropertyOptions& options) {
    ifc::PropertyList list;
    list.load(ifc::definitions_of(object, options));

    // Names are numbered as they first appear. Members stay behind their complex property.
    std::vector<std::tuple<std::size_t, std::size_t, const ifc::ListedProperty*>> order;
    order.reserve(list.properties().size());
    std::size_t outermost = 0;
    for (const ifc::ListedProperty& property : list.properties()) {
        if (property.depth == 0) outermost = property.name;
        if (property.status != PropertyStatus::overridden) order.emplace_back(property.set->name, outermost, &property);
    }
    if (!std::ranges::is_sorted(order)) std::ranges::sort(order);

    std::vector<PropertyEntry> entries;
    entries.reserve(order.size());
    for (const auto& [set, name, property] : order) entries.push_back(list.entry_of(*property));
    return entries;
}

}  // namespace ifcstep
