#pragma once

#include <algorithm>
#include <vector>

namespace ifcstep {

template <class Item>
void sort_and_drop_repeats(std::vector<Item>& items) {
    if (!std::is_sorted(items.begin(), items.end())) std::sort(items.begin(), items.end());
    items.erase(std::unique(items.begin(), items.end()), items.end());
}

}  // namespace ifcstep
