#pragma once

#include <cstddef>
#include <functional>

namespace ifcstep::os {

/// What Linux gives a thread. Rule evaluation needs more than the default of other systems.
inline constexpr std::size_t worker_stack_bytes = std::size_t{8} << 20U;

/// How many cores this process may use; at least 1.
unsigned available_cores() noexcept;

/// Calls `work(0)` on this thread and `work(1)` to `work(workers - 1)` on new ones with `worker_stack_bytes` of stack,
/// and waits for all. Threads that cannot start are left out. `work` must not throw.
void run_workers(unsigned workers, const std::function<void(unsigned)>& work);

}  // namespace ifcstep::os
