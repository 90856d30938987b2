#include <doctest/doctest.h>

#include <array>
#include <atomic>
#include <cstddef>

#include "base/os/workers.hpp"

namespace ifcstep::test {
namespace {

/// Takes 1 KiB of stack for each level, and gives their number.
std::size_t descend(std::size_t levels) {
    std::array<volatile char, 1024> frame{};
    frame[levels % frame.size()] = 1;
    return levels == 0 ? 0 : descend(levels - 1) + static_cast<std::size_t>(frame[levels % frame.size()]);
}

}  // namespace

TEST_CASE("every worker runs once, and a new thread has stack to spare for rule evaluation") {
    constexpr std::size_t levels = 3000;
    std::array<std::atomic<std::size_t>, 3> reached{};
    os::run_workers(3, [&](unsigned worker) { reached.at(worker) += descend(worker == 0 ? 1 : levels); });
    CHECK(reached[0].load() == 1);
    CHECK(reached[1].load() == levels);
    CHECK(reached[2].load() == levels);
}

}  // namespace ifcstep::test
