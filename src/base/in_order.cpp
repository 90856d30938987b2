#include "base/in_order.hpp"

#include <algorithm>
#include <condition_variable>
#include <exception>
#include <mutex>

#include "base/os/threads.hpp"

namespace ifcstep::io {
namespace {

class OrderedTasks {
public:
    using Make = std::function<void(std::size_t, unsigned)>;
    using Take = std::function<void(std::size_t)>;

    OrderedTasks(std::size_t tasks, std::size_t held, const Make& make, const Take& take)
        : make_(make), take_(take), end_(tasks), outcomes_(held) {}

    /// The calling thread's part. It makes a piece only while it has none to take, so that the others rarely wait.
    void make_and_take() {
        Lock lock(mutex_);
        while (taken_ < end_) {
            if (outcome_of(taken_).is_made) {
                take_next(lock);
            } else if (can_make()) {
                make_next(lock, 0);
            } else {
                has_piece_.wait(lock);
            }
        }
    }

    void make_only(unsigned worker) {
        Lock lock(mutex_);
        while (started_ < end_) {
            if (can_make()) {
                make_next(lock, worker);
            } else {
                has_room_.wait(lock);
            }
        }
    }

private:
    using Lock = std::unique_lock<std::mutex>;

    struct Outcome {
        bool is_made = false;
        std::exception_ptr failure;
    };

    Outcome& outcome_of(std::size_t task) noexcept { return outcomes_[task % outcomes_.size()]; }
    bool can_make() const noexcept { return started_ < std::min(end_, taken_ + outcomes_.size()); }

    template <class Job>
    static std::exception_ptr failure_of(Lock& lock, const Job& job) {
        std::exception_ptr failure;
        lock.unlock();
        try {
            job();
        } catch (...) {
            failure = std::current_exception();
        }
        lock.lock();
        return failure;
    }

    void make_next(Lock& lock, unsigned worker) {
        const std::size_t task = started_++;
        const std::exception_ptr failure = failure_of(lock, [&] { make_(task, worker); });
        outcome_of(task) = {true, failure};
        if (failure) end_ = std::min(end_, task + 1);
        has_piece_.notify_one();
    }

    void take_next(Lock& lock) {
        const std::size_t task = taken_;
        std::exception_ptr failure = outcome_of(task).failure;
        if (!failure) failure = failure_of(lock, [&] { take_(task); });
        outcome_of(task) = {};
        ++taken_;
        if (failure) end_ = taken_;
        if (started_ < end_) {
            has_room_.notify_one();
        } else {
            has_room_.notify_all();
        }
        if (failure) std::rethrow_exception(failure);
    }

    const Make& make_;
    const Take& take_;
    std::mutex mutex_;
    std::condition_variable has_piece_;
    std::condition_variable has_room_;
    std::size_t taken_ = 0;
    std::size_t started_ = 0;
    /// Lowered by a failure.
    std::size_t end_;
    std::vector<Outcome> outcomes_;
};

}  // namespace

std::size_t pieces_held(std::size_t tasks, unsigned threads) noexcept {
    constexpr std::size_t for_each_worker = 4;
    const unsigned workers = tasks > 1 ? os::thread_count(threads) : 1;
    return std::min(tasks, workers == 1 ? 1 : for_each_worker * workers);
}

void run_in_order(std::size_t tasks, std::size_t held, unsigned threads,
                  const std::function<void(std::size_t, unsigned)>& make,
                  const std::function<void(std::size_t)>& take) {
    OrderedTasks ordered(tasks, held, make, take);
    const auto workers = static_cast<unsigned>(std::min<std::size_t>(held, os::thread_count(threads)));
    os::for_each_task(workers, workers, [&](std::size_t, unsigned worker) {
        if (worker == 0) {
            ordered.make_and_take();
        } else {
            ordered.make_only(worker);
        }
    });
    // The others may have made every piece before this thread had a turn.
    ordered.make_and_take();
}

}  // namespace ifcstep::io
