#pragma once

// Carries a decision through: it brings back what the winner needs, and takes out what only the loser had.

#include <cstdint>
#include <utility>
#include <vector>

#include "ops/merge/draft/conflicts.hpp"

namespace ifcstep::merging {

class Settlement {
public:
    Settlement(Draft& draft, Structure& structure, Conflicts& conflicts, ifc::StepCounter& steps);

    /// Makes the parts of the winner's value what they are in its version. The loser's edits below are given up.
    void impose(Version winner, const Keys& winner_parts, const Keys& loser_parts);
    /// The same for a whole record.
    void impose_record(Version winner, Key key);
    /// Whether a decision above it has fixed its values.
    bool is_decided(Key key) const { return is_decided_[key]; }
    /// Whether it belongs to a value that this side has lost.
    bool is_given_up(Version side, Key key) const { return is_given_up_[side][key]; }

    /// Undoes a removal: the thing comes back with its parts, its children and its links.
    void restore(Key key, Version keeper) { revive(key, keeper, Scope::root); }
    /// The same with no more than it needs to be valid.
    void bring_back(Key key, Version keeper) { revive(key, keeper, Scope::needed); }
    /// Puts a thing back into a relationship or a list. A relationship that was removed returns with no other member.
    void relink(const Place& place, Key member, Version keeper);

    /// Its removal has won.
    void refuse(Key key) { is_refused_[key] = true; }
    bool is_refused(Key key) const { return is_refused_[key]; }
    /// Takes one reference out, and whatever cannot do without it. Not before `finish`.
    void unlink(const Place& place, Key target) { to_unlink_.emplace_back(place, target); }
    /// A side's link of an object has been left out: a new child goes with it, and another gets its old link back.
    void leave_without(const Place& place, Key object);
    /// An object whose move under this parent has lost is no longer placed relative to it either.
    void unlink_placement(Key object, Key parent);
    /// The list may have lost its last member.
    void check_size(const Place& place) { to_check_.push_back(place); }
    void discard(Key key);
    void finish();

    /// Drops what has lost its last user in the merge.
    void sweep();

private:
    enum class Scope : std::uint8_t { needed, whole, root };
    struct Revival {
        Key key;
        Version keeper;
        Scope scope;
    };

    void revive(Key key, Version keeper, Scope scope);
    void bring(Key key, Version keeper, Scope scope);
    void finish_revivals();
    void join(const Place& place, Key member, Version keeper);
    void revive_link(const Revival& revival, const Place& place, const ifc::Referrer& referrer);
    void revive_referrers(const Revival& revival);

    void leave_out(Key key);
    void drop_reference(const Place& place, Key target);
    bool drop_member(const Place& place, Key target);
    bool close_if_empty(const Place& place);
    bool take_other_value(const Place& place, Key target);
    void restore_old_link(const Place& place, Key object);
    bool has_link(Key object, const Place& like, bool counts_any_parent) const;
    bool has_user(View view, Key key) const;
    bool is_unused(Key key) const;
    void add_targets(Key key, Keys& keys) const;

    Draft& draft_;
    Structure& structure_;
    Conflicts& conflicts_;
    ifc::StepCounter& steps_;
    KeyBits is_decided_;
    ByVersion<KeyBits> is_given_up_;
    KeyBits is_refused_;
    /// It was refused and then needed after all, so it stays. That makes every cascade end.
    KeyBits is_pinned_;
    std::vector<Revival> revivals_;
    std::vector<std::pair<Place, Key>> to_unlink_;
    std::vector<Place> to_check_;
    Keys to_discard_;
    /// Discarded since `sweep` last looked.
    Keys discarded_;
};

/// Whether the attribute holds the things that a relationship joins or a layer gathers.
inline bool is_side(const Traits& traits, std::size_t position) {
    return traits.is_link && (traits.roles->side_opposite(position) != nullptr || traits.at(position).is_subject);
}

}  // namespace ifcstep::merging
