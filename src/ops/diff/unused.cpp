#include "ops/diff/unused.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <string_view>
#include <unordered_set>
#include <utility>

#include "ifc/attributes.hpp"
#include "ifc/ownership/sharing.hpp"
#include "ops/diff/compare/matcher.hpp"

namespace ifcstep::ops::diffing {
namespace {

/// The owner histories, and all that they lead to.
ifc::Marks<bool> bookkeeping_in(const Model& model) {
    ifc::Marks<bool> marks;
    std::vector<Instance> pending = ifc::all_of_entity(model, "IfcOwnerHistory");
    while (!pending.empty()) {
        const Instance instance = pending.back();
        pending.pop_back();
        if (marks[instance]) continue;
        marks.set(instance, true);
        for (const Value value : instance)
            ifc::for_each_target(value, [&](Instance target) { pending.push_back(target); });
    }
    return marks;
}

/// Those that are not part of the content of another, and the members of cycles that nothing else leads to.
std::vector<Instance> unused_roots(Side& side) {
    for (const Instance object : side.graph.objects()) side.digests.of(object);
    const ifc::Marks<bool> bookkeeping = bookkeeping_in(side.graph.model());
    std::vector<Instance> unused;
    ifc::Marks<bool> is_content;
    std::vector<Edge<Instance>> edges;
    for (const Instance instance : side.graph.model()) {
        if (side.digests.has(instance) || bookkeeping[instance]) continue;
        unused.push_back(instance);
        side.digests.open(instance, edges);
        for (; !edges.empty(); edges.pop_back()) is_content.set(edges.back().target, true);
    }
    for (const Instance instance : unused) {
        if (!is_content[instance]) side.digests.of(instance);
    }
    std::erase_if(unused, [&](Instance instance) { return is_content[instance] && side.digests.has(instance); });
    return unused;
}

/// Whether it has no worth unless something uses it.
bool is_leftover(const Graph& graph, Instance instance) {
    const Entity* entity = instance.find_declaration();
    return entity != nullptr && ifc::is_worthless_alone(graph.ownership(), *entity) &&
           (graph.ownership()[*entity].is_resource || !graph.has_attachments(instance));
}

/// The unused instances of one entity in both models.
class UnusedGroup {
public:
    UnusedGroup(Sides& sides, Comparison& comparison, std::array<std::vector<Instance>, 2> instances)
        : sides_(sides), comparison_(comparison), before_(std::move(instances[0])), after_(std::move(instances[1])) {
        Matcher matcher(sides_, before_, after_);
        std::unordered_set<Instance> same;
        for (const Match& match : matcher.match_alike().matches()) {
            if (!comparison_.differ(matcher[match])) same.insert({matcher[match].before, matcher[match].after});
        }
        std::erase_if(before_, [&](Instance instance) { return same.contains(instance); });
        std::erase_if(after_, [&](Instance instance) { return same.contains(instance); });
    }

    /// Leftovers show only where as many have come as have gone: then they were changed.
    void report_leftovers(Diff& found) {
        if (before_.empty() || before_.size() != after_.size()) return;
        // Two people may just have changed places in the owner histories.
        if (sides_.before.graph.ownership()[before_.front()].is_resource) drop_twins();
        if (before_.size() == after_.size()) report(true, found);
    }

    void report_resources(Diff& found) {
        drop_twins();
        report(false, found);
    }

private:
    /// Drops those that the other model has as well, though in use, or once in place of several times.
    void drop_twins() {
        drop_twins(before_, sides_.after.graph.model(), true);
        drop_twins(after_, sides_.before.graph.model(), false);
    }

    void drop_twins(std::vector<Instance>& instances, const Model& other, bool are_old) {
        if (instances.empty()) return;
        Digests& digests = are_old ? sides_.before.digests : sides_.after.digests;
        std::vector<Instance> candidates = ifc::all_of_entity(other, instances.front().type_name());
        Matcher matcher = are_old ? Matcher(sides_, instances, std::move(candidates))
                                  : Matcher(sides_, std::move(candidates), instances);
        std::unordered_set<std::uint64_t> with_twins;
        for (const Match& match : matcher.match_alike().matches()) {
            const Pair pair = matcher[match];
            if (!comparison_.differ(pair)) with_twins.insert(digests.of(are_old ? pair.before : pair.after).hash);
        }
        std::erase_if(instances, [&](Instance instance) { return with_twins.contains(digests.of(instance).hash); });
    }

    void report(bool pairs_any, Diff& found) {
        Matcher matcher(sides_, before_, after_);
        matcher.match_similar();
        if (pairs_any || (matcher.removed().size() == 1 && matcher.added().size() == 1)) matcher.match_entities();
        for (const Match& match : matcher.matches()) {
            const Pair pair = matcher[match];
            std::vector<Difference> differences = comparison_.differences(pair);
            if (!differences.empty()) found.changed.push_back({pair.before, pair.after, std::move(differences)});
        }
        for (const std::size_t position : matcher.removed()) found.removed.push_back(matcher.before(position));
        for (const std::size_t position : matcher.added()) found.added.push_back(matcher.after(position));
    }

    Sides& sides_;
    Comparison& comparison_;
    std::vector<Instance> before_;
    std::vector<Instance> after_;
};

}  // namespace

void compare_unused(Sides& sides, Comparison& comparison, Diff& found) {
    // By entity, and by whether they are leftovers.
    std::map<std::pair<std::string_view, bool>, std::array<std::vector<Instance>, 2>> groups;
    for (Side* side : {&sides.before, &sides.after}) {
        for (const Instance root : unused_roots(*side)) {
            groups[{root.type_name(), is_leftover(side->graph, root)}][side == &sides.after ? 1 : 0].push_back(root);
        }
    }
    for (auto& [key, instances] : groups) {
        UnusedGroup group(sides, comparison, std::move(instances));
        key.second ? group.report_leftovers(found) : group.report_resources(found);
    }
}

}  // namespace ifcstep::ops::diffing
