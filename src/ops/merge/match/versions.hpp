#pragma once

// The three models, and which of their instances are versions of one thing. Ids cannot say that: both sides give out
// the same ones, an editor uses a freed one again, and an earlier merge may have changed some. So each thing has a key.

#include <ifcstep/model.hpp>

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "base/sorting.hpp"
#include "ifc/marks.hpp"
#include "ops/merge/match/traits.hpp"

namespace ifcstep::merging {

enum Version : std::uint8_t { base, ours, theirs };

inline constexpr std::array sides{ours, theirs};
inline constexpr std::array all_versions{base, ours, theirs};

constexpr Version other(Version side) noexcept { return side == ours ? theirs : ours; }

template <class Item>
using ByVersion = std::array<Item, 3>;

/// The index of the first version of a thing, counted on through the three models.
using Key = std::uint64_t;
using Keys = std::vector<Key>;

/// A reference to an id that neither its model nor the base has gets that id with this bit as its key.
inline constexpr Key dangling_bit = Key{1} << 63U;
constexpr bool is_dangling(Key key) noexcept { return (key & dangling_bit) != 0; }

/// What one side has done to the base. Each list is in file order.
struct SideChanges {
    /// Instances, since their keys change if the other side turns out to have made the same.
    std::vector<Instance> added;
    Keys removed;
    Keys edited;
    /// Those of the edited that refer to others than before.
    Keys relinked;
    /// The side has them under another id.
    Keys moved;
};

/// At first the instances of one id are versions of one thing. Each call is O(1) unless it reads a value.
class Versions {
public:
    Versions(const Model& base_model, const Model& our_model, const Model& their_model);

    const Model& model(Version version) const noexcept { return *models_[version]; }
    const Traits& traits(Version version, Instance instance) const { return traits_[version][instance]; }
    std::size_t key_limit() const noexcept { return first_key_[theirs] + model(theirs).index_limit(); }
    bool is_in_base(Key key) const noexcept { return key < first_key_[ours]; }

    Key key_of(Version version, Instance instance) const;
    Key key_of_id(Version version, Id id) const;
    Key key_of(Version version, const Value& reference) const {
        return key_of_id(version, detail::referenced_id(reference));
    }
    Version first_version(Key key) const noexcept {
        return key >= first_key_[theirs] ? theirs : is_in_base(key) ? base : ours;
    }
    Instance first_instance(Key key) const noexcept {
        return instance_at(first_version(key), key - first_key_[first_version(key)]);
    }
    std::optional<Instance> find(Version version, Key key) const;
    /// Of the references in a value, in order.
    Keys keys_in(Version version, const Value& value) const;

    /// Makes an instance a new thing of its side, and leaves the base's instance of its id without a version there.
    void separate(Version side, Instance instance);
    /// Makes an instance that is new the side's version of a thing that has none.
    void pair(Version side, Instance instance, Key key);

    /// Whether they are equal, with references compared by key.
    bool is_same(Version left_version, const Value& left, Version right_version, const Value& right,
                 bool is_unordered = false) const;
    bool is_same(Version left_version, Instance left, Version right_version, Instance right) const;

    ByVersion<SideChanges> changes;

private:
    Key own_key(Version version, Instance instance) const noexcept { return first_key_[version] + instance.index(); }
    Instance instance_at(Version version, std::size_t index) const noexcept {
        return detail::Access::instance(*stores_[version], index);
    }

    ByVersion<const Model*> models_;
    ByVersion<const detail::Store*> stores_;
    ByVersion<TraitsTable> traits_;
    ByVersion<Key> first_key_;
    /// Where ids do not say it: one more than an instance's key, and the reverse by the first version's instance.
    ByVersion<ifc::Marks<Key>> keys_;
    ByVersion<ByVersion<ifc::Marks<std::size_t>>> indexes_;
};

/// The styled items and the like of an instance, in file order.
std::vector<Instance> descriptions_of(const Versions& versions, Version version, Instance instance);

inline bool has_references(const Value& value) {
    return detail::any_reference(value, [](const Value& /*reference*/) { return true; });
}
bool is_list_of_references(const Value& value);

/// Whether two records have the same attributes.
inline bool have_same_layout(Instance left, Instance right) {
    return left.type_name() == right.type_name() && left.size() == right.size();
}

/// Where `to` has the attribute that `from` has at this position, though it may be of another entity.
std::optional<std::size_t> position_in(Instance to, Instance from, std::size_t position);

}  // namespace ifcstep::merging
