// Leads from the instances that differ by id up to the objects that have them.

#include <algorithm>
#include <iterator>
#include <unordered_map>
#include <utility>

#include "ifc/attributes.hpp"
#include "ops/diff/modes.hpp"
#include "ops/diff/objects.hpp"

namespace ifcstep::ops::diffing {
namespace {

/// Marks the instances of both models whose content may differ.
class Touched {
public:
    explicit Touched(Sides& sides) : sides_(sides) {}

    const ifc::Marks<bool>& before() const noexcept { return before_; }
    const ifc::Marks<bool>& after() const noexcept { return after_; }

    void mark(const Diff& found) {
        for (const ChangedInstance& change : found.changed) {
            reach(change.after.id());
            reach_subjects(sides_.before.graph, change.before);
            // What refers to it may have referred to an identity so far.
            if (change.before.type_name() != change.after.type_name()) reach_holders(sides_.after.graph, change.after);
        }
        for (const Instance instance : found.added) reach(instance.id());
        for (const Instance instance : found.removed) {
            before_.set(instance, true);
            reach_subjects(sides_.before.graph, instance);
            reach_holders(sides_.before.graph, instance);
        }
        const Graph& graph = sides_.after.graph;
        while (!pending_.empty()) {
            const Instance instance = pending_.back();
            pending_.pop_back();
            sides_.steps.count();
            if (graph.traits(instance).is_object) continue;
            reach_subjects(graph, instance);
            reach_holders(graph, instance);
        }
    }

private:
    void reach(Id id) {
        if (const std::optional<Instance> old_instance = sides_.before.graph.model().find(id))
            before_.set(*old_instance, true);
        const std::optional<Instance> instance = sides_.after.graph.model().find(id);
        if (!instance || after_[*instance]) return;
        after_.set(*instance, true);
        pending_.push_back(*instance);
    }

    void reach_subjects(const Graph& graph, Instance attachment) {
        for_each_subject(attachment, graph.traits(attachment), [&](Instance subject) { reach(subject.id()); });
    }

    void reach_holders(const Graph& graph, Instance instance) {
        ifc::any_referrer(instance, [&](const ifc::Referrer& referrer) {
            if (!graph.traits(referrer.instance).at(referrer.position).is_ignored) reach(referrer.instance.id());
            return false;
        });
    }

    Sides& sides_;
    ifc::Marks<bool> before_;
    ifc::Marks<bool> after_;
    std::vector<Instance> pending_;
};

/// Joins the entries of one object, and drops what the list by id says of it already.
std::vector<ChangedInstance> news_among(std::vector<ChangedInstance> changes, const Diff& found) {
    sort_changes(changes);
    std::vector<ChangedInstance> news;
    for (ChangedInstance& change : changes) {
        const auto listed = std::ranges::lower_bound(found.changed, change.before, {}, &ChangedInstance::before);
        std::erase_if(change.differences, [&](const Difference& difference) {
            return listed != found.changed.end() && listed->before == change.before && difference.details.empty() &&
                   !difference.movement &&
                   std::ranges::find(listed->differences, difference.name, &Difference::name) !=
                       listed->differences.end();
        });
        if (change.differences.empty()) continue;
        if (news.empty() || news.back().before != change.before) news.push_back({change.before, change.after, {}});
        std::ranges::move(change.differences, std::back_inserter(news.back().differences));
    }
    return news;
}

}  // namespace

std::vector<ChangedInstance> affected_objects(const Model& before, const Model& after, const Diff& found,
                                              ifc::StepCounter& steps) {
    Sides sides(before, after, Matching::id, steps);
    Touched touched(sides);
    touched.mark(found);
    sides.before.digests.read_only(touched.before());
    sides.after.digests.read_only(touched.after());

    Diff of_objects = compare_objects(sides);
    std::ranges::move(of_objects.affected, std::back_inserter(of_objects.changed));
    return news_among(std::move(of_objects.changed), found);
}

}  // namespace ifcstep::ops::diffing
