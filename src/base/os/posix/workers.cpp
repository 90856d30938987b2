#include "base/os/workers.hpp"

#include <pthread.h>
#include <sched.h>

#include <algorithm>
#include <thread>
#include <vector>

namespace ifcstep::os {
namespace {

struct Worker {
    const std::function<void(unsigned)>* work = nullptr;
    unsigned number = 0;
    pthread_t thread{};
};

void* run_worker(void* argument) {
    const Worker& worker = *static_cast<const Worker*>(argument);
    (*worker.work)(worker.number);
    return nullptr;
}

bool start_worker(Worker& worker) noexcept {
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0) return false;
    const bool has_started = pthread_attr_setstacksize(&attributes, worker_stack_bytes) == 0 &&
                             pthread_create(&worker.thread, &attributes, run_worker, &worker) == 0;
    pthread_attr_destroy(&attributes);
    return has_started;
}

}  // namespace

unsigned available_cores() noexcept {
#ifdef __linux__
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return static_cast<unsigned>(CPU_COUNT(&allowed));
#endif
    return std::max(std::thread::hardware_concurrency(), 1U);
}

void run_workers(unsigned workers, const std::function<void(unsigned)>& work) {
    if (workers <= 1) return work(0);
    std::vector<Worker> others(workers - 1);
    unsigned started = 0;
    for (Worker& other : others) {
        other.work = &work;
        other.number = started + 1;
        if (!start_worker(other)) break;
        ++started;
    }
    work(0);
    for (unsigned other = 0; other < started; ++other) pthread_join(others[other].thread, nullptr);
}

}  // namespace ifcstep::os
