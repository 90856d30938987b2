#include "ifc/removal/placements.hpp"

#include <ifcstep/error.hpp>
#include <ifcstep/model.hpp>
#include <ifcstep/placement.hpp>

#include <map>
#include <optional>
#include <unordered_map>
#include <unordered_set>
#include <utility>

#include "ifc/attributes.hpp"
#include "ifc/placements/placement.hpp"

namespace ifcstep::ifc {
namespace {

/// Where something lies within a placement that stays, or within the project.
struct Position {
    std::optional<Instance> base;
    Placement within_base;
};

/// Such a placement has no position to keep.
bool is_damaged(Instance placement) {
    return placement.is_a("IfcLocalPlacement") && !instance_at(placement, "RelativePlacement");
}

std::vector<Instance> referrers_that_are(std::string_view entity, Instance instance) {
    std::vector<Instance> referrers = instance.referrers();
    std::erase_if(referrers, [&](Instance referrer) { return !referrer.is_a(entity); });
    return referrers;
}

class Restatement {
public:
    Restatement(const Ownership& ownership, const RemovedSet& removed) : ownership_(ownership), removed_(removed) {}

    RestatedPlacements run(bool frees_vacant) {
        const Schema* schema = removed_.all().front().model().find_schema();
        const Entity* placement = schema != nullptr ? schema->find_entity("IfcObjectPlacement") : nullptr;
        if (placement == nullptr) return {};
        const bool must_place_product = frees_vacant && !ownership_[*placement].requirements.empty();
        for (const Instance instance : removed_.all()) {
            if (instance.is_a(*placement)) add_leaving(instance, instance);
            if (!ownership_[instance].is_object) continue;
            if (must_place_product) add_if_vacant(instance);
            if (instance.is_a("IfcGrid")) add_placements_on(instance);
        }
        for (const auto& [dependant, cause] : dependants_) {
            if (leaving_.contains(dependant) || is_damaged(dependant)) continue;
            keeping_position(cause, dependant, [&, &each = dependant] { restate(each); });
        }
        for (const auto& [old, fresh] : replacements_) replace(old, fresh);
        return std::move(result_);
    }

private:
    template <class Work>
    static void keeping_position(Instance cause, Instance dependant, const Work& work) {
        try {
            work();
        } catch (const Error& error) {
            if (error.kind() != ErrorKind::wrong_type) throw;
            refuse_removal(cause, text::concat(detail::describe(dependant), " depends on it (", error.what(), ')'));
        }
    }

    void add_leaving(Instance placement, Instance cause) {
        if (!leaving_.insert(placement).second) return;
        any_referrer(placement, [&](const Referrer& referrer) {
            const Instance user = referrer.instance;
            if (removed_.contains(user)) return false;
            if (user.is_a("IfcObjectPlacement")) dependants_.emplace(user, cause);
            if (!user.is_a("IfcProduct")) return false;
            keeping_position(cause, user, [&] {
                if (placement_of(user) != Placement())
                    refuse_removal(cause, detail::describe(user) + " needs it for its ObjectPlacement");
            });
            return false;
        });
    }

    void add_if_vacant(Instance product) {
        const auto placement = instance_at(product, "ObjectPlacement");
        if (!placement || removed_.contains(*placement) || !checked_.insert(*placement).second) return;
        const bool is_in_use = any_referrer(*placement, [&](const Referrer& referrer) {
            return !removed_.contains(referrer.instance) && !referrer.instance.is_a("IfcObjectPlacement");
        });
        if (is_in_use) return;
        add_leaving(*placement, product);
        result_.let_go.push_back(*placement);
    }

    void add_placements_on(Instance grid) {
        for (const Instance axis : grid.references()) {
            if (!axis.is_a("IfcGridAxis")) continue;
            for (const Instance intersection : referrers_that_are("IfcVirtualGridIntersection", axis)) {
                for (const Instance placement : referrers_that_are("IfcGridPlacement", intersection)) {
                    if (removed_.contains(placement)) continue;
                    dependants_.emplace(placement, grid);
                    off_grid_.insert(placement);
                }
            }
        }
    }

    /// Each placement that leaves is read once, however many hang on it.
    Position position_of(std::optional<Instance> placement) {
        std::vector<Instance> chain;
        for (; placement && leaving_.contains(*placement) && !positions_.contains(*placement);
             placement = outer_placement(*placement)) {
            if (chain.size() > leaving_.size()) placement_of(*placement);  // A cycle, for which this throws.
            chain.push_back(*placement);
        }
        const auto known = placement ? positions_.find(*placement) : positions_.end();
        Position position = known != positions_.end() ? known->second : Position{placement, {}};
        for (auto step = chain.rbegin(); step != chain.rend(); ++step) {
            position.within_base = position.within_base * relative_placement(*step);
            positions_.emplace(*step, position);
        }
        return position;
    }

    void restate(Instance placement) {
        Model& model = placement.model();
        Position outer = position_of(outer_placement(placement));
        if (outer.base == placement) placement_of(placement);  // A cycle again.
        for (const Instance product : referrers_that_are("IfcProduct", placement)) {
            if (!removed_.contains(product)) result_.products.push_back(product);
        }
        const bool is_local = placement.is_a("IfcLocalPlacement");
        const bool keeps_values = outer.within_base == Placement();
        // A grid placement that names no outer one is relative to its grid's.
        if (is_local ||
            (keeps_values && !off_grid_.contains(placement) && (outer.base || !placement.is_a("IfcGridPlacement")))) {
            if (!keeps_values) {
                const Placement axes = outer.within_base * relative_placement(placement);
                result_.let_go.push_back(placement["RelativePlacement"].as_instance());
                placement.set("RelativePlacement",
                              create_axes(model, axes, is_in_plane(placement) || is_in_plane(outer.base)));
            }
            return placement.set("PlacementRelTo", outer.base, Check::syntax);
        }
        // A placement in space must not hang on one in the plane.
        if (is_in_plane(outer.base)) outer = {std::nullopt, placement_of(*outer.base) * outer.within_base};
        const Instance axes = create_axes(model, outer.within_base * relative_placement(placement));
        replacements_.emplace_back(placement, model.create("IfcLocalPlacement", {outer.base, axes}, Check::syntax));
    }

    void replace(Instance old, Instance fresh) {
        for (const Referrer& referrer : referrers_of(old)) {
            if (removed_.contains(referrer.instance)) continue;
            const auto swapped = detail::map_references(referrer.instance[referrer.position], [&](const Value& each) {
                return std::optional(each.if_instance() == old ? Input(fresh) : Input(each));
            });
            referrer.instance.set(referrer.position, *swapped, Check::syntax);
        }
        result_.let_go.push_back(old);
    }

    const Ownership& ownership_;
    const RemovedSet& removed_;
    RestatedPlacements result_;
    /// The placements that nothing may hang on any longer.
    std::unordered_set<Instance> leaving_;
    std::unordered_set<Instance> checked_;
    std::unordered_set<Instance> off_grid_;
    /// The placements to restate, each with the removed instance that is the reason.
    std::map<Instance, Instance> dependants_;
    std::unordered_map<Instance, Position> positions_;
    std::vector<std::pair<Instance, Instance>> replacements_;
};

}  // namespace

RestatedPlacements restate_placements(const Ownership& ownership, const RemovedSet& removed, bool frees_vacant) {
    return Restatement(ownership, removed).run(frees_vacant);
}

}  // namespace ifcstep::ifc
