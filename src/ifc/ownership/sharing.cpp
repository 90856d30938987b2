#include "ifc/ownership/sharing.hpp"

#include <algorithm>

#include "ifc/entities.hpp"
#include "ifc/ownership/table.hpp"
#include "schema/facts.hpp"

namespace ifcstep::ifc {
namespace {

bool is_in_unique_rule(const Entity& entity, const Attribute& attribute) {
    for (const detail::UniqueFacts& rule : detail::facts_of(entity.schema()).entities[entity.index()].uniques) {
        for (const detail::QualifiedName& named : rule.attributes) {
            if (text::equals_ignoring_case(named.name, attribute.name())) return true;
        }
    }
    return std::ranges::any_of(entity.supertypes(),
                               [&](const Entity* supertype) { return is_in_unique_rule(*supertype, attribute); });
}

void add_with_subtypes(const Entity& entity, std::vector<const Entity*>& all) {
    all.push_back(&entity);
    for (const Entity* subtype : entity.subtypes()) add_with_subtypes(*subtype, all);
}

/// The entities that a value of this type may name, at any depth.
std::vector<const Entity*> entities_named_by(const Type& declared) {
    std::vector<const Entity*> all;
    std::vector<const Type*> types{&declared.resolved()};
    const auto add = [&](const Type& type) {
        if (std::ranges::count(types, &type.resolved()) == 0) types.push_back(&type.resolved());
    };
    // NOLINTNEXTLINE(modernize-loop-convert): it grows meanwhile.
    for (std::size_t next = 0; next < types.size(); ++next) {
        const Type& type = *types[next];
        if (type.kind() == TypeKind::entity) add_with_subtypes(*type.entity(), all);
        if (type.kind() == TypeKind::aggregate) add(*type.base());
        for (const Type* choice : type.choices()) add(*choice);
    }
    return all;
}

bool is_bounded(const Inverse& inverse) { return !inverse.aggregate_kind() || inverse.max_size().has_value(); }

}  // namespace

bool is_shareable(const Entity& entity) {
    return !descends_from(entity, "IfcRoot") && !descends_from_any(entity, unshared_entities());
}

bool is_worthless_alone(const Ownership& ownership, const Entity& entity) {
    if (descends_from_any(entity, routine_entities())) return true;
    const EntityRoles& roles = ownership[entity];
    return !roles.is_resource && !roles.is_independent && !roles.is_relationship && !roles.has_subject &&
           !descends_from(entity, "IfcRoot");
}

Claims::Claims(const Ownership& ownership, const Entity& holder, const Attribute& attribute) {
    const auto add = [&](std::vector<bool>& set, const Entity& target) {
        set.resize(holder.schema().entities().size());
        set[target.index()] = true;
    };
    const auto leads_here = [&](const Inverse& inverse) {
        return &inverse.attribute().origin() == &attribute.origin() && holder.is_a(inverse.source());
    };
    const bool is_unique = is_in_unique_rule(holder, attribute);
    for (const Entity* target : entities_named_by(attribute.type())) {
        const EntityRoles& roles = ownership[*target];
        const bool is_limited = std::ranges::any_of(
            target->inverses(), [&](const Inverse& inverse) { return is_bounded(inverse) && leads_here(inverse); });
        const bool is_part_of_object = ownership[holder].is_object && !roles.is_resource && !roles.is_object;
        if (is_unique || is_limited || is_part_of_object) add(exclusive_, *target);
        for (const Requirement& requirement : roles.requirements) {
            if (std::ranges::any_of(requirement.inverses, [&](const Inverse* each) { return leads_here(*each); }))
                add(required_, *target);
        }
    }
}

bool sets_frame(const Entity& holder, const Attribute& attribute) {
    return std::ranges::any_of(frame_rows(), [&](const FrameRow& row) {
        return attribute.name() == row.attribute && descends_from(holder, row.entity);
    });
}

bool has_distinct_members(const Type& type) {
    const auto is_or_holds_set = [](const Type* level) {
        for (level = &level->resolved(); level->kind() == TypeKind::aggregate; level = &level->base()->resolved()) {
            if (level->has_unique_members()) return true;
        }
        return false;
    };
    return is_or_holds_set(&type) || std::ranges::any_of(type.resolved().choices(), is_or_holds_set);
}

}  // namespace ifcstep::ifc
