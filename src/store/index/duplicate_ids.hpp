#pragma once

#include <vector>

#include "store/records/record_table.hpp"

namespace ifcstep::detail {

/// The slots whose id an earlier slot has, in file order. It costs nothing where ids ascend.
std::vector<Slot> find_duplicates(const RecordTable& records, unsigned threads);

}  // namespace ifcstep::detail
