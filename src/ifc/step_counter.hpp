#pragma once

#include <ifcstep/progress.hpp>

#include <algorithm>
#include <cstdint>

#include "base/job.hpp"

namespace ifcstep::ifc {

/// Reports the progress of a job of many small steps now and then. Each call throws if the job is cancelled.
class StepCounter {
public:
    /// `total` is 0 where it is not known.
    explicit StepCounter(const Progress& progress, std::uint64_t total = 0) : progress_(progress), total_(total) {}

    /// A job that takes more steps than it foresaw waits at its total.
    void report() const { io::tell_progress(progress_, total_ != 0 ? std::min(done_, total_) : done_, total_); }
    void count(std::uint64_t steps = 1) {
        done_ += steps;
        if (done_ % steps_between_reports < steps) report();
    }
    void finish() {
        done_ = total_ = std::max(done_, total_);
        report();
    }

private:
    static constexpr std::uint64_t steps_between_reports = 4096;

    const Progress& progress_;
    std::uint64_t total_;
    std::uint64_t done_ = 0;
};

}  // namespace ifcstep::ifc
