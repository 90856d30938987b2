#include "ops/merge/match/content.hpp"

#include <functional>

#include "store/values/equality.hpp"

namespace ifcstep::merging {

using detail::mix;

struct Content::Rules {
    std::uint64_t open(Instance instance, Edges& edges) const {
        content.steps_.count();
        const Traits& traits = content.versions_.traits(version, instance);
        std::uint64_t hash = std::hash<std::string_view>()(instance.type_name());
        const List values = instance.values();
        for (std::size_t position = traits.is_rooted ? 1 : 0; position < values.size(); ++position) {
            if (traits.at(position).is_history || traits.subject == position) continue;
            hash += content.own_share(version, traits, position, values[position], position + 1, edges);
        }
        for (const Instance description : descriptions_of(content.versions_, version, instance))
            edges.push_back({description, 0});
        return hash;
    }
    static void add(std::uint64_t& hash, std::uint64_t place, const std::uint64_t* target) {
        hash += mix(place, target != nullptr ? *target : 0);
    }
    static void close(std::span<std::uint64_t> /*component*/) {}

    Content& content;
    Version version;
};

std::uint64_t Content::of(Version version, Instance instance) {
    Rules rules{*this, version};
    return folds_[version].of(instance, rules);
}

std::uint64_t Content::of(Version version, const Traits& holder, std::size_t position, const Value& value) {
    Edges edges;
    std::uint64_t hash = own_share(version, holder, position, value, 0, edges);
    for (const auto& [target, place] : edges) hash += mix(place, of(version, target));
    return hash;
}

std::uint64_t Content::own_share(Version version, const Traits& holder, std::size_t position, const Value& value,
                                 std::uint64_t place, Edges& edges) const {
    const bool is_unordered = holder.at(position).order == Order::none;
    if (!has_references(value)) return mix(place, detail::hash(value, {.unordered = is_unordered}));
    if (value.is_typed()) {
        const Typed typed = value.as_typed();
        const std::uint64_t name = std::hash<std::string_view>()(typed.type_name);
        return own_share(version, holder, position, typed.value, mix(place, name), edges);
    }
    if (value.is_list()) {
        std::uint64_t hash = 0;
        std::uint64_t index = 0;
        for (const Value member : value.as_list())
            hash += own_share(version, holder, position, member, mix(place, is_unordered ? 0 : ++index), edges);
        return hash;
    }
    const Key key = versions_.key_of(version, value);
    if (const std::optional<Instance> target = value.if_instance()) {
        const Traits& traits = versions_.traits(version, *target);
        const bool is_new_resource = !versions_.is_in_base(key) && !traits.is_rooted && !traits.is_placement;
        if (is_new_resource || holds_part(holder, position, traits)) {
            edges.push_back({*target, place});
            return 0;
        }
    }
    return mix(~place, key);
}

}  // namespace ifcstep::merging
