#pragma once

#include <atomic>
#include <cstdint>
#include <optional>

#include "base/os/pages.hpp"
#include "ifc/step_counter.hpp"
#include "ops/diff/content/graph.hpp"

namespace ifcstep::ops::diffing {

class Digests;

/// The digests of all that the objects lead to, worked out on all threads. Cycles, long chains and what leads to them
/// are left out. Timing may decide what counts as long, but never what a digest is.
class ShallowDigests {
public:
    void work_out(const Graph& graph, const Digests& rules, unsigned threads, ifc::StepCounter& steps);

    std::optional<std::uint64_t> find(Instance instance) const {
        const std::uint64_t hash = pages_.size() == 0 ? unknown : hash_of(instance).load(std::memory_order_relaxed);
        return hash > too_deep ? std::optional(hash) : std::nullopt;
    }

private:
    class Walk;

    /// A digest that happens to be one of these two is left out.
    static constexpr std::uint64_t unknown = 0;
    static constexpr std::uint64_t too_deep = 1;

    std::atomic<std::uint64_t>& hash_of(Instance instance) const noexcept {
        return reinterpret_cast<std::atomic<std::uint64_t>*>(pages_.data())[instance.index()];
    }

    os::Pages pages_;
};

}  // namespace ifcstep::ops::diffing
