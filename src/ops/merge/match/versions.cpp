#include "ops/merge/match/versions.hpp"

#include <algorithm>
#include <limits>

#include "store/values/equality.hpp"

namespace ifcstep::merging {
namespace {

constexpr std::size_t no_index = std::numeric_limits<std::size_t>::max();

}  // namespace

Versions::Versions(const Model& base_model, const Model& our_model, const Model& their_model)
    : models_{&base_model, &our_model, &their_model},
      stores_{&detail::Access::store(base_model), &detail::Access::store(our_model),
              &detail::Access::store(their_model)},
      traits_{TraitsTable(base_model), TraitsTable(our_model), TraitsTable(their_model)},
      first_key_{0, base_model.index_limit(), base_model.index_limit() + our_model.index_limit()} {}

Key Versions::key_of(Version version, Instance instance) const {
    if (version == base) return instance.index();
    if (const Key key = keys_[version][instance]; key != 0) return key - 1;
    return stores_[base]->find(detail::outline_of(instance).id).value_or(own_key(version, instance));
}

Key Versions::key_of_id(Version version, Id id) const {
    if (const auto slot = stores_[version]->find(id)) return key_of(version, instance_at(version, *slot));
    return stores_[base]->find(id).value_or(id | dangling_bit);
}

std::optional<Instance> Versions::find(Version version, Key key) const {
    if (is_dangling(key)) return std::nullopt;
    const Version first = first_version(key);
    const Instance original = first_instance(key);
    if (version == first) return original;
    if (const std::size_t index = indexes_[version][first][original]; index != 0) {
        return index != no_index ? std::optional(instance_at(version, index - 1)) : std::nullopt;
    }
    const auto slot = first == base ? stores_[version]->find(detail::outline_of(original).id) : std::nullopt;
    return slot ? std::optional(instance_at(version, *slot)) : std::nullopt;
}

Keys Versions::keys_in(Version version, const Value& value) const {
    Keys keys;
    detail::for_each_reference(value, [&](const Value& reference) { keys.push_back(key_of(version, reference)); });
    return keys;
}

void Versions::separate(Version side, Instance instance) {
    indexes_[side][base].set(instance_at(base, key_of(side, instance)), no_index);
    keys_[side].set(instance, own_key(side, instance) + 1);
}

void Versions::pair(Version side, Instance instance, Key key) {
    indexes_[side][first_version(key)].set(first_instance(key), instance.index() + 1);
    keys_[side].set(instance, key + 1);
}

bool Versions::is_same(Version left_version, const Value& left, Version right_version, const Value& right,
                       bool is_unordered) const {
    if (left.kind() != right.kind()) return false;
    if (left.is_instance()) return key_of(left_version, left) == key_of(right_version, right);
    if (!has_references(left)) return detail::equal(left, right, {.unordered = is_unordered});
    if (left.is_typed()) {
        const Typed a = left.as_typed();
        const Typed b = right.as_typed();
        return a.type_name == b.type_name && is_same(left_version, a.value, right_version, b.value, is_unordered);
    }
    const List a = left.as_list();
    const List b = right.as_list();
    if (a.size() != b.size()) return false;
    const auto are_same = [&](const Value& x, const Value& y) { return is_same(left_version, x, right_version, y); };
    if (std::equal(a.begin(), a.end(), b.begin(), are_same)) return true;
    if (!is_unordered || !is_list_of_references(left) || !is_list_of_references(right)) return false;
    Keys left_keys = keys_in(left_version, left);
    Keys right_keys = keys_in(right_version, right);
    std::ranges::sort(left_keys);
    std::ranges::sort(right_keys);
    return left_keys == right_keys;
}

bool Versions::is_same(Version left_version, Instance left, Version right_version, Instance right) const {
    if (!have_same_layout(left, right)) return false;
    const Traits& layout = traits(left_version, left);
    const List left_values = left.values();
    const List right_values = right.values();
    for (std::size_t position = 0; position < left_values.size(); ++position) {
        const bool is_unordered = layout.at(position).is_unordered();
        if (!is_same(left_version, left_values[position], right_version, right_values[position], is_unordered))
            return false;
    }
    return true;
}

std::vector<Instance> descriptions_of(const Versions& versions, Version version, Instance instance) {
    std::vector<Instance> found;
    if (versions.traits(version, instance).is_authorship) return found;
    ifc::any_referrer(instance, [&](const ifc::Referrer& referrer) {
        if (versions.traits(version, referrer.instance).subject == referrer.position)
            found.push_back(referrer.instance);
        return false;
    });
    std::sort(found.begin(), found.end());
    return found;
}

bool is_list_of_references(const Value& value) {
    if (!value.is_list()) return false;
    const List members = value.as_list();
    return std::all_of(members.begin(), members.end(), [](const Value& member) { return member.is_instance(); });
}

std::optional<std::size_t> position_in(Instance to, Instance from, std::size_t position) {
    if (to == from || to.type_name() == from.type_name()) {
        return position < to.size() ? std::optional(position) : std::nullopt;
    }
    const Attribute* attribute = from.attribute_at(position);
    const Entity* entity = to.find_declaration();
    if (attribute == nullptr || entity == nullptr) return std::nullopt;
    const Attribute* namesake = entity->find_attribute(attribute->name());
    const bool fits = namesake != nullptr && namesake->index() < to.size() &&
                      namesake->type().to_string() == attribute->type().to_string();
    return fits ? std::optional(namesake->index()) : std::nullopt;
}

}  // namespace ifcstep::merging
