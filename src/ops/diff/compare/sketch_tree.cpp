#include "ops/diff/compare/sketch_tree.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ifcstep::ops::diffing {
namespace {

/// Far more than the tree is deep, which is all that a search for a close counterpart takes.
constexpr std::size_t most_visits = 256;

}  // namespace

struct SketchTree::Search {
    const Sketch& sketch;
    double radius;
    std::optional<std::size_t> found{};
    std::size_t visits = 0;
};

SketchTree::SketchTree(std::span<Candidate> candidates) : candidates_(candidates), nodes_(candidates.size()) {
    build(0, candidates.size());
}

void SketchTree::build(std::size_t begin, std::size_t end) {
    if (begin == end) return;
    const std::span<Candidate> range = candidates_.subspan(begin, end - begin);
    const auto along = [](std::size_t axis) {
        return [axis](const Candidate& each) { return each.sketch.point[axis]; };
    };
    std::size_t widest_axis = 0;
    double widest = 0;
    for (std::size_t axis = 0; axis < range.front().sketch.point.size(); ++axis) {
        const auto [low, high] = std::ranges::minmax_element(range, {}, along(axis));
        if (const double width = along(axis)(*high) - along(axis)(*low); width > widest) {
            widest = width;
            widest_axis = axis;
        }
    }
    const std::size_t middle = std::midpoint(begin, end);
    std::ranges::nth_element(range, range.begin() + static_cast<std::ptrdiff_t>(middle - begin), {},
                             along(widest_axis));
    nodes_[middle] = {widest_axis, range.size()};
    build(begin, middle);
    build(middle + 1, end);
}

std::optional<SketchTree::Nearest> SketchTree::nearest(const Sketch& sketch, double radius) const {
    Search search{sketch, radius};
    search_range(0, nodes_.size(), search);
    return search.found ? std::optional(Nearest{*search.found, search.radius}) : std::nullopt;
}

void SketchTree::search_range(std::size_t begin, std::size_t end, Search& search) const {
    const std::size_t middle = std::midpoint(begin, end);
    if (begin == end || nodes_[middle].left == 0 || ++search.visits > most_visits) return;
    const Node& node = nodes_[middle];
    const Sketch& here = candidates_[middle].sketch;
    if (const double distance = distance_between(here, search.sketch); !node.is_taken && distance < search.radius) {
        search.radius = distance;
        search.found = middle;
    }
    const double offset = search.sketch.point[node.axis] - here.point[node.axis];
    const auto search_half = [&](bool is_lower) {
        is_lower ? search_range(begin, middle, search) : search_range(middle + 1, end, search);
    };
    search_half(offset < 0);
    if (std::abs(offset) < search.radius) search_half(offset >= 0);
}

const Candidate& SketchTree::take(std::size_t index) {
    for (std::size_t begin = 0, end = nodes_.size(); begin <= index && index < end;) {
        const std::size_t middle = std::midpoint(begin, end);
        --nodes_[middle].left;
        index < middle ? end = middle : begin = middle + 1;
    }
    nodes_[index].is_taken = true;
    return candidates_[index];
}

}  // namespace ifcstep::ops::diffing
