#pragma once

// An editor gives an object its own copy of a shared property set before it changes a value. The copy is then that
// object's next version of the set, and can take in what the other side has done to other properties.

#include <optional>
#include <unordered_map>

#include "ops/merge/stages/stages.hpp"

namespace ifcstep::merging {

/// Nothing unless all three are property sets of one entity.
std::optional<ByVersion<Key>> keys_of_sets(const Draft& draft, const Values& values);

class CopiedSets {
public:
    /// Merges the versions of a set by property name, and gives the side whose set has the result. Nothing for
    /// other values, and if no copy can take the result.
    std::optional<Version> merge(const Workspace& work, const Values& sets);
    /// Whether both have changed the set, and each copy has an object that the other side's change is not meant for.
    bool needs_another_copy(const Workspace& work, const ByVersion<Key>& sets);
    /// Removes the originals that the copies have left without an object.
    void discard_unused(const Workspace& work);

private:
    /// The first object of a side's copy, if all its objects have these three versions of the set.
    std::optional<Key> find_object(const Workspace& work, const ByVersion<Key>& sets, Version side);

    /// Both are by copy, since one may have many objects.
    std::unordered_map<Key, std::optional<Key>> objects_;
    std::unordered_map<Key, std::optional<Version>> winners_;
    Keys replaced_;
};

}  // namespace ifcstep::merging
