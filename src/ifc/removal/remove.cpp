#include <ifcstep/model.hpp>

#include <algorithm>

#include "ifc/editing.hpp"
#include "ifc/entities.hpp"
#include "ifc/marks.hpp"
#include "ifc/ownership/ownership.hpp"
#include "ifc/ownership/sweep.hpp"
#include "ifc/removal/mend.hpp"
#include "ifc/removal/rebase.hpp"

namespace ifcstep {
namespace {

/// One call of `Model::remove`. It first settles all that goes, so that whatever stays is mended only once.
class Removal {
public:
    Removal(Model& model, const RemoveOptions& options) : model_(model), options_(options) {}

    void run(std::span<const Instance> instances) {
        for (const Instance instance : instances) condemn(instance);
        follow_relationships();
        if (options_.with_unused) condemn_unused();

        std::sort(touched_.begin(), touched_.end());
        touched_.erase(std::unique(touched_.begin(), touched_.end()), touched_.end());
        for (const Instance instance : touched_) {
            if (!gone_[instance]) ifc::mend(instance, gone_);
        }
        for (const Instance instance : condemned_) model_.erase(instance);
    }

private:
    void condemn(Instance instance) {
        if (gone_[instance]) return;
        gone_.set(instance, true);
        condemned_.push_back(instance);
    }

    /// In rounds, so that a long list is read once for all the members that leave it together.
    void follow_relationships() {
        std::size_t next = 0;
        while (next < condemned_.size()) {
            const std::size_t first_touched = touched_.size();
            for (; next < condemned_.size(); ++next) {
                const Instance instance = condemned_[next];
                note_referrers(instance);
                if (options_.with_unused && roles_[instance].is_relationship) condemn_dependants(instance);
            }
            for (const Instance referrer : std::span(touched_).subspan(first_touched)) {
                is_noted_.set(referrer, false);
                if (roles_[referrer].is_relationship && ifc::loses_side(referrer, gone_)) condemn(referrer);
            }
        }
    }

    void note_referrers(Instance instance) {
        for (const Instance referrer : instance.referrers()) {
            if (gone_[referrer] || is_noted_[referrer]) continue;
            is_noted_.set(referrer, true);
            touched_.push_back(referrer);
        }
    }

    void condemn_dependants(Instance relationship) {
        for (const Instance object : relationship.references()) {
            if (!gone_[object] && object.is_a("IfcObject") && depends_on(object, relationship)) condemn(object);
        }
    }

    /// An opening is nothing without its wall, which the schema says by a mandatory inverse. Since IFC4
    /// it no longer says so of a port.
    bool depends_on(Instance object, Instance relationship) const {
        const Entity& kind = relationship.declaration();
        const bool holds_ports =
            kind.name() == "IfcRelConnectsPortToElement" ||
            (kind.name() == "IfcRelNests" && !ifc::mentions(relationship["RelatingObject"], object));
        if (holds_ports && object.is_a("IfcPort")) return true;
        const auto inverses = object.declaration().inverses();
        return std::any_of(inverses.begin(), inverses.end(), [&](const Inverse& inverse) {
            if (!ifc::is_mandatory(inverse) || !kind.is_a(inverse.source())) return false;
            const std::vector<Instance> links = object.inverse(inverse);
            return !links.empty() && std::all_of(links.begin(), links.end(), [&](Instance it) { return gone_[it]; });
        });
    }

    void condemn_unused() {
        const std::vector<Instance> dropped = ifc::rebase_placements(condemned_, gone_);
        ifc::Sweep sweep(roles_);
        for (const Instance instance : condemned_) sweep.ignore(instance);
        for (const Instance instance : condemned_) sweep.release(instance);
        for (const Instance instance : dropped) sweep.reach(instance);
        for (const Instance instance : sweep.finish()) condemn(instance);
        const std::vector<Instance> notes = sweep.remaining_descriptions();
        touched_.insert(touched_.end(), notes.begin(), notes.end());
    }

    Model& model_;
    RemoveOptions options_;
    const ifc::Ownership& roles_ = ifc::Ownership::of(model_);
    std::vector<Instance> condemned_;
    ifc::Marks<bool> gone_;
    /// Those that refer to something condemned.
    std::vector<Instance> touched_;
    /// Whether it has been added to `touched_` in this round.
    ifc::Marks<bool> is_noted_;
};

}  // namespace

Changes Model::remove(std::span<const Instance> instances, const RemoveOptions& options) {
    if (instances.empty()) return {};
    ifc::require_in(*this, instances);
    Transaction step = transaction();
    Removal(*this, options).run(instances);
    Changes changes = step.changes();
    step.commit();
    return changes;
}

Changes Model::remove(Instance instance, const RemoveOptions& options) { return remove({&instance, 1}, options); }

}  // namespace ifcstep
