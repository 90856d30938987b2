#include "ifc/placements/move.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <unordered_set>
#include <utility>

#include "ifc/editing.hpp"
#include "ifc/ownership/tree.hpp"
#include "ifc/placements/placement.hpp"
#include "ifc/placements/world.hpp"

namespace ifcstep::ifc {
namespace {

constexpr int written_decimals = 11;
constexpr int written_direction_decimals = 15;

bool is_near(const Placement::Vector& left, const Placement::Vector& right) {
    return std::ranges::equal(left, right, [](double a, double b) { return std::abs(a - b) < 1e-13; });
}

bool has_same_axes(const Placement& left, const Placement& right) {
    return is_near(left.x, right.x) && is_near(left.z, right.z);
}

bool has_other_user(Instance instance, Instance user) {
    return any_referrer(instance, [&](const Referrer& referrer) { return referrer.instance != user; });
}

/// Writes as little as it can. Exporters share points and axes among many placements.
void shift_axes(Instance placement, Instance axes, const Placement::Vector& origin) {
    const Instance point = axes["Location"].as_instance();
    const List old = point["Coordinates"].as_list();
    const Placement::Vector old_origin = without_noise(placement_of(axes).origin, written_decimals);
    if (origin == old_origin) return;
    std::vector<Input> numbers(is_in_plane(placement) ? 2 : 3);
    for (std::size_t axis = 0; axis < numbers.size(); ++axis)
        numbers[axis] = axis < old.size() && origin[axis] == old_origin[axis] ? Input(old[axis]) : Input(origin[axis]);

    const bool shares_axes = has_other_user(axes, placement);
    if (!shares_axes && !has_other_user(point, axes)) return point.set("Coordinates", numbers);
    const Instance new_point = placement.model().create("IfcCartesianPoint", {Input::list(std::move(numbers))});
    if (!shares_axes) return axes.set("Location", new_point, Check::syntax);
    placement.set("RelativePlacement", copy_of(axes, {{"Location", new_point}}), Check::syntax);
}

bool fits_plane(const Placement& relative) {
    return is_near(relative.z, Placement().z) && std::abs(relative.origin[2]) < 1e-9;
}

/// For an IfcLocalPlacement, which may still lack its axes.
void restate(Instance placement, const Placement& world) {
    const std::optional<Instance> outer = outer_placement(placement);
    set_relative_placement(placement, outer ? inverse(placement_of(*outer)) * world : world);
}

class Move {
public:
    Move(Instance product, const Placement& to) : product_(product), to_(to) {
        const Placement from = before_.of(product);
        change_ = to * inverse(from);
        if (has_same_axes(from, to)) {
            change_ = {};
            for (std::size_t axis = 0; axis < 3; ++axis) change_.origin[axis] = to.origin[axis] - from.origin[axis];
        }
        rise_ = to.origin[2] - from.origin[2];
        find_movers();
        for (auto& [placement, use] : uses_) {
            use.is_replaced = any_referrer(placement, [&](const Referrer& referrer) {
                return referrer.instance.is_a("IfcProduct") && !movers_.contains(referrer.instance);
            });
            const std::optional<Instance> outer = outer_placement(placement);
            use.rides = outer && uses_.contains(*outer);
            use.is_replaced |= !use.rides && !placement.is_a("IfcLocalPlacement");
        }
        for (const auto& [placement, use] : uses_) plan(placement, use);
    }

    void apply() {
        for (auto& [placement, use] : uses_) use.actual = use.is_replaced ? replace(placement, use) : placement;
        for (const auto& [placement, use] : uses_) {
            const std::optional<Instance> outer = instance_at(use.actual, "PlacementRelTo");
            if (use.rides && outer) use.actual.set("PlacementRelTo", uses_.at(*outer).actual, Check::syntax);
        }
        std::ranges::stable_sort(restatements_, {}, &Restatement::depth);
        for (const Restatement& each : restatements_)
            restate(each.moves ? uses_.at(each.placement).actual : each.placement, each.world);
        for (const auto& [placement, use] : uses_) erase_if_unused(placement);

        if (!own_placement(product_)) {
            const Instance placement = product_.model().create("IfcLocalPlacement", {}, Check::syntax);
            restate(placement, to_);
            product_.set("ObjectPlacement", placement);
        }
        const std::optional<double> elevation = value_at(product_, "Elevation").if_real();
        if (elevation && std::abs(rise_) > 1e-9 && product_.is_a("IfcBuildingStorey"))
            product_.set("Elevation", without_noise({*elevation + rise_, 0, 0})[0]);
    }

private:
    /// How the moving products use one placement.
    struct Use {
        std::vector<Instance> products;
        /// It is relative to another one of theirs, and so moves by itself.
        bool rides = false;
        /// They get another, because others need this one, or because it has no axes of its own to change.
        bool is_replaced = false;
        Instance actual;
    };

