#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "ifc/step_counter.hpp"
#include "ops/diff/content/fold.hpp"
#include "ops/diff/content/graph.hpp"
#include "ops/diff/content/numbers.hpp"
#include "ops/diff/content/sparse_marks.hpp"

namespace ifcstep::ops::diffing {

/// Where to look for an instance's counterpart. Instances that are the same within tolerance have one `form`, and
/// points less than `sketch_radius` apart. Nothing is rounded, so there are no borders for two numbers to straddle.
struct Sketch {
    /// A hash of all but the numbers.
    std::uint64_t form = 0;
    /// Weighted means of the numbers, each counted in steps of its tolerance. Of a shape, the first three come to a
    /// point within it.
    std::array<double, 4> point{};
    /// How many numbers and targets with numbers went into it.
    std::uint32_t terms = 0;
};

inline constexpr double sketch_radius = 4;

/// The largest difference on one axis.
double distance_between(const Sketch& left, const Sketch& right);

/// Sketches the instances of one model, each once and only when asked.
class Sketches {
public:
    Sketches(const Graph& graph, const Numbers& numbers, ifc::StepCounter& steps)
        : graph_(graph), numbers_(numbers), steps_(steps) {}

    Sketch of(Instance instance) { return fold_.of(instance, *this); }

    // The rules of the fold.
    Sketch open(Instance instance, std::vector<Edge<Instance>>& edges);
    static void add(Sketch& sketch, std::uint64_t key, const Sketch* target);
    static void close(std::span<Sketch> component);

private:
    void add_meaning(Sketch& sketch, std::uint64_t key, const Meaning& meaning) const;
    void add_value(Sketch& sketch, std::uint64_t key, const Value& value, const Place& place,
                   std::vector<Edge<Instance>>& edges) const;

    const Graph& graph_;
    const Numbers& numbers_;
    ifc::StepCounter& steps_;
    Fold<Instance, Sketch, SparseMarks> fold_;
};

}  // namespace ifcstep::ops::diffing
