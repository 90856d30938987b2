#pragma once

#include <ifcstep/progress.hpp>

#include <algorithm>
#include <cstdint>

#include "base/job.hpp"

namespace ifcstep::ops::diffing {

/// Counts the instances that are read. Some are read twice, so the count may wait at the end for a while.
class Ticker {
public:
    Ticker(const Progress& progress, std::uint64_t total) : progress_(progress), total_(total + 1) {}

    void tick() {
        if (count_ % interval == 0) io::tell_progress(progress_, std::min(count_, total_ - 1), total_);
        ++count_;
    }
    void finish() const { io::tell_progress(progress_, total_, total_); }

private:
    static constexpr std::uint64_t interval = 4096;

    const Progress& progress_;
    std::uint64_t total_;
    std::uint64_t count_ = 0;
};

}  // namespace ifcstep::ops::diffing
