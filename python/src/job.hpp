#pragma once

#include <ifcstep/progress.hpp>

#include <chrono>
#include <exception>
#include <utility>

#include "python.hpp"

namespace ifcstep::python {

/// Long work that runs without the GIL, and yet heeds Ctrl-C and reports to a Python callable.
class Job {
public:
    /// `on_progress` is None, or takes what is done and the total and may return False to cancel.
    explicit Job(nb::object on_progress = nb::none()) noexcept : on_progress_(std::move(on_progress)) {}
    Job(const Job&) = delete;
    Job& operator=(const Job&) = delete;

    /// Runs `work`, which must not touch Python objects, without the GIL.
    template <class Work>
    auto run(const Work& work) {
        return run_briefly([&] {
            let_go();
            return work();
        });
    }
    /// The same for work that is mostly over at once: it keeps the GIL until it first reports progress.
    template <class Work>
    auto run_briefly(const Work& work) {
        try {
            const Scope scope(*this);
            return work();
        } catch (const Error&) {
            if (raised_) std::rethrow_exception(std::exchange(raised_, nullptr));
            throw;
        }
    }

    /// For a callback of the work that touches Python objects. What it raises cancels the work, and `run` throws it.
    template <class Call>
    auto with_gil(const Call& call) {
        take_back();
        try {
            auto result = call();
            let_go();
            return result;
        } catch (const std::exception&) {
            raised_ = std::current_exception();
        }
        let_go();
        throw Error(ErrorKind::cancelled, "cancelled");
    }

    /// For the library's options. What a signal handler or the callable raises cancels the work, and `run` throws it.
    Progress progress();

    /// Whether this thread is within a job, and so in a callback or a signal handler.
    static bool is_within_one() noexcept { return depth_ > 0; }

private:
    struct Scope {
        explicit Scope(Job& running) noexcept : job(running) { ++depth_; }
        Scope(const Scope&) = delete;
        Scope& operator=(const Scope&) = delete;
        ~Scope() {
            job.take_back();
            --depth_;
        }

        Job& job;
    };

    void let_go() noexcept;
    void take_back() noexcept;
    bool report(std::uint64_t done, std::uint64_t total);

    static inline thread_local int depth_ = 0;
    nb::object on_progress_;
    std::exception_ptr raised_;
    PyThreadState* released_ = nullptr;
    std::chrono::steady_clock::time_point next_report_;
};

/// Lets other threads run for a moment, and throws what a signal handler raises.
void pause_briefly();

}  // namespace ifcstep::python
