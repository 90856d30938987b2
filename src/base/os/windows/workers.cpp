#include "base/os/workers.hpp"

#include <process.h>

#include <algorithm>
#include <bit>
#include <thread>
#include <vector>

#include "base/os/windows/api.hpp"

namespace ifcstep::os {
namespace {

struct Task {
    const std::function<void(unsigned)>* work;
    unsigned number;
};

unsigned __stdcall run_task(void* argument) {
    const auto [work, number] = *static_cast<const Task*>(argument);
    (*work)(number);
    return 0;
}

}  // namespace

unsigned available_cores() noexcept {
    DWORD_PTR allowed = 0;
    DWORD_PTR present = 0;
    // The mask is empty once a process has threads in several groups of 64 cores.
    if (GetProcessAffinityMask(GetCurrentProcess(), &allowed, &present) != 0 && allowed != 0)
        return static_cast<unsigned>(std::popcount(allowed));
    return std::max(std::thread::hardware_concurrency(), 1U);
}

void run_workers(unsigned workers, const std::function<void(unsigned)>& work) {
    if (workers <= 1) return work(0);
    std::vector<Task> tasks;
    std::vector<File> threads;
    tasks.reserve(workers);
    threads.reserve(workers);
    for (unsigned number = 1; number < workers; ++number) {
        Task& task = tasks.emplace_back(Task{&work, number});
        const std::uintptr_t thread = _beginthreadex(nullptr, unsigned{worker_stack_bytes}, run_task, &task,
                                                     STACK_SIZE_PARAM_IS_A_RESERVATION, nullptr);
        if (thread == 0) break;
        threads.emplace_back(static_cast<NativeHandle>(thread), std::string());
    }
    work(0);
    for (const File& thread : threads) WaitForSingleObject(handle_of(thread), INFINITE);
}

}  // namespace ifcstep::os
