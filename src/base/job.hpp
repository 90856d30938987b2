#pragma once

// What reading, streaming and writing have in common as long jobs.

#include <ifcstep/error.hpp>
#include <ifcstep/progress.hpp>

#include <new>
#include <stdexcept>

namespace ifcstep::io {

inline void tell_progress(const Progress& progress, std::uint64_t done, std::uint64_t total) {
    if (progress && !progress(done, total)) throw Error(ErrorKind::cancelled, "cancelled");
}

/// Runs `job`, and turns a lack of memory into an `Error`.
template <class Job>
auto within_memory(const Job& job) {
    try {
        return job();
    } catch (const std::bad_alloc&) {
        throw Error(ErrorKind::limit, "out of memory");
    }
}

}  // namespace ifcstep::io
