#pragma once

#include <functional>
#include <optional>
#include <span>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "ifc/matching/fingerprints.hpp"
#include "ops/copy/copy_job.hpp"
#include "ops/copy/match/placements.hpp"

namespace ifcstep::ops::copying {

/// For each entity that was asked for, the target's instances by what their fingerprint was then.
using ResourceIndex = std::unordered_map<const Entity*, std::unordered_map<ifc::Fingerprint, Instance>>;

/// Finds what the target has in the place of an instance, so that this need not be copied.
class Matcher {
public:
    Matcher(const CopyJob& job, std::span<const Instance> chosen, PlacementShifts& shifts, ResourceIndex& resources);

    /// Nothing if it is to be copied, and a handle to nothing if it is to be left out. The answer never changes.
    std::optional<Instance> find(Instance original);
    /// Tells which elements stay behind, although something that comes may be placed relative to them.
    void set_left_behind(std::function<bool(Instance)> test) { is_left_behind_ = std::move(test); }

private:
    std::optional<Instance> search(Instance original);
    std::optional<Instance> in_target(Instance original);
    std::optional<Instance> project_part(Instance original);
    std::optional<Instance> object(Instance original);
    std::optional<Instance> placement(Instance original);
    std::optional<Instance> grid_axis(Instance original);
    std::optional<Instance> property_set(Instance original);
    std::optional<Instance> resource(Instance original);

    std::optional<Instance> with_same_global_id(Instance original) const;
    bool is_same_grid(Instance original, Instance candidate);
    bool have_same_content(Instance original, Instance candidate);
    /// Whether it is chosen, or a part or child of what is chosen.
    bool is_own(Instance original);
    void send_to_container(Instance original);

    const CopyJob& job_;
    PlacementShifts& shifts_;
    ResourceIndex& resources_;
    std::unordered_set<Instance> chosen_;
    std::unordered_set<Instance> replaced_places_;
    std::unordered_map<Instance, bool> is_own_;
    std::unordered_map<Instance, std::optional<Instance>> answers_;
    std::function<bool(Instance)> is_left_behind_;
    ifc::Fingerprints of_source_;
    ifc::Fingerprints of_target_;
};

}  // namespace ifcstep::ops::copying
