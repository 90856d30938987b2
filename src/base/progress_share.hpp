#pragma once

#include <ifcstep/progress.hpp>

#include <cstdint>

namespace ifcstep::io {

/// For a step of a larger job: what it tells, in any unit, reaches `whole` as the way from `begin` to `end` of `total`.
/// `whole` must outlive the result.
inline Progress share_of(const Progress& whole, std::uint64_t begin, std::uint64_t end, std::uint64_t total) {
    if (!whole) return {};
    return [&whole, begin, end, total](std::uint64_t done, std::uint64_t steps) {
        if (done >= steps) return whole(steps == 0 ? begin : end, total);
        const double share = static_cast<double>(done) / static_cast<double>(steps);
        return whole(begin + static_cast<std::uint64_t>(share * static_cast<double>(end - begin)), total);
    };
}

}  // namespace ifcstep::io