    struct Restatement {
        Instance placement;
        Placement world;
        bool moves = false;
        std::size_t depth = 0;
    };

    void find_movers() {
        const Ownership& ownership = Ownership::of(product_.model());
        movers_.insert(product_);
        for (std::vector<Instance> pending{product_}; !pending.empty();) {
            const Instance mover = pending.back();
            pending.pop_back();
            if (const auto placement = instance_at(mover, "ObjectPlacement"))
                uses_[*placement].products.push_back(mover);
            for (const Neighbour& child : all_children(ownership, mover)) {
                if (child.instance.is_a("IfcProduct") && movers_.insert(child.instance).second)
                    pending.push_back(child.instance);
            }
        }
    }

    void plan(Instance placement, const Use& use) {
        if (!use.rides) {
            const bool is_own = placement == own_placement(product_);
            add_restatement(placement, is_own ? to_ : change_ * before_.of(placement), true);
        }
        if (use.is_replaced) return;
        for (const Referrer& referrer : referrers_of(placement)) {
            const Instance inner = referrer.instance;
            if (!inner.is_a("IfcLocalPlacement") || !instance_at(inner, "RelativePlacement")) continue;
            const auto inner_use = uses_.find(inner);
            if (inner_use == uses_.end() || inner_use->second.is_replaced)
                add_restatement(inner, before_.of(inner), false);
        }
    }

    /// The chain has been read, so it has no cycle.
    void add_restatement(Instance placement, const Placement& world, bool moves) {
        std::size_t depth = 0;
        for (auto outer = outer_placement(placement); outer; outer = outer_placement(*outer)) ++depth;
        restatements_.push_back({placement, world, moves, depth});
    }

    static Instance replace(Instance placement, const Use& use) {
        const Instance fresh =
            use.rides || placement.is_a("IfcLocalPlacement")
                ? copy_of(placement)
                : placement.model().create("IfcLocalPlacement", {outer_placement(placement)}, Check::syntax);
        for (const Instance product : use.products) product.set("ObjectPlacement", fresh, Check::syntax);
        return fresh;
    }

    Instance product_;
    Placement to_;
    /// From where a point was to where it will be.
    Placement change_;
    double rise_ = 0;
    /// It is asked only before the first edit.
    WorldPlacements before_;
    std::unordered_set<Instance> movers_;
    std::map<Instance, Use> uses_;
    std::vector<Restatement> restatements_;
};

}  // namespace

void erase_if_unused(Instance first) {
    for (std::vector<Instance> pending{first}; !pending.empty();) {
        const Instance instance = pending.back();
        pending.pop_back();
        if (!instance.exists() || any_referrer(instance, [](const Referrer&) { return true; })) continue;
        const std::vector<Instance> parts = instance.references();
        pending.insert(pending.end(), parts.begin(), parts.end());
        instance.model().erase(instance);
    }
}

void set_relative_placement(Instance placement, Placement relative) {
    const std::optional<Instance> outer = outer_placement(placement);
    const bool is_outer_in_plane = is_in_plane(outer);
    if (is_outer_in_plane && !fits_plane(relative)) {
        // A placement in space must not hang on one in the plane.
        relative = placement_of(*outer) * relative;
        placement.set("PlacementRelTo", std::nullopt, Check::syntax);
    }
    relative.origin = without_noise(relative.origin, written_decimals);
    const bool was_in_plane = is_in_plane(placement);
    const bool stays_in_plane = fits_plane(relative) && (was_in_plane || is_outer_in_plane);

    const std::optional<Instance> axes = instance_at(placement, "RelativePlacement");
    if (axes && has_same_axes(relative, placement_of(*axes)) && stays_in_plane == was_in_plane)
        return shift_axes(placement, *axes, relative.origin);
    relative.x = without_noise(relative.x, written_direction_decimals);
    relative.z = stays_in_plane ? Placement().z : without_noise(relative.z, written_direction_decimals);
    if (stays_in_plane) relative.origin[2] = 0;
    placement.set("RelativePlacement", create_axes(placement.model(), relative, stays_in_plane), Check::syntax);
    if (axes) erase_if_unused(*axes);
}

void move_product(Instance product, const Placement& to) { Move(product, to).apply(); }

}  // namespace ifcstep::ifc
