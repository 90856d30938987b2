#include "ops/diff/content/shallow_digests.hpp"

#include <algorithm>
#include <span>
#include <vector>

#include "base/in_order.hpp"
#include "ops/diff/content/digests.hpp"

namespace ifcstep::ops::diffing {

/// One thread's walk. Two threads that meet at an instance both work it out, and store the same.
class ShallowDigests::Walk {
public:
    Walk(ShallowDigests& found, const Digests& rules) : found_(found), rules_(rules) {}

    /// `too_deep` if it is left to the fold.
    std::uint64_t hash_of(Instance instance, std::size_t depth) {
        constexpr std::size_t deepest = 64;
        std::atomic<std::uint64_t>& known = found_.hash_of(instance);
        if (const std::uint64_t hash = known.load(std::memory_order_relaxed); hash != unknown) return hash;
        // Only this can end a cycle. A mark for open instances would be taken for one by other threads.
        if (depth == deepest) return too_deep;
        const std::uint64_t hash = work_out(instance, depth);
        if (hash != too_deep) {
            known.store(hash, std::memory_order_relaxed);
        } else {
            // A digest that another thread has found must stay: the fold will not look below what was made of it.
            std::uint64_t expected = unknown;
            known.compare_exchange_strong(expected, too_deep, std::memory_order_relaxed);
        }
        return hash;
    }

    std::size_t opened() const noexcept { return opened_; }

private:
    std::uint64_t work_out(Instance instance, std::size_t depth) {
        ++opened_;
        const std::size_t first = edges_.size();
        Digest digest = rules_.own_share(instance, edges_);
        for (std::size_t next = first; next < edges_.size(); ++next) {
            const Digest target{hash_of(edges_[next].target, depth + 1)};
            if (target.hash == too_deep) {
                digest.hash = too_deep;
                break;
            }
            Digests::add(digest, edges_[next].key, &target);
        }
        edges_.resize(first);
        return std::max(digest.hash, too_deep);
    }

    ShallowDigests& found_;
    const Digests& rules_;
    std::vector<Edge<Instance>> edges_;
    std::size_t opened_ = 0;
};

void ShallowDigests::work_out(const Graph& graph, const Digests& rules, unsigned threads, ifc::StepCounter& steps) {
    constexpr std::size_t objects_in_task = 16;
    const std::span<const Instance> objects = graph.objects();
    pages_ = os::Pages((graph.model().index_limit() + 1) * sizeof(std::uint64_t));
    io::make_in_order<std::size_t>((objects.size() + objects_in_task - 1) / objects_in_task, threads,
                                   [&](std::size_t task, std::size_t& opened, unsigned /*worker*/) {
                                       Walk walk(*this, rules);
                                       const std::size_t end = std::min(objects.size(), (task + 1) * objects_in_task);
                                       for (std::size_t next = task * objects_in_task; next < end; ++next)
                                           walk.hash_of(objects[next], 0);
                                       opened = walk.opened();
                                   },
                                   [&](std::size_t /*task*/, std::size_t opened) { steps.count(opened); });
}

}  // namespace ifcstep::ops::diffing
