#pragma once

#include <cstddef>
#include <type_traits>

#include "base/os/pages.hpp"

namespace ifcstep::compacting {

/// Items whose bytes are all zero at first. For millions, a vector's small pages would cost more than the work on them.
template <class Item>
class FlatArray {
    static_assert(std::is_trivially_destructible_v<Item>);

public:
    explicit FlatArray(std::size_t size) : pages_((size + 1) * sizeof(Item)) {}

    Item& operator[](std::size_t index) noexcept { return reinterpret_cast<Item*>(pages_.data())[index]; }
    const Item& operator[](std::size_t index) const noexcept { return reinterpret_cast<Item*>(pages_.data())[index]; }

private:
    os::Pages pages_;
};

}  // namespace ifcstep::compacting
