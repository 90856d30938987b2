#pragma once

#include <vector>

#include "store/records/record_table.hpp"

namespace ifcstep::detail {

/// The highest id that a model holds: a binary tree of maxima, with a leaf for each block of slots.
class HighestId {
public:
    explicit HighestId(const RecordTable& records);

    /// After a slot has gained or lost its instance.
    void update(Slot slot, Id id);
    /// 0 for an empty model.
    Id get() const noexcept { return tree_[1]; }

private:
    static constexpr std::size_t block_slots = 32;

    void build();
    Id highest_in(std::size_t block) const noexcept;

    const RecordTable& records_;
    /// The children of a node are at twice its place, and the second half are the leaves.
    std::vector<Id> tree_;
};

}  // namespace ifcstep::detail
