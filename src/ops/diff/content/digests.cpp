#include "ops/diff/content/digests.hpp"

#include <functional>
#include <string_view>

#include "base/compiler.hpp"
#include "ifc/entities.hpp"
#include "store/values/equality.hpp"

// A digest is a sum with one term for each value, and each term mixes in a key for the value's place. The members of a
// set have one key. So the terms of references can be added later, in any order.

namespace ifcstep::ops::diffing {

using detail::mix;

Digest Digests::open(Instance instance, std::vector<Edge<Instance>>& edges) {
    if (const std::optional<std::uint64_t> hash = shallow_->find(instance)) return {*hash};
    steps_.count();
    return own_share(instance, edges);
}

IFCSTEP_FLATTEN Digest Digests::own_share(Instance instance, std::vector<Edge<Instance>>& edges) const {
    if (touched_ != nullptr && !(*touched_)[instance]) return {mix(0, instance.id())};
    const Traits& traits = graph_.traits(instance);
    std::uint64_t hash = std::hash<std::string_view>()(instance.type_name());
    std::size_t count = 0;
    for (const Value value : instance) {
        const std::size_t position = count++;
        // Skipping what is unset lets releases differ in the optional attributes at the end.
        if (value.is_null() || traits.at(position).is_ignored) continue;
        const Attribute* attribute = value.is_list() ? instance.attribute_at(position) : nullptr;
        if (attribute == nullptr || !ifc::is_unordered(&attribute->type())) {
            hash += hash_value(value, count, traits, edges);
            continue;
        }
        const std::uint64_t key = mix(count, 0);
        hash += key;
        for (const Value member : value.as_list()) hash += hash_value(member, key, traits, edges);
    }
    graph_.for_each_attachment(instance, [&](Instance attachment) { edges.push_back({attachment, 0}); });
    return {hash};
}

void Digests::add(Digest& digest, std::uint64_t key, const Digest* target) {
    digest.hash += mix(key, target != nullptr ? target->hash : 0);
    digest.reaches_cycle = digest.reaches_cycle || target == nullptr || target->reaches_cycle;
}

std::uint64_t Digests::hash_value(const Value& value, std::uint64_t key, const Traits& holder,
                                  std::vector<Edge<Instance>>& edges) const {
    if (value.is_instance()) {
        const std::optional<Instance> target = value.if_instance();
        if (!target) return mix(key, 1);
        if (const auto identity = graph_.identity_of_target(holder, *target)) return mix(key, *identity);
        edges.push_back({*target, key});
        return 0;
    }
    if (!detail::any_reference(value, [](const Value&) { return true; })) {
        const bool is_text = value.unwrapped().is_string() || value.unwrapped().is_enumeration();
        return mix(key, detail::hash(value) + (is_text ? 0 : number_salt_));
    }
    if (value.is_typed()) {
        const Typed typed = value.as_typed();
        return hash_value(typed.value, mix(key, std::hash<std::string_view>()(typed.type_name)), holder, edges);
    }
    std::uint64_t hash = 0;
    std::uint64_t count = 0;
    for (const Value member : value.as_list()) hash += hash_value(member, mix(key, ++count), holder, edges);
    return hash;
}

}  // namespace ifcstep::ops::diffing
