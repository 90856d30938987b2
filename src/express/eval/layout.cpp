#include "express/eval/layout.hpp"

#include <algorithm>

#include "base/text/concat.hpp"
#include "base/text/suggest.hpp"
#include "base/text/words.hpp"
#include "schema/facts.hpp"
#include "schema/names.hpp"
#include "schema/releases.hpp"

namespace ifcstep::validation {
namespace {

std::string hint_for(std::string_view unknown, const Schema& schema) {
    if (detail::nearest_release(schema.name()))
        for (const std::string_view release : {"IFC4", "IFC2X3", "IFC4X3_ADD2"})
            if (release != schema.name() && Schema::builtin(release).find_entity(unknown) != nullptr)
                return text::concat("; ", release, " has it");
    detail::Names names;
    for (const Entity& entity : schema.entities()) names.push_back(entity.name());
    return detail::suggestion(unknown, names);
}

void find_parts(Layout& layout, const Schema& schema, std::string_view type_name) {
    for (std::string_view rest = type_name; !rest.empty();) {
        const std::string_view name = text::take_until(rest, '+');
        if (const Entity* entity = schema.find_entity(name)) {
            layout.name += text::concat(layout.parts.empty() ? "" : "+", entity->name());
            layout.parts.push_back(entity);
            continue;
        }
        // A model without a schema gets one finding, not one for each instance.
        if (!schema.name().empty())
            layout.faults.push_back(
                {"unknown-entity", text::concat(schema.name(), " has no entity ", name, hint_for(name, schema))});
        layout.name = type_name;
        layout.parts.clear();
        return;
    }
}

void find_ancestors(Layout& layout, const Schema& schema) {
    for (const Entity& entity : schema.entities()) {
        const bool inherited = std::any_of(layout.parts.begin(), layout.parts.end(),
                                           [&](const Entity* part) { return part->is_a(entity); });
        layout.by_entity.push_back(inherited);
        if (!inherited) continue;
        const auto first_subtype = std::find_if(layout.entities.begin(), layout.entities.end(),
                                                [&](const Entity* known) { return known->is_a(entity); });
        layout.entities.insert(first_subtype, &entity);
    }
}

std::vector<const Entity*> most_specific(const Layout& layout) {
    std::vector<const Entity*> leaves;
    for (const Entity* entity : layout.entities)
        if (std::none_of(entity->subtypes().begin(), entity->subtypes().end(),
                         [&](const Entity* subtype) { return layout.is_a(*subtype); }))
            leaves.push_back(entity);
    return leaves;
}

Slot slot_for(const Attribute& attribute, const std::vector<const Entity*>& leaves) {
    Slot slot{.views = {}, .optional = true};
    for (const Entity* leaf : leaves) {
        for (const Attribute& view : leaf->attributes()) {
            if (&view.origin() != &attribute.origin()) continue;
            slot.optional &= view.is_optional();
            slot.derived |= view.is_derived();
            const auto has_same_type = [&](const Attribute* known) { return &known->type() == &view.type(); };
            if (std::none_of(slot.views.begin(), slot.views.end(), has_same_type)) slot.views.push_back(&view);
        }
    }
    // A narrower type says all that the first one does.
    if (slot.views.size() > 1)
        std::erase_if(slot.views, [](const Attribute* view) { return &view->type() == &view->origin().type(); });
    return slot;
}

void find_members(Layout& layout, const std::vector<const Entity*>& leaves, bool complex) {
    for (const Entity* part : layout.parts) {
        const std::size_t before = layout.slots.size();
        for (const Attribute& attribute : part->attributes())
            if (!complex || &attribute.owner() == part) layout.slots.push_back(slot_for(attribute, leaves));
        if (complex) layout.part_sizes.push_back(layout.slots.size() - before);
    }
    for (const Entity* leaf : leaves) {
        for (const Inverse& inverse : leaf->inverses()) {
            const auto is_same = [&](const Inverse* known) {
                return &known->owner() == &inverse.owner() && known->name() == inverse.name();
            };
            if (std::none_of(layout.inverses.begin(), layout.inverses.end(), is_same))
                layout.inverses.push_back(&inverse);
        }
    }
}

void check_parts(Layout& layout) {
    for (const Entity* entity : layout.entities) {
        const auto times = std::count(layout.parts.begin(), layout.parts.end(), entity);
        if (times == 1) continue;
        layout.faults.push_back({"complex-instance", text::concat("it has ", times, " parts for ", entity->name(),
                                                                  ", but needs one for each entity and supertype")});
    }
}

void check_exclusion(Layout& layout, const Entity& supertype, const detail::OneOf& groups) {
    detail::Names present;
    for (const detail::Names& group : groups)
        for (const std::string_view name : group)
            if (const Entity& entity = supertype.schema().entity(name); layout.is_a(entity))
                present.push_back(entity.name());
    const auto holds_all = [&](const detail::Names& group) {
        return std::all_of(present.begin(), present.end(), [&](std::string_view name) {
            return std::any_of(group.begin(), group.end(),
                               [&](std::string_view member) { return detail::NameEqual()(member, name); });
        });
    };
    if (std::any_of(groups.begin(), groups.end(), holds_all)) return;
    layout.faults.push_back({"complex-instance", text::concat("it is both ", present.front(), " and ", present.back(),
                                                              ", but ", supertype.name(), " allows one of them only")});
}

void fill_layout(Layout& layout, const Schema& schema, std::string_view type_name, bool complex) {
    find_parts(layout, schema, type_name);
    find_ancestors(layout, schema);
    const std::vector<const Entity*> leaves = most_specific(layout);
    find_members(layout, leaves, complex);
    for (const Entity* leaf : leaves)
        if (leaf->is_abstract())
            layout.faults.push_back(
                {"abstract-entity", text::concat(leaf->name(), " is abstract; only its subtypes may have instances")});
    if (!complex) return;
    check_parts(layout);
    for (const Entity* entity : layout.entities)
        for (const detail::OneOf& groups : detail::facts_of(schema).entities[entity->index()].exclusions)
            check_exclusion(layout, *entity, groups);
}

}  // namespace

bool Layout::fits(const Type& type) const noexcept {
    return std::any_of(parts.begin(), parts.end(), [&](const Entity* part) { return type.accepts(*part); });
}

std::optional<std::size_t> Layout::find_slot(const Attribute& attribute) const noexcept {
    for (std::size_t i = 0; i < slots.size(); ++i)
        if (&slots[i].origin() == &attribute.origin()) return i;
    return std::nullopt;
}

const Layout& Layouts::find(std::string_view type_name, bool complex) {
    const std::lock_guard lock(mutex_);
    std::pair key(std::string(type_name), complex);
    if (const auto known = layouts_.find(key); known != layouts_.end()) return known->second;
    Layout layout{layouts_.size()};
    fill_layout(layout, schema_, type_name, complex);
    return layouts_.emplace(std::move(key), std::move(layout)).first->second;
}

}  // namespace ifcstep::validation
