#include "ifc/properties/edit/named_sets.hpp"

#include <algorithm>

#include "ifc/attributes.hpp"
#include "ifc/properties/list.hpp"

namespace ifcstep::ifc {

void NamedSets::load(Instance object, std::string_view name) {
    if (object == object_ && name == name_) return;
    definitions_ = definitions_named(object, name);
    entries_ = entries_of(definitions_);
    searches_ = 0;
    by_path_.clear();
    const auto is_rival = [](const PropertyEntry& each) {
        return !each.inherited && each.ordinal > 1 && each.set_ordinal > 0;
    };
    // Only a relationship has a place in that order, and an override must stay the one that it is.
    const auto can_move = [](const Definition& each) {
        return each.source != PropertySource::object || (each.relationship != 0 && !is_override(each.instance));
    };
    has_rival_sets_ = std::ranges::any_of(entries_, is_rival) && std::ranges::all_of(definitions_, can_move);
    object_ = object;
    name_ = name;
}

std::vector<const PropertyEntry*> NamedSets::find(const PropertyEdit& edit, std::size_t count) const {
    // An index pays only for many edits of a large set.
    constexpr std::size_t many = 16;
    if (++searches_ > many && entries_.size() > many) return find_by_index(edit, count);
    std::vector<const PropertyEntry*> found;
    // How many of the names the entries around the current one have. Members follow their complex property.
    std::size_t matched = 0;
    for (const PropertyEntry& entry : entries_) {
        if (entry.depth > matched || entry.depth >= count) continue;
        const std::string& name = entry.depth < edit.parents.size() ? edit.parents[entry.depth] : edit.property;
        matched = entry.name == name ? entry.depth + 1 : entry.depth;
        if (matched == count) found.push_back(&entry);
    }
    return found;
}

std::vector<const PropertyEntry*> NamedSets::find_by_index(const PropertyEdit& edit, std::size_t count) const {
    if (by_path_.empty()) {
        std::vector<std::string> path;
        for (const PropertyEntry& entry : entries_) {
            path.resize(entry.depth);
            path.push_back(entry.name);
            by_path_[path].push_back(&entry);
        }
    }
    std::vector<std::string> path = edit.parents;
    path.push_back(edit.property);
    path.resize(count);
    const auto found = by_path_.find(path);
    return found != by_path_.end() ? found->second : std::vector<const PropertyEntry*>();
}

std::vector<Instance> NamedSets::own_sets() const {
    std::vector<Instance> sets;
    for (const Definition& each : definitions_) {
        if (each.source == PropertySource::object) sets.push_back(each.instance);
    }
    return sets;
}

Instance NamedSets::holder_of(const PropertyEntry& entry) const {
    Instance outermost = entry.instance;
    for (const PropertyParent* outer = entry.parent.get(); outer; outer = outer->parent.get()) {
        outermost = outer->instance;
    }
    for (const Definition& definition : definitions_) {
        const Instance holder = definition.instance;
        if (!is_override(holder) || set_of(holder) != entry.set) continue;
        if (mentions(value_at(holder, "OverridingProperties"), outermost)) return holder;
    }
    return entry.set;
}

}  // namespace ifcstep::ifc
