#include "base/os/threads.hpp"

#include <algorithm>
#include <atomic>
#include <exception>
#include <thread>
#include <vector>

#ifdef __linux__
#include <sched.h>
#endif

namespace ifcstep::os {

unsigned thread_count(unsigned wanted) noexcept {
    constexpr unsigned most = 256;
    if (wanted != 0) return std::min(wanted, most);
#ifdef __linux__
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return std::min<unsigned>(CPU_COUNT(&allowed), most);
#endif
    return std::clamp(std::thread::hardware_concurrency(), 1U, most);
}

void for_each_task(std::size_t tasks, unsigned threads, const std::function<void(std::size_t, unsigned)>& job) {
    std::atomic<std::size_t> next = 0;
    std::atomic<bool> failed = false;
    std::exception_ptr first_failure;
    const auto work = [&](unsigned worker) {
        try {
            for (std::size_t task = next++; task < tasks && !failed; task = next++) job(task, worker);
        } catch (...) {
            if (!failed.exchange(true)) first_failure = std::current_exception();
        }
    };

    const std::size_t workers = tasks > 1 ? std::min<std::size_t>(thread_count(threads), tasks) : 1;
    std::vector<std::thread> others;
    others.reserve(workers);
    for (unsigned worker = 1; worker < workers; ++worker) {
        try {
            others.emplace_back(work, worker);
        } catch (const std::exception&) {
            break;
        }
    }
    work(0);
    for (std::thread& other : others) other.join();
    if (first_failure) std::rethrow_exception(first_failure);
}

}  // namespace ifcstep::os
