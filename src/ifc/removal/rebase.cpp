#include "ifc/removal/rebase.hpp"

#include <ifcstep/error.hpp>
#include <ifcstep/model.hpp>
#include <ifcstep/placement.hpp>

#include <algorithm>
#include <unordered_map>

#include "ifc/attributes.hpp"
#include "ifc/entities.hpp"

namespace ifcstep::ifc {
namespace {

bool demands_product(const Model& model) {
    const Schema* schema = model.find_schema();
    const Entity* placement = schema ? schema->find_entity("IfcObjectPlacement") : nullptr;
    const Inverse* places = placement ? placement->find_inverse("PlacesObject") : nullptr;
    return places && is_mandatory(*places);
}

/// What an IfcLocalPlacement says within its outer one. Nothing for a damaged one, which is left as it is.
std::optional<Placement> local_step(Instance placement) {
    const auto axes = placement.is_a("IfcLocalPlacement") ? instance_at(placement, "RelativePlacement") : std::nullopt;
    if (!axes || !axes->is_a("IfcPlacement")) return std::nullopt;
    try {
        return placement_of(*axes);
    } catch (const Error&) {
        return std::nullopt;
    }
}

Instance create_axes(Model& model, const Placement& placement) {
    const auto create = [&](std::string_view entity, const Placement::Vector& v) {
        // Adding zero turns -0 into 0.
        return model.create(entity, {Input::list({v[0] + 0., v[1] + 0., v[2] + 0.})});
    };
    std::vector<Input> values{Input(create("IfcCartesianPoint", placement.origin))};
    if (placement.z != Placement().z || placement.x != Placement().x) {
        values.emplace_back(create("IfcDirection", placement.z));
        values.emplace_back(create("IfcDirection", placement.x));
    }
    return model.create("IfcAxis2Placement3D", values);
}

class Rebaser {
public:
    explicit Rebaser(const Marks<bool>& gone) : gone_(gone) {}

    void vacate(Instance placement) {
        if (!seen_.try_emplace(placement, false).second) return;
        const std::vector<Instance> referrers = placement.referrers();
        const auto is_tenant = [&](Instance referrer) { return !gone_[referrer] && referrer.is_a("IfcProduct"); };
        if (std::any_of(referrers.begin(), referrers.end(), is_tenant)) return;
        seen_[placement] = true;
        vacant_.push_back(placement);
    }

    /// From the top of each chain of vacant placements downwards, so that a cycle is never entered.
    std::vector<Instance> run() {
        for (const Instance placement : vacant_) {
            const auto outer = instance_at(placement, "PlacementRelTo");
            const bool is_top =
                outer ? !is_vacant(*outer) && !gone_[*outer] : value_at(placement, "PlacementRelTo").is_null();
            if (is_top) descend(placement, outer);
        }
        return std::move(dropped_);
    }

private:
    bool is_vacant(Instance placement) const {
        const auto found = seen_.find(placement);
        return found != seen_.end() && found->second;
    }

    void descend(Instance top, std::optional<Instance> base) {
        // Each with where its outer placement lies within `base`.
        std::vector<std::pair<Instance, Placement>> pending{{top, Placement()}};
        while (!pending.empty()) {
            const auto [placement, outer] = pending.back();
            pending.pop_back();
            const auto step = local_step(placement);
            if (!step || gone_[placement] || placement == base) continue;
            if (!is_vacant(placement)) {
                restate(placement, base, outer, *step);
                continue;
            }
            for (const Instance inner : placement.referrers()) {
                if (instance_at(inner, "PlacementRelTo") == placement) pending.emplace_back(inner, outer * *step);
            }
        }
    }

    void restate(Instance placement, std::optional<Instance> base, const Placement& outer, const Placement& step) {
        placement.set("PlacementRelTo", base, Check::syntax);
        if (outer == Placement()) return;
        dropped_.push_back(placement["RelativePlacement"].as_instance());
        placement.set("RelativePlacement", create_axes(placement.model(), outer * step));
    }

    const Marks<bool>& gone_;
    /// Whether no product is left to it.
    std::unordered_map<Instance, bool> seen_;
    std::vector<Instance> vacant_;
    std::vector<Instance> dropped_;
};

}  // namespace

std::vector<Instance> rebase_placements(std::span<const Instance> removed, const Marks<bool>& gone) {
    if (removed.empty() || !demands_product(removed.front().model())) return {};
    Rebaser rebaser(gone);
    for (const Instance instance : removed) {
        if (const auto placement = instance_at(instance, "ObjectPlacement")) rebaser.vacate(*placement);
    }
    return rebaser.run();
}

}  // namespace ifcstep::ifc
