#pragma once

// One input, and what is to become of each of its instances.

#include <ifcstep/model.hpp>
#include <ifcstep/placement.hpp>

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "ifc/matching/fingerprints.hpp"
#include "ifc/measures/project_conversion.hpp"
#include "ifc/ownership/ownership.hpp"
#include "ifc/placements/world.hpp"
#include "store/values/equality.hpp"

namespace ifcstep::combining {

/// An instance of any input. The default is none.
struct Ref {
    std::uint32_t source = UINT32_MAX;
    detail::ShortSlot slot = 0;

    explicit operator bool() const noexcept { return source != UINT32_MAX; }
    /// For hash tables, and to be mixed with other keys.
    std::uint64_t key() const noexcept { return detail::mix(source, slot); }
    friend bool operator==(const Ref&, const Ref&) = default;
};

/// A change to one attribute: a text in its place, or more references.
struct Patch {
    std::string text;
    /// Whether the references that it has stay.
    bool keeps_own = true;
    /// One from each input that adds to it. Those that end up dropped do not count.
    std::vector<std::vector<Ref>> lists;
};

/// An object that an earlier input has too.
struct Twin {
    Instance original;
    Ref first;
    bool has_same_global_id = true;
};

/// The instances of a model that need a decision, each list in file order.
struct Inventory {
    explicit Inventory(const Model& model);

    /// All that have a GlobalId, but for relationships.
    std::vector<Instance> rooted;
    std::vector<Instance> relationships;
    /// Those that have no GlobalId, and layers.
    std::vector<Instance> resources;
    std::vector<Instance> placements;
};

class Source {
public:
    Source(const Model& input, std::uint32_t position);

    Ref ref(Instance instance) const noexcept { return {number, static_cast<detail::ShortSlot>(instance.index())}; }
    Instance instance(detail::ShortSlot slot) const noexcept {
        return detail::Access::instance(detail::Access::store(model), slot);
    }

    /// What stands for it in the result: itself, an instance of an earlier input, or none.
    Ref stand_in(Instance instance) const noexcept { return stand_ins_[instance.index()]; }
    bool is_kept(Instance instance) const noexcept { return stand_in(instance) == ref(instance); }
    bool is_dropped(Instance instance) const noexcept { return !stand_in(instance); }
    bool is_united(Instance instance) const noexcept { return !is_kept(instance) && !is_dropped(instance); }
    /// With none, it is dropped. Threads may do this for different instances.
    void unite(Instance instance, Ref first) noexcept { stand_ins_[instance.index()] = first; }
    void drop(Instance instance) noexcept { unite(instance, {}); }
    void keep(Instance instance) noexcept { unite(instance, ref(instance)); }
    void keep_all() noexcept;
    /// Those that are united or dropped, in file order.
    std::vector<Instance> leaving() const;

    Patch& patch(Instance instance, std::size_t position);
    const Patch* find_patch(Instance instance, std::size_t position) const;
    bool is_patched(Instance instance) const { return is_patched_[instance.index()]; }

    /// Made on first use.
    const Inventory& inventory();

    /// Where a product or a placement lies in the result's coordinates and unit; nothing if that cannot be read.
    std::optional<Placement> place_of(Instance instance, ifc::WorldPlacements& known) const;

    const Model& model;
    const std::uint32_t number;
    const ifc::Ownership& ownership = ifc::Ownership::of(model);
    const ifc::ProjectUnits units{model};
    ifc::Fingerprints fingerprints{model, units};

    /// It was cut from the same model as all inputs before it, so an id means the same in each.
    bool is_part = false;
    /// To the result's units.
    ifc::ProjectConversion conversion;
    /// Where its project's coordinates lie in those of the result.
    Placement frame;

    std::vector<Twin> twins;
    /// They stay, even if all that uses them here is united or dropped.
    std::vector<Instance> needed;

private:
    std::vector<Ref> stand_ins_;
    std::map<std::pair<std::size_t, std::size_t>, Patch> patches_;
    std::vector<bool> is_patched_;
    std::optional<Inventory> inventory_;
};

/// Whether its first attribute is a GlobalId.
bool has_global_id(const ifc::Ownership& ownership, Instance instance);

inline bool have_same_global_id(Instance left, Instance right) {
    return left.size() > 0 && right.size() > 0 && left[0].is_string() && left[0] == right[0];
}

}  // namespace ifcstep::combining
