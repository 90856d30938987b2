#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "ifc/marks.hpp"
#include "ifc/step_counter.hpp"
#include "ops/diff/content/fold.hpp"
#include "ops/diff/content/graph.hpp"
#include "ops/diff/content/shallow_digests.hpp"
#include "ops/diff/content/sparse_marks.hpp"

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
    /// For another thread, once `first` is set up and has read its objects.
    Digests(const Digests& first, ifc::StepCounter& steps)
        : graph_(first.graph_),
          steps_(steps),
          number_salt_(first.number_salt_),
          touched_(first.touched_),
          shallow_(first.shallow_) {}

    /// Makes numbers hash unlike those of a model in other units. Call it first.
    void salt_numbers() noexcept { number_salt_ = 1; }
    /// Of two states of one file, only these instances are read. The id stands for any other. Call it first.
    void read_only(const ifc::Marks<bool>& touched) noexcept { touched_ = &touched; }

    /// Does most of the work for all objects at once.
    void read_objects(unsigned threads) { shallow_->work_out(graph_, *this, threads, steps_); }

    Digest of(Instance instance) {
        const std::optional<std::uint64_t> hash = shallow_->find(instance);
        return hash ? Digest{*hash} : fold_.of(instance, *this);
    }
    /// Whether it is part of what has been asked for.
    bool has(Instance instance) const { return shallow_->find(instance) || fold_.has(instance); }

    /// Without what it leads to, which is appended to `edges`. Any thread may ask.
    Digest own_share(Instance instance, std::vector<Edge<Instance>>& edges) const;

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
    std::shared_ptr<ShallowDigests> shallow_ = std::make_shared<ShallowDigests>();
    Fold<Instance, Digest, SparseMarks> fold_;
};

}  // namespace ifcstep::ops::diffing
