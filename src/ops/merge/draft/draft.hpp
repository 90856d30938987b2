#pragma once

// The result while it is worked out: for each thing, whether it is there, and whose value each attribute has.
// Positions are those of a thing's `record`, in whichever version they are read.

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "ops/merge/match/versions.hpp"

namespace ifcstep::merging {

using KeySet = std::unordered_set<Key>;

/// One attribute of one thing.
struct Place {
    Key holder = 0;
    std::size_t position = 0;

    friend auto operator<=>(const Place&, const Place&) = default;
};

/// A list of references that no version has as it is.
struct Members {
    /// It may still have some that are not `present`.
    Keys order;
    KeySet present;
};

struct Choice {
    Version version = ours;
    /// Either of these overrides the version.
    std::optional<Members> members{};
    std::optional<std::string> text{};
};

/// One of the three models, or nothing for the draft itself.
using View = std::optional<Version>;
inline constexpr View merged = std::nullopt;

class Draft {
public:
    /// It begins with all that either side has added, without what either has removed, and with ours of the rest.
    explicit Draft(const Versions& all);

    const Versions& versions;

    bool has(Version version, Key key) const { return versions.find(version, key).has_value(); }
    bool is_present(Key key) const { return !is_dangling(key) && !states_[key].is_absent; }
    /// The side that made it, unless the other has it too.
    std::optional<Version> maker_of(Key key) const;

    /// The version that gives it its entity, and every value that has no choice.
    Version source(Key key) const;
    Instance record(Key key) const { return *versions.find(source(key), key); }
    const Traits& traits(Key key) const {
        if (states_[key].has_layouts) return versions.traits(source(key), record(key));
        return versions.traits(versions.first_version(key), versions.first_instance(key));
    }
    /// Whether it refers to the same in the draft and in all three models.
    bool has_old_references(Key key) const {
        return versions.is_in_base(key) && !states_[key].is_relinked && !has_choices(key);
    }
    /// Null if it is the source's value.
    const Choice* find_choice(const Place& place) const;
    bool has_choices(Key key) const { return states_[key].has_choices; }

    /// Nothing where that version lacks the thing or the attribute.
    std::optional<Value> value(Version version, const Place& place) const;
    /// What an attribute refers to, in order.
    Keys targets(View view, const Place& place) const;
    /// Calls `test` for the attributes that refer to a thing, perhaps twice for one, until it gives true.
    bool any_referrer(View view, Key key, const std::function<bool(const Place&)>& test) const;
    /// In the order of their keys, each once.
    std::vector<Place> referrers(View view, Key key) const;
    /// Linear in the references to the target.
    bool refers(View view, const Place& place, Key target) const;
    /// Whether the attribute is a plain list of references in the draft.
    bool is_list(const Place& place) const;

    void set_present(Key key, bool is_there);
    void take_record(Key key, Version version);
    void take_value(const Place& place, Version version);
    void set_text(const Place& place, std::string text);
    void set_members(const Place& place, Keys keys);
    /// The same where some members are in no version of this list.
    void adopt_members(const Place& place, Keys keys);
    /// O(1) but for the first call for a list.
    void add_member(const Place& place, Key member);
    void remove_member(const Place& place, Key member);
    std::size_t count_members(const Place& place) { return members_of(place).present.size(); }

    /// All that a side or the merge has added, removed or changed, each once.
    const Keys& touched() const noexcept { return touched_; }
    bool is_touched(Key key) const { return states_[key].is_touched; }
    /// Whether any value comes from the base.
    bool uses_base() const noexcept { return uses_base_; }

private:
    struct State {
        bool is_absent : 1;
        bool is_touched : 1;
        /// It has gone or come back, or a side has changed a reference.
        bool is_relinked : 1;
        /// Its versions differ in their entity or in the number of attributes.
        bool has_layouts : 1;
        bool has_source : 1;
        bool has_choices : 1;
        std::uint8_t source : 2;
    };

    void touch(Key key);
    void compare_layouts(Version side, Key key);
    Choice& choose(const Place& place);
    Members& members_of(const Place& place);
    Keys in_order(const Place& place, const Members& members) const;

    std::vector<State> states_;
    std::unordered_map<Key, std::vector<Choice>> choices_;
    /// For each adopted member, its lists: the models do not index these references.
    std::unordered_map<Key, std::vector<Place>> adopters_;
    Keys touched_;
    bool uses_base_ = false;
};

}  // namespace ifcstep::merging
