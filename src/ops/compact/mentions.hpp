#pragma once

#include <vector>

#include "store/records/store.hpp"

namespace ifcstep::compacting {

/// The instances that are named by text which is no instance and is saved as it is: anchors, damaged records, and
/// records that reuse an id. In no order, with repeats.
std::vector<detail::ShortSlot> mentioned_outside_instances(const detail::Store& store);

}  // namespace ifcstep::compacting
