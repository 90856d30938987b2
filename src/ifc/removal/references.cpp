#include "ifc/removal/references.hpp"

#include <ifcstep/model.hpp>

#include <algorithm>
#include <optional>

#include "base/text/concat.hpp"
#include "ifc/long_lists.hpp"
#include "store/values/references.hpp"

namespace ifcstep::ifc {
namespace {

const Type* aggregate_in(const Type* type) {
    return type != nullptr && type->resolved().kind() == TypeKind::aggregate ? &type->resolved() : nullptr;
}

/// At any depth. `type` is null where the schema does not know it.
bool has_enough_members(const Input& value, const Type* type) {
    if (value.kind() == Kind::typed && type != nullptr)
        return has_enough_members(value.members().front(), type->resolved().find_choice(value.text()));
    const Type* aggregate = aggregate_in(type);
    if (value.kind() != Kind::list || aggregate == nullptr) return true;
    return value.members().size() >= aggregate->min_size() &&
           std::ranges::all_of(value.members(),
                               [&](const Input& each) { return has_enough_members(each, aggregate->base()); });
}

/// What is left of an attribute, and whether the schema allows that.
struct Remainder {
    Input value;
    bool is_valid = false;
};

Remainder remainder_of(Instance instance, std::size_t position, const RemovedSet& removed) {
    const Value value = instance[position];
    const Attribute* attribute = instance.attribute_at(position);
    const Type* type = attribute != nullptr ? &attribute->type() : nullptr;
    const Type* aggregate = value.is_list() ? aggregate_in(type) : nullptr;
    const bool keeps_gaps = aggregate != nullptr && aggregate->has_optional_members();
    std::optional<Input> rest = detail::map_references(value, [&](const Value& reference) -> std::optional<Input> {
        const auto target = reference.if_instance();
        if (!target || !removed.contains(*target)) return Input(reference);
        return keeps_gaps ? std::optional(Input()) : std::nullopt;
    });
    if (rest) {
        const bool is_valid = has_enough_members(*rest, type);
        return {std::move(*rest), is_valid};
    }
    if (attribute != nullptr && attribute->is_derived()) return {Input::derived(), true};
    if (aggregate != nullptr && aggregate->min_size() == 0) return {Input::list(), true};
    if (attribute != nullptr && attribute->is_optional()) return {Input(), true};
    return {value.is_list() ? Input::list() : Input(), false};
}

bool is_fixed(Instance instance, const AttributeRoles& roles, const RemovedSet& removed) {
    if (!roles.is_fixed || roles.fixed_when == nullptr) return roles.is_fixed;
    const Value condition = value_of(instance, *roles.fixed_when);
    return !condition.is_null() && !first_removed(condition, removed);
}

/// Nothing unless it is a long list that can do without all that is removed, which is then known without reading it.
std::optional<LongList> list_that_can_spare(Instance instance, std::size_t position, const RemovedSet& removed) {
    const std::optional<LongList> list = LongList::open(instance, position, removed.all().size());
    if (!list) return std::nullopt;
    const Attribute* attribute = instance.attribute_at(position);
    const Type* aggregate = attribute != nullptr ? aggregate_in(&attribute->type()) : nullptr;
    if (aggregate != nullptr && aggregate->has_optional_members()) return std::nullopt;
    std::size_t left = list->size();
    for (const Instance each : removed.all()) left -= list->count(each);
    return left > 0 && (aggregate == nullptr || left >= aggregate->min_size()) ? list : std::nullopt;
}

/// False, and nothing changes, unless the attribute is such a list.
bool drop_from_long_list(Instance instance, std::size_t position, const RemovedSet& removed) {
    const std::optional<LongList> list = list_that_can_spare(instance, position, removed);
    if (!list) return false;
    for (const Instance each : removed.all()) list->remove(each);
    return true;
}

}  // namespace

std::optional<Instance> first_removed(const Value& value, const RemovedSet& removed) {
    std::optional<Instance> found;
    any_target(value, [&](Instance target) {
        if (removed.contains(target)) found = target;
        return found.has_value();
    });
    return found;
}

bool loses_side(Instance relationship, const EntityRoles& roles, const RemovedSet& removed) {
    for (std::size_t position = 0; position < relationship.size(); ++position) {
        const Attribute* attribute = relationship.attribute_at(position);
        if (attribute == nullptr || attribute->name() == "OwnerHistory") continue;
        if (attribute->is_optional() && roles.side_opposite(position) == nullptr) continue;
        // The usual case, in which a long list need not be read to its end.
        const bool keeps_one =
            any_target_at(relationship, position, [&](Instance each) { return !removed.contains(each); });
        if (keeps_one && attribute->type().resolved().min_size() <= 1) continue;
        if (list_that_can_spare(relationship, position, removed) || !first_removed(relationship[position], removed))
            continue;
        const Remainder rest = remainder_of(relationship, position, removed);
        if (!rest.is_valid || rest.value.kind() == Kind::null) return true;
    }
    return false;
}

void drop_references(Instance instance, const EntityRoles& roles, const RemovedSet& removed) {
    for (std::size_t position = 0; position < instance.size(); ++position) {
        const bool cannot_change = is_fixed(instance, roles.at(position), removed);
        if (!cannot_change && drop_from_long_list(instance, position, removed)) continue;
        const auto target = first_removed(instance[position], removed);
        if (!target) continue;
        const Remainder rest = remainder_of(instance, position, removed);
        if (!rest.is_valid || cannot_change) {
            const Attribute* attribute = instance.attribute_at(position);
            const std::string need =
                attribute != nullptr
                    ? text::concat(" needs it for its ", attribute->name())
                    : text::concat(" may need it for its attribute ", position + 1, ", which the schema does not know");
            refuse_removal(*target, detail::describe(instance) + need);
        }
        instance.set(position, rest.value, Check::syntax);
    }
}

bool drop_references_unchecked(Instance instance, const RemovedSet& removed) {
    bool is_complete = true;
    for (std::size_t position = 0; position < instance.size(); ++position) {
        if (drop_from_long_list(instance, position, removed) || !first_removed(instance[position], removed)) continue;
        const Remainder rest = remainder_of(instance, position, removed);
        is_complete = is_complete && (rest.is_valid || instance.attribute_at(position) == nullptr);
        instance.set(position, rest.value, Check::syntax);
    }
    return is_complete;
}

}  // namespace ifcstep::ifc
