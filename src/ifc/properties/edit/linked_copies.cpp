#include "ifc/properties/edit/linked_copies.hpp"

#include <ifcstep/schema.hpp>

#include "ifc/editing.hpp"
#include "ifc/long_lists.hpp"
#include "ifc/ownership/ownership.hpp"
#include "ifc/properties/definitions.hpp"
#include "store/index/relationships.hpp"
#include "store/values/references.hpp"

namespace ifcstep::ifc {

Instance LinkedCopies::copy(Instance original, Instance owner) {
    const Instance made = copy_of(original);
    originals_.emplace(made, original_of(original));
    link_like(original_of(original), made, owner);
    return made;
}

Instance LinkedCopies::copy_with_members(Instance original, Instance owner) {
    std::unordered_map<Instance, Instance> copies;
    std::vector<Instance> unfinished;
    const auto copy_once = [&](Instance property) {
        const auto [entry, is_new] = copies.try_emplace(property);
        if (is_new) unfinished.push_back(entry->second = copy(property, owner));
        return entry->second;
    };
    const auto member_copy = [&](const Value& reference) -> std::optional<Input> {
        const auto member = reference.if_instance();
        return member && read_property(*member) ? Input(copy_once(*member)) : Input(reference);
    };

    const Instance outermost = copy_once(original);
    while (!unfinished.empty()) {
        const Instance made = unfinished.back();
        unfinished.pop_back();
        if (const auto attribute = members_attribute(made)) {
            made.set(*attribute, detail::map_references(made[*attribute], member_copy), Check::syntax);
        }
    }
    return outermost;
}

void LinkedCopies::link_like(Instance original, Instance copy, Instance owner) {
    for (const auto& [link, position] : links_of(original)) {
        if (member_count(link, position)) {
            added_members_[{link, position}].push_back(copy);
        } else {
            copied_links_[{link, owner}].push_back({link.attribute_at(position)->name(), copy});
        }
    }
}

Instance LinkedCopies::original_of(Instance instance) const {
    const auto found = originals_.find(instance);
    return found == originals_.end() ? instance : found->second;
}

void LinkedCopies::write_links() {
    for (const auto& [side, copies] : added_members_)
        append_members(side.first, side.first.attribute_at(side.second)->name(), copies);
    for (const auto& [key, ends] : copied_links_) copy_of(key.first, ends);
    added_members_.clear();
    copied_links_.clear();
    links_.clear();
}

const std::vector<LinkedCopies::Side>& LinkedCopies::links_of(Instance original) {
    const auto [entry, is_new] = links_.try_emplace(original);
    if (!is_new) return entry->second;
    const Ownership& ownership = Ownership::of(original.model());
    // Only relationships have properties and sets as their subjects, and thousands of sets may hold one property.
    for (const detail::Mention& mention : detail::mentions_by_relationships(original)) {
        const std::size_t position = mention.attribute->index();
        if (ownership[mention.relationship].at(position).is_subject)
            entry->second.emplace_back(mention.relationship, position);
    }
    return entry->second;
}

}  // namespace ifcstep::ifc
