#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "ifc/marks.hpp"
#include "ifc/step_counter.hpp"
#include "ops/diff/content/graph.hpp"

namespace ifcstep::describing {

using ops::diffing::Graph;
using ops::diffing::Traits;

/// What has lines of its own: an object, or a shared resource such as a material. All other lines only name it, so a
/// change to it shows once.
struct Subject {
    Instance instance;
    /// Begins each of its lines: the GlobalId, or a resource's entity and name. Equal resources have the same.
    std::string key;
    std::string heading;
    /// What other lines call it.
    std::string mention;
    std::uint64_t identity = 0;
};

/// What stands for each reference in place of an id.
class Subjects {
public:
    Subjects(const Graph& graph, ifc::StepCounter& steps);

    const Graph& graph() const noexcept { return graph_; }
    /// The objects, and then the resources, each sorted by key.
    const std::vector<Subject>& all() const noexcept { return all_; }

    /// These two give null if there is none.
    const Subject* find(Instance instance) const { return at(numbers_[instance]); }
    const Subject* owner_of_placement(Instance placement) const { return at(placement_owners_[placement]); }

    /// The address that the REFERENCE section gives a `#12` or an `@12`.
    std::optional<std::string_view> address_of(const Value& reference) const;

private:
    const Subject* at(std::uint32_t number) const { return number != 0 ? &all_[number - 1] : nullptr; }
    void add(Subject subject);
    void add_objects();
    void add_resources(ifc::StepCounter& steps);

    const Graph& graph_;
    std::vector<Subject> all_;
    /// Both count from 1.
    ifc::Marks<std::uint32_t> numbers_;
    ifc::Marks<std::uint32_t> placement_owners_;
    std::unordered_map<Id, std::string> addresses_;
};

}  // namespace ifcstep::describing
