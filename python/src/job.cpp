#include "job.hpp"

#include <thread>

namespace ifcstep::python {
namespace {

/// Taking the GIL from a busy thread takes milliseconds, so it is not done at every report.
constexpr std::chrono::milliseconds report_interval(50);

}  // namespace

void Job::let_go() noexcept {
    if (released_ == nullptr) released_ = PyEval_SaveThread();
}

void Job::take_back() noexcept {
    if (released_ == nullptr) return;
    try {
        PyEval_RestoreThread(std::exchange(released_, nullptr));
    } catch (...) {
        // At exit, Python before 3.14 unwinds a daemon thread that asks for the GIL, which would abort the process.
        for (;;) std::this_thread::sleep_for(std::chrono::hours(1));
    }
}

Progress Job::progress() {
    return [this](std::uint64_t done, std::uint64_t total) {
        const bool goes_on = report(done, total);
        let_go();
        return goes_on;
    };
}

bool Job::report(std::uint64_t done, std::uint64_t total) {
    const auto now = std::chrono::steady_clock::now();
    if (now < next_report_ && done != total) return true;
    next_report_ = now + report_interval;
    take_back();
    try {
        if (PyErr_CheckSignals() != 0) nb::raise_python_error();
        return on_progress_.is_none() || !on_progress_(done, total).is(Py_False);
    } catch (const nb::python_error&) {
        // It must not pass through the library: a stream would throw it again, and Python can take it only once.
        raised_ = std::current_exception();
        return false;
    }
}

void pause_briefly() {
    Job job;
    job.run([&] {
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
        // A signal handler then runs within a job, and so cannot wait for the thread that it has interrupted.
        if (!job.progress()(0, 0)) throw Error(ErrorKind::cancelled, "cancelled");
    });
}

}  // namespace ifcstep::python
