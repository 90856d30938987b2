#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "ops/diff/content/sketches.hpp"

namespace ifcstep::ops::diffing {

struct Candidate {
    /// Only candidates of one group can be matched.
    std::uint64_t group = 0;
    Sketch sketch;
    /// For the caller.
    std::size_t position = 0;
};

/// A k-d tree from which candidates can be taken. Building is n log n, and a search is logarithmic.
class SketchTree {
public:
    /// It reorders the candidates, and they must outlive it.
    explicit SketchTree(std::span<Candidate> candidates);

    struct Nearest {
        std::size_t index = 0;
        double distance = 0;
    };
    /// Of those that are left and closer than `radius`. Among very many that are about as far, it settles for one.
    std::optional<Nearest> nearest(const Sketch& sketch, double radius) const;
    const Candidate& take(std::size_t index);

private:
    /// The root of a range of candidates is the one in its middle.
    struct Node {
        std::size_t axis = 0;
        /// In its whole range.
        std::size_t left = 0;
        bool is_taken = false;
    };
    struct Search;

    void build(std::size_t begin, std::size_t end);
    void search_range(std::size_t begin, std::size_t end, Search& search) const;

    std::span<Candidate> candidates_;
    std::vector<Node> nodes_;
};

}  // namespace ifcstep::ops::diffing
