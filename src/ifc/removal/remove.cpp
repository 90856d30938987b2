#include <ifcstep/model.hpp>
#include <ifcstep/remove.hpp>

#include <algorithm>
#include <utility>

#include "base/job.hpp"
#include "base/sorting.hpp"
#include "ifc/editing.hpp"
#include "ifc/ownership/sweep.hpp"
#include "ifc/ownership/tree.hpp"
#include "ifc/removal/parents.hpp"
#include "ifc/removal/placements.hpp"
#include "ifc/removal/references.hpp"
#include "ifc/removal/requirement_checks.hpp"
#include "ifc/removal/units.hpp"
#include "ifc/step_counter.hpp"

namespace ifcstep {
namespace ifc {
namespace {

RemovedSet removed_set_of(const Model& model, std::span<const Instance> instances) {
    for (const Instance instance : instances) {
        if (is_header_record(instance)) refuse_removal(instance, "it is a record of the header");
    }
    require_in(model, instances);
    return RemovedSet(instances);
}

/// One removal. It first settles all that goes, so that whatever stays is written only once.
class Removal {
public:
    Removal(Model& model, std::span<const Instance> instances, const RemoveOptions& options)
        : model_(model), options_(options), removed_(removed_set_of(model, instances)), steps_(options.progress) {}

    RemoveReport run() {
        RemoveReport report;
        steps_.report();
        if (options_.with_unused) {
            for (const Instance instance : removed_.all()) require_same_scale(instance, removed_);
        }
        add_dependants();
        if (has_orphans_) report.reparented = move_children_up(ownership_, removed_, !takes_parts());
        if (options_.with_unused) add_unused(removed_.all(), {});
        RestatedPlacements restated = restate_placements(ownership_, removed_, options_.with_unused);
        if (options_.with_unused && !restated.let_go.empty()) add_unused({}, restated.let_go);
        if (options_.with_unused) checks_.require_all_met();

        sort_and_drop_repeats(referrers_);
        for (const Instance instance : referrers_) {
            if (!removed_.contains(instance)) drop_references(instance, ownership_[instance], removed_);
            steps_.count();
        }
        for (const Instance instance : removed_.all()) {
            model_.erase(instance);
            steps_.count();
        }
        steps_.finish();
        report.restated = std::move(restated.products);
        sort_and_drop_repeats(report.restated);
        return report;
    }

private:
    bool takes_parts() const { return options_.with_unused || options_.with_contents; }

    /// In rounds, so that a long list is read once for all the members that leave it together.
    void add_dependants() {
        for (std::size_t next = 0; next < removed_.all().size();) {
            const std::size_t first_referrer = referrers_.size();
            for (; next < removed_.all().size(); ++next) visit(removed_.all()[next]);
            for (const Instance referrer : std::span(referrers_).subspan(first_referrer)) {
                is_listed_.set(referrer, false);
                const EntityRoles& roles = ownership_[referrer];
                if (roles.is_relationship && loses_side(referrer, roles, removed_)) removed_.add(referrer);
            }
            for (const Instance instance : checks_.take_pointless()) {
                if (options_.with_unused || !ownership_.is_object(instance)) removed_.add(instance);
            }
        }
    }

    void visit(Instance instance) {
        steps_.count();
        checks_.on_removed(instance);
        for (const Referrer& referrer : referrers_of(instance)) {
            if (removed_.contains(referrer.instance)) continue;
            const EntityRoles& roles = ownership_[referrer.instance];
            if (!roles.is_relationship) lose_owner(referrer.instance, roles.at(referrer.position).roles.from);
            if (is_listed_[referrer.instance]) continue;
            is_listed_.set(referrer.instance, true);
            referrers_.push_back(referrer.instance);
            checks_.on_referrer(referrer.instance, instance);
        }
        const EntityRoles& roles = ownership_[instance];
        const auto owner =
            roles.from_side != nullptr ? value_of(instance, *roles.from_side).if_instance() : std::nullopt;
        if (!owner) return;
        for_each_target(value_of(instance, *roles.to_side), [&](Instance owned) {
            const Role role = ownership_.roles_across(roles, *owner, owned).to;
            if (role == Role::part ? ownership_.is_object(owned) : removed_.contains(*owner)) lose_owner(owned, role);
        });
    }

    void lose_owner(Instance instance, Role role) {
        if (removed_.contains(instance) || (role != Role::part && role != Role::child)) return;
        if (role == Role::child ? !options_.with_contents : !takes_parts()) {
            has_orphans_ = true;
        } else if (role == Role::child || !has_whole(instance)) {
            removed_.add(instance);
        }
    }

    bool has_whole(Instance part) const {
        return std::ranges::any_of(all_parents(ownership_, part), [&](const Neighbour& each) {
            return each.role == Role::whole && !removed_.contains(each.via) && !removed_.contains(each.instance);
        });
    }

    /// What only `released` used, and those of `let_go` that nothing uses.
    void add_unused(const std::vector<Instance>& released, const std::vector<Instance>& let_go) {
        Sweep sweep(ownership_, {.steps = &steps_});
        for (const Instance instance : removed_.all()) sweep.ignore(instance);
        for (const Instance instance : released) sweep.release(instance);
        for (const Instance instance : let_go) sweep.reach(instance);
        const std::vector<Instance> unused = sweep.finish();
        removed_.add(unused);
        for (const Instance instance : unused) checks_.on_removed(instance);
        const std::vector<Instance> descriptions = sweep.remaining_descriptions();
        referrers_.insert(referrers_.end(), descriptions.begin(), descriptions.end());
    }

    Model& model_;
    const RemoveOptions& options_;
    const Ownership& ownership_ = Ownership::of(model_);
    RemovedSet removed_;
    RequirementChecks checks_{ownership_, removed_};
    StepCounter steps_;
    /// Those that refer to something that is removed.
    std::vector<Instance> referrers_;
    /// Whether it has been added to `referrers_` in this round.
    Marks<bool> is_listed_;
    bool has_orphans_ = false;
};

}  // namespace
}  // namespace ifc

RemoveReport remove_instances(Model& model, std::span<const Instance> instances, const RemoveOptions& options) {
    if (instances.empty()) return {};
    return io::within_memory([&] {
        ifc::Removal removal(model, instances, options);
        Transaction step = model.transaction();
        RemoveReport report = removal.run();
        report.changes = step.changes();
        step.commit();
        return report;
    });
}

std::vector<Instance> remove_unchecked(Model& model, std::span<const Instance> instances) {
    const ifc::RemovedSet removed = ifc::removed_set_of(model, instances);
    std::vector<Instance> referrers;
    for (const Instance instance : removed.all()) {
        for (const Instance referrer : instance.referrers()) {
            if (!removed.contains(referrer)) referrers.push_back(referrer);
        }
    }
    sort_and_drop_repeats(referrers);
    model.transaction([&] {
        std::erase_if(referrers, [&](Instance referrer) { return ifc::drop_references_unchecked(referrer, removed); });
        for (const Instance instance : removed.all()) model.erase(instance);
    });
    return referrers;
}

}  // namespace ifcstep
