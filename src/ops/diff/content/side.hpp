#pragma once

#include <algorithm>
#include <memory>

#include "ops/diff/content/digests.hpp"
#include "ops/diff/content/graph.hpp"
#include "ops/diff/content/numbers.hpp"
#include "ops/diff/content/sketches.hpp"
#include "ops/diff/id_scan.hpp"
#include "store/values/equality.hpp"

namespace ifcstep::ops::diffing {

/// All that is worked out of one of the two models.
class Side {
    struct Shared {
        Shared(const Model& model, Matching matching, double precision)
            : graph(model, matching), numbers(model, precision) {}

        Graph graph;
        Numbers numbers;
    };

    std::shared_ptr<Shared> shared_;

public:
    Side(const Model& model, Matching matching, double precision, ifc::StepCounter& steps)
        : shared_(std::make_shared<Shared>(model, matching, precision)),
          digests(graph, steps),
          sketches(graph, numbers, steps) {}
    /// For another thread, which only reads the graph and the numbers.
    Side(const Side& first, ifc::StepCounter& steps)
        : shared_(first.shared_), digests(first.digests, steps), sketches(graph, numbers, steps) {}
    Side(const Side&) = delete;
    Side& operator=(const Side&) = delete;

    Graph& graph = shared_->graph;
    Numbers& numbers = shared_->numbers;
    Digests digests;
    Sketches sketches;
};

/// An instance of each model.
struct Pair {
    Instance before;
    Instance after;

    friend bool operator==(const Pair&, const Pair&) = default;
};

struct PairHash {
    std::size_t operator()(const Pair& pair) const noexcept {
        return detail::mix(pair.before.index(), pair.after.index());
    }
};

struct Sides {
    Sides(const Model& old_model, const Model& new_model, Matching matching, ifc::StepCounter& counter)
        : precision(std::max(precision_of(old_model), precision_of(new_model))),
          before(old_model, matching, precision, counter),
          after(new_model, matching, precision, counter),
          steps(counter) {
        identify_contexts(before.graph, after.graph);
        if (have_same_units(before.numbers, after.numbers)) return;
        after.digests.salt_numbers();
        before.numbers.read_indirect_measures(old_model);
        after.numbers.read_indirect_measures(new_model);
    }

    /// For another thread.
    Sides(const Sides& first, ifc::StepCounter& counter)
        : precision(first.precision), before(first.before, counter), after(first.after, counter), steps(counter) {}

    unsigned threads() const noexcept { return threads_for(before.graph.model(), after.graph.model()); }

    bool are_plainly_same(const Pair& pair) {
        return proves_same(before.digests.of(pair.before), after.digests.of(pair.after));
    }

    bool accepts(Likeness likeness) {
        has_conversions = has_conversions || likeness == Likeness::converted;
        return likeness != Likeness::different;
    }

    /// The coarser of the two, in metres.
    double precision;
    Side before;
    Side after;
    ifc::StepCounter& steps;
    /// Whether a number has been seen that was converted to another unit.
    bool has_conversions = false;
};

}  // namespace ifcstep::ops::diffing
