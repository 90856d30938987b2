#pragma once

#include <chrono>
#include <cstdint>
#include <string>

namespace ifcstep::cli {

/// One line on standard error that is drawn over and over, once the work has taken a while.
class ProgressBar {
public:
    ~ProgressBar() { clear(); }

    void start(std::string label);
    /// `total` is 0 where it is not known.
    void update(std::uint64_t done, std::uint64_t total);
    /// Before anything else is printed.
    void clear();

private:
    std::string label_;
    std::chrono::steady_clock::time_point next_drawing_;
    bool is_drawn_ = false;
};

}  // namespace ifcstep::cli
