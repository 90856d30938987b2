#pragma once

// What is counted of a specification while objects are judged, in any order.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "ops/ids/document.hpp"

namespace ifcstep::ids {

/// Counts instances, and keeps the first few in file order.
class Sample {
public:
    explicit Sample(std::size_t limit) noexcept : limit_(limit) {}

    void add(std::size_t index) {
        ++count_;
        keep(index);
    }

    void add(const Sample& other) {
        count_ += other.count_;
        for (const std::size_t index : other.indexes_) keep(index);
    }

    std::uint64_t count() const noexcept { return count_; }

    /// As `Instance::index` gives them.
    std::vector<std::size_t> first() const {
        std::vector<std::size_t> sorted = indexes_;
        std::sort(sorted.begin(), sorted.end());
        sorted.resize(std::min(sorted.size(), limit_));
        return sorted;
    }

private:
    void keep(std::size_t index) {
        if (limit_ == 0) return;
        indexes_.push_back(index);
        if (indexes_.size() / 2 < limit_) return;
        std::nth_element(indexes_.begin(), indexes_.begin() + static_cast<std::ptrdiff_t>(limit_), indexes_.end());
        indexes_.resize(limit_);
    }

    std::size_t limit_;
    std::uint64_t count_ = 0;
    std::vector<std::size_t> indexes_;
};

struct Tally {
    Tally(const Facets& facets, const IdsSpecification& specification, const IdsOptions& options)
        : remaining(facets.applicability.size()),
          failures(specification.requirements.size(), Sample(options.max_failures)),
          passes(specification.requirements.size(), Sample(options.max_passes)) {}

    void add(const Tally& other) {
        for (std::size_t facet = 0; facet < remaining.size(); ++facet) remaining[facet] += other.remaining[facet];
        failed += other.failed;
        for (std::size_t requirement = 0; requirement < failures.size(); ++requirement) {
            failures[requirement].add(other.failures[requirement]);
            passes[requirement].add(other.passes[requirement]);
        }
    }

    /// For each facet of the applicability, the instances that match it and all before it.
    std::vector<std::uint64_t> remaining;
    std::uint64_t failed = 0;
    /// One for each requirement.
    std::vector<Sample> failures;
    std::vector<Sample> passes;
};

}  // namespace ifcstep::ids
