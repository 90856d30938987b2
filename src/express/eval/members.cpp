#include "express/eval/members.hpp"

#include "schema/names.hpp"

namespace ifcstep::validation {
namespace {

const express::Routine* own_derivation(const Entity& entity, std::string_view name, const express::Program* program) {
    if (program == nullptr) return nullptr;
    for (const express::Derivation& derivation : program->derivations[entity.index()])
        if (detail::NameEqual()(derivation.name, name) || detail::NameEqual()(derivation.redeclares, name))
            return derivation.routine;
    return nullptr;
}

/// The highest entity that knows the name. Two supertypes may both have it, and then `within` decides.
const Entity* first_declarer(const Layout& layout, const Entity* within, std::string_view name,
                             const express::Program* program) {
    for (const Entity* entity : layout.entities) {
        if (within != nullptr && !within->is_a(*entity)) continue;
        if (entity->find_attribute(name) != nullptr || entity->find_inverse(name) != nullptr ||
            own_derivation(*entity, name, program) != nullptr)
            return entity;
    }
    return within != nullptr ? first_declarer(layout, nullptr, name, program) : nullptr;
}

}  // namespace

Member find_member(const Layout& layout, const express::Selector& selector, const express::Program* program) {
    using Source = Member::Source;
    const auto [within, name] = selector;
    if (within != nullptr && !layout.is_a(*within)) return {Source::nowhere};
    const Entity* declarer = first_declarer(layout, within, name, program);
    if (declarer == nullptr) return {Source::nowhere};

    // The lowest redeclaration wins.
    const express::Routine* lowest = nullptr;
    for (const Entity* entity : layout.entities)
        if (const express::Routine* routine = own_derivation(*entity, name, program);
            routine != nullptr && entity->is_a(*declarer))
            lowest = routine;
    if (lowest != nullptr) return {.source = Source::derivation, .routine = lowest};

    if (const Attribute* attribute = declarer->find_attribute(name)) {
        const std::optional<std::size_t> slot = layout.find_slot(*attribute);
        return slot && !layout.slots[*slot].derived ? Member{Source::slot, *slot} : Member{Source::nowhere};
    }
    for (const Inverse* inverse : layout.inverses)
        if (detail::NameEqual()(inverse->name(), name) && inverse->owner().is_a(*declarer))
            return {.source = Source::inverse, .inverse = inverse};
    return {Source::nowhere};
}

}  // namespace ifcstep::validation
