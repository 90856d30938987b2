#include "ifc/ownership/ownership.hpp"

#include <ifcstep/guid.hpp>

#include <algorithm>
#include <list>
#include <memory>
#include <mutex>
#include <string>
#include <utility>

#include "base/compiler.hpp"
#include "ifc/entities.hpp"

namespace ifcstep::ifc {
namespace {

struct CachedOwnership {
    const Schema* schema;
    /// Nothing for a built-in schema, which lives for ever.
    std::optional<std::weak_ptr<const Schema>> loaded;
    Ownership ownership;
};

IFCSTEP_NOINLINE const Ownership& cached_ownership(const Schema* schema, const std::shared_ptr<const Schema>& loaded) {
    static std::mutex mutex;
    static std::list<CachedOwnership> cache;
    const std::lock_guard lock(mutex);
    cache.remove_if([](const CachedOwnership& each) { return each.loaded && each.loaded->expired(); });
    const auto found = std::ranges::find(cache, schema, &CachedOwnership::schema);
    if (found != cache.end()) return found->ownership;
    cache.push_back({schema, std::nullopt, Ownership(schema)});
    if (loaded) cache.back().loaded = loaded;
    return cache.back().ownership;
}

bool is_of(Instance instance, const Entity* entity) { return entity == nullptr || instance.is_a(*entity); }

}  // namespace

std::vector<Referrer> referrers_of(Instance target) {
    std::vector<Referrer> all;
    any_referrer(target, [&](const Referrer& referrer) {
        all.push_back(referrer);
        return false;
    });
    const auto key = [](const Referrer& each) { return std::pair(each.instance.index(), each.position); };
    if (!std::ranges::is_sorted(all, {}, key)) std::ranges::sort(all, {}, key);
    all.erase(std::ranges::unique(all, {}, key).begin(), all.end());
    return all;
}

const Ownership& Ownership::of(const Model& model) {
    // Every step up or down a model's tree asks, so the usual answer takes no lock.
    thread_local std::pair<const Schema*, const Ownership*> last_builtin;
    const Schema* schema = model.find_schema();
    const detail::SchemaChoice& choice = detail::Access::store(model).schema_choice;
    if (!choice.is_builtin) return cached_ownership(schema, choice.given);
    if (last_builtin.first != schema) last_builtin = {schema, &cached_ownership(schema, nullptr)};
    return *last_builtin.second;
}

Ownership::Ownership(const Schema* schema) {
    if (schema != nullptr) by_entity_ = roles_of_entities(*schema);
}

bool Ownership::is_object(Instance instance) const {
    if (const Entity* entity = instance.find_declaration()) return (*this)[*entity].is_object;
    return is_of_unknown_entity(instance) && instance.size() > 0 &&
           guid::is_valid(instance[0].if_string().value_or(std::string()));
}

Role Ownership::role_of_target(Instance holder, std::size_t position, Instance target) const {
    const Role role = (*this)[holder].at(position).roles.to;
    if (role != Role::none) return role;
    return (*this)[target].is_resource || is_object(target) ? Role::resource : Role::part;
}

RolePair Ownership::roles_across(const EntityRoles& relationship, Instance from, Instance to) const {
    for (const RoleException& exception : relationship.exceptions) {
        if (is_of(to, exception.to) && is_of(from, exception.from)) return exception.roles;
    }
    return relationship.at(relationship.to_side->index()).roles;
}

}  // namespace ifcstep::ifc
