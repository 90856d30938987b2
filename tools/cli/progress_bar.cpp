#include "progress_bar.hpp"

#include <algorithm>
#include <iostream>
#include <utility>

namespace ifcstep::cli {

using namespace std::chrono_literals;

void ProgressBar::start(std::string label) {
    label_ = std::move(label);
    next_drawing_ = std::chrono::steady_clock::now() + 400ms;
}

void ProgressBar::update(std::uint64_t done, std::uint64_t total) {
    if (total != 0 && done >= total) return clear();
    const auto now = std::chrono::steady_clock::now();
    if (now < next_drawing_) return;
    next_drawing_ = now + 100ms;

    constexpr std::size_t width = 30;
    const std::size_t filled = total != 0 ? done * width / total : now.time_since_epoch() / 100ms % width;
    std::string bar(width, ' ');
    std::fill(bar.begin() + static_cast<std::ptrdiff_t>(total != 0 ? 0 : filled),
              bar.begin() + static_cast<std::ptrdiff_t>(filled) + 1, '#');
    std::string line = "\r\x1B[K" + label_ + " [" + bar + "]";
    if (total != 0) line.append(" ").append(std::to_string(done * 100 / total)).append("%");
    std::cerr << line;
    is_drawn_ = true;
}

void ProgressBar::clear() {
    if (std::exchange(is_drawn_, false)) std::cerr << "\r\x1B[K";
}

}  // namespace ifcstep::cli
