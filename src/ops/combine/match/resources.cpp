#include "ops/combine/match/resources.hpp"

#include <algorithm>
#include <utility>

#include "ifc/relationships/limits.hpp"

namespace ifcstep::combining {
namespace {

/// A mapped shape is left to its type: most of a model's geometry may lie in those.
bool goes_with_its_owner(const ifc::Ownership& ownership, Instance resource) {
    if (resource.type_name() == "IFCREPRESENTATIONMAP" || resource.type_name() == "IFCGRIDAXIS") return true;
    return resource.type_name().ends_with("REFERENCE") && ifc::any_referrer(resource, [&](const ifc::Referrer& each) {
               return ownership[each.instance].at(each.position).roles.from == ifc::Role::whole;
           });
}

std::optional<ifc::Fingerprint> key_of_resource(Source& source, Instance resource) {
    const ifc::EntityRoles& roles = source.ownership[resource];
    if (!source.is_kept(resource) || roles.is_independent || goes_with_its_owner(source.ownership, resource))
        return std::nullopt;
    if (!roles.is_resource && !ifc::joinable_list(source.ownership, resource)) return std::nullopt;
    std::optional<ifc::Fingerprint> key = source.fingerprints.of(resource);
    // The fingerprint of a reference leaves out the document that it leads to.
    for (std::size_t position = 0; key && roles.is_resource && position < resource.size(); ++position) {
        if (!roles.at(position).is_subject) continue;
        const std::optional<ifc::Fingerprint> subject = source.fingerprints.of(resource, position);
        key = subject ? std::optional(detail::mix(*key, *subject)) : std::nullopt;
    }
    return key;
}

}  // namespace

std::vector<std::optional<ifc::Fingerprint>> Resources::keys_of(Source& source) const {
    const std::vector<Instance>& resources = source.inventory().resources;
    std::vector<std::optional<ifc::Fingerprint>> keys(resources.size());
    source.fingerprints.share(source.model);
    all_.for_each_run(resources.size(), 1024, [&](std::size_t first, std::size_t limit, unsigned) {
        for (std::size_t index = first; index < limit; ++index) keys[index] = key_of_resource(source, resources[index]);
    });
    return keys;
}

void Resources::add(Source& source) {
    const std::vector<std::optional<ifc::Fingerprint>> keys = keys_of(source);
    for (std::size_t index = 0; index < keys.size(); ++index) {
        if (keys[index]) known_.emplace(*keys[index], source.ref(source.inventory().resources[index]));
    }
}

void Resources::match(Source& source) {
    const std::vector<std::optional<ifc::Fingerprint>> keys = keys_of(source);
    for (std::size_t index = 0; index < keys.size(); ++index) {
        const Instance resource = source.inventory().resources[index];
        const auto first = keys[index] ? known_.find(*keys[index]) : known_.end();
        if (first == known_.end() || all_.instance(first->second).type_name() != resource.type_name()) continue;
        source.unite(resource, first->second);
        if (source.ownership[resource].is_resource) unite_owned(all_, source, resource);
    }
}

void Resources::fill_layers(Source& source) {
    for (const Instance layer : source.inventory().resources) {
        const Attribute* items = source.is_united(layer) ? ifc::joinable_list(source.ownership, layer) : nullptr;
        if (items == nullptr) continue;
        std::vector<Ref> members;
        ifc::for_each_target(layer[items->index()], [&](Instance item) {
            if (source.is_kept(item)) members.push_back(source.ref(item));
        });
        if (!members.empty()) all_.patch(source.stand_in(layer), items->index()).lists.push_back(std::move(members));
    }
}

void unite_owned(Combination& all, Source& source, Instance owner) {
    const Ref first_owner = source.stand_in(owner);
    Source& earlier = all.sources[first_owner.source];
    const List first_values = all.instance(first_owner).values();
    const bool is_resource = source.ownership[owner].is_resource;
    KeyMap<Ref> candidates;
    for (std::size_t position = 0; position < std::min(owner.size(), first_values.size()); ++position) {
        bool is_read = false;
        ifc::for_each_target(owner[position], [&](Instance owned) {
            const ifc::EntityRoles& roles = source.ownership[owned];
            if (!source.is_kept(owned) || roles.is_independent) return;
            if (!roles.is_resource && !(is_resource && !roles.requirements.empty())) return;
            if (!std::exchange(is_read, true)) {
                ifc::for_each_target(first_values[position], [&](Instance candidate) {
                    const std::optional<ifc::Fingerprint> key = earlier.fingerprints.of(candidate);
                    if (key && earlier.stand_in(candidate)) candidates.emplace(*key, earlier.stand_in(candidate));
                });
            }
            const std::optional<ifc::Fingerprint> key = source.fingerprints.of(owned);
            if (const auto found = key ? candidates.find(*key) : candidates.end(); found != candidates.end())
                source.unite(owned, found->second);
        });
    }
}

}  // namespace ifcstep::combining
