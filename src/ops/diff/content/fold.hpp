#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

namespace ifcstep::ops::diffing {

template <class Node>
struct Edge {
    Node target;
    /// Tells the places in its source apart.
    std::uint64_t key = 0;
};

/// Works out a result for each node of a graph from those of its targets, once and without recursion. Cycles are found
/// as strongly connected components (Tarjan), so no result depends on where a walk enters one. `Rules` has:
///
///     Result open(Node, std::vector<Edge<Node>>&)       the node's own share; appends its edges
///     void add(Result&, key, const Result* target)      `target` is null if it leads back to the node
///     void close(std::span<Result>)                     the results of one component, once all is added
template <class Node, class Result, template <class> class Table>
class Fold {
public:
    bool has(const Node& node) const { return marks_[node].place == done; }

    template <class Rules>
    Result of(const Node& root, Rules& rules) {
        if (!has(root)) open(root, rules);
        while (!frames_.empty()) {
            if (edges_.size() > frames_.back().first_edge) {
                follow_last_edge(rules);
            } else {
                leave(rules);
            }
        }
        return marks_[root].result;
    }

private:
    static constexpr std::uint32_t unseen = 0;
    static constexpr std::uint32_t done = std::numeric_limits<std::uint32_t>::max();

    struct Mark {
        Result result{};
        /// While its component is open: the lowest place in `nodes_`, from 1, that it is known to reach.
        std::uint32_t place = unseen;
    };

    struct Frame {
        std::size_t first_edge;
        std::uint32_t place;
        std::uint32_t lowest;
    };

    template <class Rules>
    void open(const Node& node, Rules& rules) {
        nodes_.push_back(node);
        const auto place = static_cast<std::uint32_t>(nodes_.size());
        frames_.push_back({edges_.size(), place, place});
        marks_.set(node, {{}, place});
        results_.push_back(rules.open(node, edges_));
    }

    template <class Rules>
    void follow_last_edge(Rules& rules) {
        const Edge<Node> edge = edges_.back();
        const Mark mark = marks_[edge.target];
        // The edge stays, and is followed again on the way back.
        if (mark.place == unseen) return open(edge.target, rules);
        edges_.pop_back();
        Frame& frame = frames_.back();
        frame.lowest = std::min(frame.lowest, mark.place);
        rules.add(results_[frame.place - 1], edge.key, mark.place == done ? &mark.result : nullptr);
    }

    template <class Rules>
    void leave(Rules& rules) {
        const Frame frame = frames_.back();
        frames_.pop_back();
        const std::size_t first = frame.place - 1;
        if (frame.lowest < frame.place) return marks_.set(nodes_[first], {{}, frame.lowest});
        rules.close(std::span(results_).subspan(first));
        for (; nodes_.size() > first; nodes_.pop_back(), results_.pop_back()) {
            marks_.set(nodes_.back(), {results_.back(), done});
        }
    }

    Table<Mark> marks_;
    std::vector<Frame> frames_;
    std::vector<Edge<Node>> edges_;
    /// Those of the open components.
    std::vector<Node> nodes_;
    std::vector<Result> results_;
};

}  // namespace ifcstep::ops::diffing
