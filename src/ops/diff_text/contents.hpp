#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "ops/diff/content/fold.hpp"
#include "ops/diff/content/sparse_marks.hpp"
#include "ops/diff_text/subjects.hpp"

namespace ifcstep::describing {

/// A digest of each instance: of its values, what they refer to, and what is attached to it, up to the next subject.
/// Those of a comparison would not do: they vary with the platform, and leave a cycle to be compared by other means.
class Contents {
public:
    using Edge = ops::diffing::Edge<Instance>;

    Contents(const Subjects& subjects, ifc::StepCounter& steps) : subjects_(subjects), steps_(steps) {}

    /// Once it is known, any thread may ask.
    std::uint64_t digest_of(Instance instance) { return fold_.of(instance, *this); }
    /// Whether it has gone into a digest.
    bool has(Instance instance) const { return fold_.has(instance); }

    // The rules of the fold.
    std::uint64_t open(Instance instance, std::vector<Edge>& edges);
    static void add(std::uint64_t& digest, std::uint64_t key, const std::uint64_t* target);
    static void close(std::span<std::uint64_t> component);

private:
    std::uint64_t hash_value(const Value& value, std::uint64_t key, bool is_of_object, std::vector<Edge>& edges);
    std::uint64_t hash_token(const Value& value);

    const Subjects& subjects_;
    ifc::StepCounter& steps_;
    ops::diffing::Fold<Instance, std::uint64_t, ops::diffing::SparseMarks> fold_;
    std::string buffer_;
};

/// Whether an attribute says something: it is set, and neither derived nor left out of comparisons.
inline bool is_telling(const Traits& traits, std::size_t position, const Value& value) {
    return !value.is_null() && value.kind() != Kind::derived && !traits.at(position).is_ignored;
}

}  // namespace ifcstep::describing
