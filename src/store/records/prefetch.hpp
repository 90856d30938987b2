#pragma once

// Instances that belong together lie far apart in a large model. Asking for several before reading the first
// lets their trips to memory overlap.

#include "base/simd/instructions.hpp"
#include "store/records/access.hpp"

namespace ifcstep::detail {

inline void prefetch(const Record& record) noexcept {
    if (!record) return;
    constexpr std::size_t cache_line = 64;
    text::prefetch_line(record.head);
    text::prefetch_line(record.text);
    text::prefetch_line(record.text + cache_line);
}

inline void prefetch(Instance instance) { prefetch(outline_of(instance)); }

}  // namespace ifcstep::detail
