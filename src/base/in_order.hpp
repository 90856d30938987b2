#pragma once

// Output that is made on all cores and passed on in order.

#include <cstddef>
#include <functional>
#include <vector>

namespace ifcstep::io {

/// How many pieces `make_in_order` holds at most.
std::size_t pieces_held(std::size_t tasks, unsigned threads) noexcept;

/// `make_in_order` without the pieces. No task is made before the one `held` places earlier has been taken.
void run_in_order(std::size_t tasks, std::size_t held, unsigned threads,
                  const std::function<void(std::size_t, unsigned)>& make, const std::function<void(std::size_t)>& take);

/// For every task below `tasks`, calls `make(task, piece, worker)` on one of up to `os::thread_count(threads)` workers,
/// and then `take(task, piece)` on the calling thread, in the order of the tasks. So `take` is the place to write, to
/// tell of progress and to cancel. A few pieces for each worker are used again and again: `make` gets one as `take`
/// left it. What is taken and what is thrown are as if one thread made and took one piece after the other.
template <class Piece, class Make, class Take>
void make_in_order(std::size_t tasks, unsigned threads, const Make& make, const Take& take) {
    // Pieces that shared a cache line would slow each other's workers.
    struct Slot {
        Piece piece{};
        char gap[128]{};
    };
    std::vector<Slot> slots(pieces_held(tasks, threads));
    run_in_order(
        tasks, slots.size(), threads,
        [&](std::size_t task, unsigned worker) { make(task, slots[task % slots.size()].piece, worker); },
        [&](std::size_t task) { take(task, slots[task % slots.size()].piece); });
}

}  // namespace ifcstep::io
