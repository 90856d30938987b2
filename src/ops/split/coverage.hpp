#pragma once

#include <boost/unordered/unordered_flat_set.hpp>

#include <cstdint>
#include <span>
#include <vector>

#include "ifc/ownership/closure.hpp"

namespace ifcstep::splitting {

/// What some parts hold between them. Each holds only some members of a relationship or a layer, so those are counted
/// one by one. The order in which the parts are added makes no difference.
class Coverage {
public:
    explicit Coverage(const Model& model) : marks_(model.index_limit()) {}

    /// Linear in the closure.
    void add(const ifc::Closure& closure);

    bool holds(Instance instance) const { return marks_[instance.index()] != 0; }
    /// Whether one part has it with all the instances that it names.
    bool holds_whole(Instance instance) const { return (marks_[instance.index()] & whole) != 0; }
    bool holds_link(Instance holder, Instance target) const {
        return holds_whole(holder) || links_.contains(key_of(holder, target));
    }
    /// Whether some part leaves references out of it.
    bool is_trimmed(Instance instance) const { return (marks_[instance.index()] & trimmed) != 0; }

private:
    static constexpr std::uint8_t whole = 1;
    static constexpr std::uint8_t trimmed = 2;

    static std::uint64_t key_of(Instance holder, Instance target) {
        return std::uint64_t{holder.index()} << 32U | target.index();
    }

    /// `trims` are all of one instance.
    void add_trimmed(const ifc::Closure& closure, std::span<const ifc::Trim> trims);

    std::vector<std::uint8_t> marks_;
    boost::unordered_flat_set<std::uint64_t> links_;
};

}  // namespace ifcstep::splitting
