#pragma once

// Steps from a thing up to its owners and down to its parts, and what each side's edits reach that way.

#include <cstdint>
#include <functional>
#include <optional>
#include <unordered_map>
#include <vector>

#include "ifc/step_counter.hpp"
#include "ops/merge/draft/draft.hpp"

namespace ifcstep::merging {

/// A bit for each key.
using KeyBits = std::vector<bool>;

struct Owner {
    Key key = 0;
    /// What refers to the part: the owner itself or a relationship. Nothing if the part describes the owner.
    std::optional<Place> link{};
};

class Structure {
public:
    Structure(const Draft& draft, ifc::StepCounter& steps);

    /// Calls `test` in no order until it gives true. What stands alone has no owner.
    bool any_owner(View view, Key key, const std::function<bool(const Owner&)>& test) const;
    std::optional<Owner> first_owner(View view, Key key) const;
    /// Those of the targets that are parts of the holder.
    Keys parts_among(const Place& place, Keys targets) const;
    /// These and all below them, descriptions too. `only` keeps the walk to some keys.
    KeySet with_parts(Version version, const Keys& tops, const KeyBits* only = nullptr);

    /// What a side has edited, or given or taken a description.
    const Keys& edits(Version side) const noexcept { return edits_[side]; }
    bool is_edit(Version side, Key key) const { return is_edit_[side][key]; }
    /// Those and all their owners, in order.
    const Keys& affected(Version side) const noexcept { return affected_[side]; }
    const KeyBits& is_affected(Version side) const noexcept { return is_affected_[side]; }

private:
    void find_edits(Version side);
    void find_affected(Version side);
    Keys descriptions(Version version, Key key);

    const Draft& draft_;
    ifc::StepCounter& steps_;
    ByVersion<Keys> edits_;
    ByVersion<KeyBits> is_edit_;
    ByVersion<Keys> affected_;
    ByVersion<KeyBits> is_affected_;
    /// Of what many refer to.
    ByVersion<std::unordered_map<Key, Keys>> descriptions_;
};

}  // namespace ifcstep::merging
