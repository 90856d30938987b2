#include "base/os/threads.hpp"

#include <algorithm>
#include <atomic>
#include <exception>

#include "base/os/pages.hpp"
#include "base/os/workers.hpp"

namespace ifcstep::os {

unsigned thread_count(unsigned wanted) noexcept {
    constexpr unsigned most = 256;
    return std::min(wanted != 0 ? wanted : available_cores(), most);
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
    run_workers(static_cast<unsigned>(workers), std::cref(work));
    if (first_failure) std::rethrow_exception(first_failure);
}

void for_each_huge_page(std::size_t bytes, unsigned threads,
                        const std::function<void(std::size_t, std::size_t, unsigned)>& job) {
    for_each_task((bytes + huge_page_bytes - 1) / huge_page_bytes, threads, [&](std::size_t page, unsigned worker) {
        const std::size_t first = page * huge_page_bytes;
        job(first, std::min(huge_page_bytes, bytes - first), worker);
    });
}

}  // namespace ifcstep::os
