#pragma once

#include <cstddef>
#include <functional>

namespace ifcstep::os {

/// `wanted`, or for 0 the number of cores that this process may use.
unsigned thread_count(unsigned wanted) noexcept;

/// Calls `job(task, worker)` for every task below `tasks`, starting them in order on up to
/// `thread_count(threads)` workers. Worker 0 is the calling thread, and is enough if no other can start.
/// After an exception no further task starts; the first one is rethrown.
void for_each_task(std::size_t tasks, unsigned threads, const std::function<void(std::size_t, unsigned)>& job);

/// Calls `job(first, count, worker)` for all of so many bytes. No two threads get parts of one huge page, or both
/// would have to clear it.
void for_each_huge_page(std::size_t bytes, unsigned threads,
                        const std::function<void(std::size_t, std::size_t, unsigned)>& job);

}  // namespace ifcstep::os
