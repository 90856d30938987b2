// A placement is compared within the one that it is relative to. This adds where it lies in the project.

#include <ifcstep/error.hpp>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "ifc/attributes.hpp"
#include "ifc/placements/placement.hpp"
#include "ops/diff/objects.hpp"

namespace ifcstep::ops::diffing {
namespace {

/// For few instances with large marks.
template <class Mark>
class SparseMarks {
public:
    Mark operator[](Instance instance) const {
        const auto found = marks_.find(instance);
        return found != marks_.end() ? found->second : Mark();
    }
    void set(Instance instance, const Mark& mark) { marks_[instance] = mark; }

private:
    std::unordered_map<Instance, Mark> marks_;
};

struct Whereabouts {
    /// In the project's coordinates. Nothing where it cannot be worked out.
    std::optional<Placement> placement;
    /// Whether the placement says no more than that, as one on a grid or along a curve does.
    bool is_local = true;
    /// Of the nearest product that it is relative to and that has moved by itself.
    Movement* leader = nullptr;
};

using Movers = std::unordered_map<Instance, Movement*>;

/// Works each placement of one model out once.
class Atlas {
public:
    /// `movers` has the placements of the products that have moved by themselves.
    Atlas(const Graph& graph, Movers movers) : graph_(graph), movers_(std::move(movers)) {}

    Whereabouts of(Instance product) {
        const std::optional<Instance> placement = ifc::instance_at(product, "ObjectPlacement");
        return placement ? fold_.of(*placement, *this) : Whereabouts();
    }

    // The rules of the fold. An edge's key says whether it leads to the placement of another object.

    Whereabouts open(Instance placement, std::vector<Edge<Instance>>& edges) const {
        const auto mover = movers_.find(placement);
        try {
            const Placement relative = ifc::relative_placement(placement);
            if (const std::optional<Instance> outer = ifc::outer_placement(placement)) {
                edges.push_back({*outer, graph_.identity_of_target(graph_.traits(placement), *outer) ? 1U : 0U});
            }
            return {relative, placement.is_a("IfcLocalPlacement"), mover != movers_.end() ? mover->second : nullptr};
        } catch (const Error&) {
            return {};
        }
    }

    static void add(Whereabouts& inner, std::uint64_t key, const Whereabouts* outer) {
        if (outer == nullptr || !outer->placement) return inner.placement.reset();
        inner.placement = *outer->placement * *inner.placement;
        inner.is_local = inner.is_local && (key == 1 || outer->is_local);
        if (inner.leader == nullptr) inner.leader = outer->leader;
    }

    static void close(std::span<Whereabouts> /*component*/) {}

private:
    const Graph& graph_;
    Movers movers_;
    Fold<Instance, Whereabouts, SparseMarks> fold_;
};

bool is_same_place(Sides& sides, const Placement& before, const Placement& after) {
    return sides.accepts(likeness_of({before}, sides.before.numbers, {after}, sides.after.numbers));
}

/// As when a placement on a grid comes to say, from IFC 4.3 on, that it is relative to the grid's.
bool names_only_its_base(const Difference& difference) {
    return difference.details.size() == 1 && difference.details.front().name == "PlacementRelTo";
}

Movement movement_between(const Sides& sides, const Placement& before, const Placement& after) {
    const Numbers& numbers = sides.after.numbers;
    Movement movement{.unit = ifc::symbol_of(numbers.units()[ifc::length_type()]), .followers = {}};
    double chord = 0;
    for (std::size_t i = 0; i < movement.shift.size(); ++i) {
        const double from = before.origin[i] * (sides.before.numbers.metres_per_unit() / numbers.metres_per_unit());
        if (!numbers.length_tolerance().allows(from * numbers.metres_per_unit(),
                                               after.origin[i] * numbers.metres_per_unit())) {
            movement.shift[i] = after.origin[i] - from;
        }
        chord =
            std::hypot(chord, std::hypot(after.x[i] - before.x[i], after.y[i] - before.y[i], after.z[i] - before.z[i]));
    }
    // The axes of two frames that are turned by an angle a differ by sqrt(8) sin(a / 2) in all.
    const double angle = 2 * std::asin(std::min(chord / (2 * std::numbers::sqrt2), 1.));
    if (!ratio_tolerance.allows(angle, 0)) movement.angle = angle;
    return movement;
}

}  // namespace

void trace_movements(Sides& sides, const std::vector<Pair>& objects, std::vector<ChangedInstance>& changed) {
    Atlas old_atlas(sides.before.graph, {});
    Atlas new_atlas(sides.after.graph, {});
    Movers movers;
    ifc::Marks<bool> is_listed;
    for (ChangedInstance& change : changed) {
        const auto difference = std::ranges::find(change.differences, "ObjectPlacement", &Difference::name);
        if (difference == change.differences.end()) continue;
        is_listed.set(change.after, true);
        const Whereabouts before = old_atlas.of(change.before);
        const Whereabouts after = new_atlas.of(change.after);
        if (!before.placement || !after.placement) continue;
        if (!is_same_place(sides, *before.placement, *after.placement)) {
            difference->movement = movement_between(sides, *before.placement, *after.placement);
            movers.try_emplace(*ifc::instance_at(change.after, "ObjectPlacement"), &*difference->movement);
        } else if ((before.is_local && after.is_local) || names_only_its_base(*difference)) {
            change.differences.erase(difference);
        }
    }
    if (movers.empty()) return;

    Atlas led_atlas(sides.after.graph, std::move(movers));
    for (const Pair& object : objects) {
        const Whereabouts after = is_listed[object.after] ? Whereabouts() : led_atlas.of(object.after);
        if (after.leader == nullptr || !after.placement) continue;
        const Whereabouts before = old_atlas.of(object.before);
        if (before.placement && !is_same_place(sides, *before.placement, *after.placement)) {
            after.leader->followers.push_back(object.after);
        }
    }
}

}  // namespace ifcstep::ops::diffing
