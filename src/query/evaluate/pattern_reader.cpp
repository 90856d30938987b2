#include "query/evaluate/pattern_reader.hpp"

#include <algorithm>
#include <utility>

#include "query/names/wildcards.hpp"
#include "query/values.hpp"

namespace ifcstep::query {
namespace {

void add_member(PathValue& holder, const ifc::PropertyList& list, const ifc::ListedProperty& member, OwnUnits& units) {
    holder.items.push_back(value_of_listed(list, member, units));
    holder.items.back().name = list.names().text(member.name);
}

}  // namespace

PathValue value_of_listed(const ifc::PropertyList& list, const ifc::ListedProperty& property, OwnUnits& units) {
    PathValue value = value_of_property({{}, property.kind, property.value, property.instance, false}, units);
    if (property.kind != PropertyKind::complex || property.depth >= deepest_listed_property) return value;
    const ifc::ListedProperty* end = list.properties().data() + list.properties().size();
    for (const ifc::ListedProperty* member = &property + 1; member != end && member->depth > property.depth; ++member) {
        if (member->depth == property.depth + 1 && member->status == PropertyStatus::effective)
            add_member(value, list, *member, units);
    }
    return value;
}

PathValue PatternReader::read(Instance owner, OwnUnits& units) {
    std::vector<ifc::Definition> sets = ifc::definitions_of(owner);
    std::erase_if(sets, [&](const ifc::Definition& set) {
        const auto [known, is_new] = matching_sets_.try_emplace(ifc::name_of_set(set.instance));
        if (is_new) known->second = pattern_.names.front().matches(known->first);
        return !known->second;
    });
    std::vector<PathValue> matches =
        pattern_.names.size() == 1 ? read_sets(std::move(sets), units) : read_properties(std::move(sets), units);
    if (matches.size() > 1) return list_value(std::move(matches));
    return matches.empty() ? PathValue() : std::move(matches.front());
}

std::vector<PathValue> PatternReader::read_properties(std::vector<ifc::Definition> sets, OwnUnits& units) {
    list_.load(std::move(sets));
    const ifc::NameNumbers& names = list_.names();
    for (std::size_t name = matched_.size(); name < names.size(); ++name) {
        const bool is_set = names.scope(name) == ifc::NameNumbers::none;
        const std::size_t outer = is_set ? 0 : matched_[names.scope(name)];
        const bool goes_on =
            outer != 0 && outer < pattern_.names.size() && pattern_.names[outer].matches(names.text(name));
        matched_.push_back(is_set || goes_on ? outer + 1 : 0);
    }
    std::vector<PathValue> matches;
    for (const ifc::ListedProperty& property : list_.properties()) {
        if (property.status == PropertyStatus::effective && matched_[property.name] == pattern_.names.size())
            matches.push_back(value_of_listed(list_, property, units));
    }
    return matches;
}

/// Sets of one name are merged, and go by the last of them.
std::vector<PathValue> PatternReader::read_sets(std::vector<ifc::Definition> sets, OwnUnits& units) {
    std::vector<PathValue> merged;
    std::unordered_map<std::string, std::size_t> positions;
    for (const ifc::Definition& set : sets) {
        const auto [position, is_new] = positions.try_emplace(ifc::name_of_set(set.instance), merged.size());
        if (is_new) merged.push_back({.kind = PathValue::Kind::set});
        merged[position->second].instance = ifc::set_of(set.instance);
    }
    list_.load(std::move(sets));
    for (const ifc::ListedProperty& property : list_.properties()) {
        if (property.depth != 0 || property.status != PropertyStatus::effective) continue;
        add_member(merged[positions.at(std::string(list_.names().text(property.set->name)))], list_, property, units);
    }
    return merged;
}

}  // namespace ifcstep::query
