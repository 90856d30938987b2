// Each thread compares runs of pairs with a memory of its own, so what two threads reach is compared by both.

#include <algorithm>
#include <memory>
#include <optional>

#include "base/os/threads.hpp"
#include "ops/diff/compare/comparison.hpp"

namespace ifcstep::ops::diffing {
namespace {

using DifferencesOfPairs = std::vector<std::vector<Difference>>;

struct Comparer {
    /// Only the calling thread tells of progress.
    Comparer(const Sides& first, bool is_caller) : sides(first, is_caller ? first.steps : silent_steps) {}

    Progress no_progress;
    ifc::StepCounter silent_steps{no_progress};
    Sides sides;
    Comparison comparison{sides};
};

/// Nothing if one thread alone might have run out of pairs, for then the order counts.
std::optional<DifferencesOfPairs> compare_on_threads(Sides& sides, std::span<const Pair> pairs, unsigned threads) {
    constexpr std::size_t runs_for_each_thread = 16;
    const std::size_t runs = std::min(pairs.size(), runs_for_each_thread * threads);
    DifferencesOfPairs differences(pairs.size());
    std::vector<std::unique_ptr<Comparer>> comparers(threads);
    os::for_each_task(runs, threads, [&](std::size_t run, unsigned worker) {
        if (!comparers[worker]) comparers[worker] = std::make_unique<Comparer>(sides, worker == 0);
        for (std::size_t next = pairs.size() * run / runs; next < pairs.size() * (run + 1) / runs; ++next) {
            differences[next] = comparers[worker]->comparison.differences(pairs[next]);
        }
    });

    std::erase(comparers, nullptr);
    std::size_t opened = 0;
    for (const auto& comparer : comparers) opened += comparer->comparison.opened_pairs();
    if (threads > 1 && opened >= Comparison::most_pairs(sides)) return std::nullopt;
    for (const auto& comparer : comparers) sides.has_conversions |= comparer->sides.has_conversions;
    os::for_each_task(comparers.size(), threads,
                      [&](std::size_t each, unsigned /*worker*/) { comparers[each].reset(); });
    return differences;
}

}  // namespace

std::vector<std::vector<Difference>> differences_of_all(Sides& sides, std::span<const Pair> pairs) {
    // Each thread may take some tens of bytes for every instance.
    constexpr unsigned most_threads = 16;
    std::optional<DifferencesOfPairs> found = compare_on_threads(sides, pairs, std::min(sides.threads(), most_threads));
    if (!found) found = compare_on_threads(sides, pairs, 1);
    return std::move(found).value();
}

}  // namespace ifcstep::ops::diffing
