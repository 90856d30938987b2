#include "store/index/highest_id.hpp"

#include <algorithm>
#include <bit>

namespace ifcstep::detail {

HighestId::HighestId(const RecordTable& records) : records_(records) { build(); }

void HighestId::update(Slot slot, Id id) {
    const std::size_t block = slot / block_slots;
    if (block >= tree_.size() / 2) return build();
    std::size_t node = tree_.size() / 2 + block;
    if (id < tree_[node]) return;
    tree_[node] = records_.holds(slot) ? id : highest_in(block);
    while ((node /= 2) != 0) tree_[node] = std::max(tree_[2 * node], tree_[2 * node + 1]);
}

void HighestId::build() {
    const std::size_t leaves = std::bit_ceil(records_.limit() / block_slots + 1);
    tree_.resize(2 * leaves);
    for (std::size_t block = 0; block < leaves; ++block) tree_[leaves + block] = highest_in(block);
    for (std::size_t node = leaves - 1; node != 0; --node) tree_[node] = std::max(tree_[2 * node], tree_[2 * node + 1]);
}

Id HighestId::highest_in(std::size_t block) const noexcept {
    Id highest = 0;
    const Slot limit = std::min((block + 1) * block_slots, records_.limit());
    for (Slot slot = block * block_slots; slot < limit; ++slot) {
        if (const Record record = records_.outline(slot)) highest = std::max(highest, record.id);
    }
    return highest;
}

}  // namespace ifcstep::detail
