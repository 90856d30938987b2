#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "ifc/marks.hpp"
#include "ifc/step_counter.hpp"
#include "ops/diff/content/fold.hpp"
#include "ops/diff/content/graph.hpp"

namespace ifcstep::ops::diffing {

struct Digest {
    std::uint64_t hash = 0;
    /// The hash does not tell how a cycle is wired.
    bool reaches_cycle = false;
};

/// True only for the same content. False says nothing: a number may be rounded, or a default spelled out.
inline bool proves_same(const Digest& before, const Digest& after) {
    return before.hash == after.hash && !before.reaches_cycle && !after.reaches_cycle;
}

/// Boils the content of one model's instances down to 64 bits, reading each once.
class Digests {
public:
    Digests(const Graph& graph, ifc::StepCounter& steps) : graph_(graph), steps_(steps) {}

    /// Makes numbers hash unlike those of a model in other units. Call it first.
    void salt_numbers() noexcept { number_salt_ = 1; }
    /// Of two states of one file, only these instances are read. The id stands for any other. Call it first.
    void read_only(const ifc::Marks<bool>& touched) noexcept { touched_ = &touched; }

    Digest of(Instance instance) { return fold_.of(instance, *this); }
    /// Whether it is part of what has been asked for.
    bool has(Instance instance) const { return fold_.has(instance); }

    // The rules of the fold.
    Digest open(Instance instance, std::vector<Edge<Instance>>& edges);
    static void add(Digest& digest, std::uint64_t key, const Digest* target);
    static void close(std::span<Digest> /*component*/) {}

private:
    std::uint64_t hash_value(const Value& value, std::uint64_t key, const Traits& holder,
                             std::vector<Edge<Instance>>& edges) const;

    const Graph& graph_;
    ifc::StepCounter& steps_;
    std::uint64_t number_salt_ = 0;
    const ifc::Marks<bool>* touched_ = nullptr;
    Fold<Instance, Digest, ifc::Marks> fold_;
};

}  // namespace ifcstep::ops::diffing
