#pragma once

#include <ifcstep/model.hpp>
#include <ifcstep/tree.hpp>

#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <vector>

#include "ifc/object_warnings.hpp"
#include "ifc/step_counter.hpp"

namespace ifcstep::trees {

/// Every project and product of a model, and all else that has a parent or a child. Each has one parent at most, and
/// there are no cycles.
class Forest {
public:
    using Number = std::uint32_t;
    static constexpr Number no_parent = std::numeric_limits<Number>::max();

    struct Member {
        Instance object;
        Number parent = no_parent;
        TreeLink link = TreeLink::none;
        /// In the order of their links.
        std::vector<Number> children{};
    };

    /// `others` are members too.
    Forest(const Model& model, std::span<const Instance> others, ifc::ObjectWarnings& warnings,
           ifc::StepCounter& steps);

    std::size_t size() const noexcept { return members_.size(); }
    const Member& operator[](std::size_t number) const noexcept { return members_[number]; }
    Number number_of(Instance member) const noexcept { return numbers_[member.index()]; }

private:
    struct Edge {
        Number child;
        Number parent;
        TreeLink link;
        unsigned rank;
    };

    Number add(Instance object);
    std::vector<Edge> find_edges(const Model& model, ifc::StepCounter& steps);
    void choose_parents(const std::vector<Edge>& edges, ifc::ObjectWarnings& warnings, ifc::StepCounter& steps);
    void cut_cycles(ifc::ObjectWarnings& warnings);

    std::vector<Member> members_;
    /// By `Instance::index()`.
    std::vector<Number> numbers_;
};

}  // namespace ifcstep::trees
