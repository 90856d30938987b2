// Two moves that each put one thing under the other.

#include <ifcstep/print.hpp>

#include <algorithm>
#include <unordered_map>

#include "ops/merge/stages/stages.hpp"

namespace ifcstep::merging {
namespace {

class CycleFinder {
public:
    explicit CycleFinder(const Workspace& work) : work_(work), draft_(work.draft) {}

    void run() {
        ByVersion<Keys> starts;
        for (const Version side : sides) {
            for (const Key key : draft_.versions.changes[side].relinked) add_start(key, starts[side]);
            for (const Instance made : draft_.versions.changes[side].added) {
                if (draft_.versions.traits(side, made).is_link)
                    add_start(draft_.versions.key_of(side, made), starts[side]);
            }
        }
        // A new cycle has a link of each side. Only links of the base come back, so the rounds end.
        starts_ = std::move(starts[starts[ours].size() < starts[theirs].size() ? ours : theirs]);
        for (std::vector<Cycle> cycles = find_cycles(); !cycles.empty(); cycles = find_cycles()) {
            if (std::ranges::count_if(cycles, [&](const Cycle& cycle) { return break_up(cycle); }) == 0) break;
        }
    }

private:
    using Cycle = std::vector<TreeLink>;

    void add_start(Key key, Keys& starts) const {
        work_.steps.count();
        if (!draft_.is_present(key)) return;
        const Traits& traits = draft_.traits(key);
        if (traits.roles->tree_rank != 0) {
            for (const Key parent : draft_.targets(merged, {key, traits.roles->from_side->index()}))
                starts.push_back(parent);
        } else if (may_nest(key)) {
            starts.push_back(key);
        }
    }

    bool may_nest(Key key) const {
        if (!draft_.is_present(key)) return false;
        const Traits& traits = draft_.traits(key);
        return !traits.is_rooted && !traits.is_primitive && !traits.is_link && !traits.fields.empty();
    }

    std::vector<TreeLink> links_from(Key key) const {
        if (!draft_.is_present(key)) return {};
        if (draft_.traits(key).is_object) return parents_of(draft_, merged, key);
        std::vector<TreeLink> links;
        for (Place place{key, 0}; place.position < draft_.record(key).size(); ++place.position) {
            for (const Key target : draft_.targets(merged, place)) {
                if (may_nest(target) && !draft_.traits(key).at(place.position).is_subject)
                    links.push_back({key, target, place});
            }
        }
        return links;
    }

    bool is_in(View view, const TreeLink& link) const {
        if (link.place.holder == link.from) return draft_.refers(view, link.place, link.to);
        return std::ranges::count(parents_of(draft_, view, link.from), link.to, &TreeLink::to) > 0;
    }

    /// No two of them share a link.
    std::vector<Cycle> find_cycles() const {
        struct Frame {
            Key key;
            std::vector<TreeLink> links;
        };
        constexpr std::size_t done = 0;
        // From 1, while it is on the stack.
        std::unordered_map<Key, std::size_t> depths;
        std::vector<Cycle> cycles;
        std::vector<Frame> stack;
        for (const Key start : starts_) {
            if (depths.emplace(start, 1).second) stack.push_back({start, links_from(start)});
            std::size_t first_free = 1;
            while (!stack.empty()) {
                work_.steps.count();
                if (stack.back().links.empty()) {
                    depths[stack.back().key] = done;
                    stack.pop_back();
                    first_free = std::min(first_free, stack.size() + 1);
                    continue;
                }
                const Key next = stack.back().links.back().to;
                const auto [depth, is_new] = depths.emplace(next, stack.size() + 1);
                if (is_new) {
                    stack.push_back({next, links_from(next)});
                    continue;
                }
                if (depth->second >= first_free) {
                    Cycle& cycle = cycles.emplace_back();
                    for (std::size_t i = depth->second - 1; i < stack.size(); ++i)
                        cycle.push_back(stack[i].links.back());
                    first_free = stack.size() + 1;
                }
                stack.back().links.pop_back();
            }
        }
        return cycles;
    }

    /// False for one that a side has by itself.
    bool break_up(const Cycle& cycle) {
        if (!std::ranges::all_of(cycle, [&](const TreeLink& link) { return is_in(merged, link); })) return false;
        ByVersion<const TreeLink*> own{};
        for (const Version side : sides) {
            for (const TreeLink& link : cycle) {
                if (is_in(other(side), link) || is_in(base, link)) continue;
                if (own[side] == nullptr || !draft_.versions.is_in_base(own[side]->from)) own[side] = &link;
            }
            const auto is_in_side = [&](const TreeLink& link) { return is_in(side, link); };
            if (std::ranges::all_of(cycle, is_in_side)) return false;
        }
        const TreeLink* loser = own[ours] != nullptr ? own[ours] : own[theirs];
        if (loser == nullptr) return false;
        if (own[ours] != nullptr && own[theirs] != nullptr) loser = own[other(decide(own))];
        take_back(*loser);
        starts_.push_back(loser->from);
        return !is_in(merged, *loser);
    }

    Version decide(const ByVersion<const TreeLink*>& own) const {
        const auto name = [&](Key key) { return to_display_text(draft_.record(work_.conflicts.locate(key).first)); };
        const TreeLink& first = *own[ours];
        const bool is_tree = first.place.holder != first.from;
        Dispute dispute{"cycle", "the two sides' moves together make a cycle", first.from,
                        is_tree ? std::string(ifc::entity_name_of(draft_.record(first.place.holder)))
                                : work_.conflicts.name_at(first.place)};
        const std::vector<TreeLink> parents = is_tree ? parents_of(draft_, base, first.from) : std::vector<TreeLink>();
        const Keys old = parents.empty() ? draft_.targets(base, {first.from, is_tree ? 0 : first.place.position})
                                         : Keys{parents.front().to};
        if (!old.empty() && !is_dangling(old.front()))
            dispute.texts[base] = name(first.from) + " under " + name(old.front());
        for (const Version side : sides) dispute.texts[side] = name(own[side]->from) + " under " + name(own[side]->to);
        return work_.conflicts.decide(std::move(dispute));
    }

    void take_back(const TreeLink& link) {
        work_.settlement.unlink_placement(link.from, link.to);
        if (link.place.holder == link.from) {
            work_.settlement.unlink(link.place, link.to);
        } else if (draft_.refers(base, link.place, link.from)) {
            work_.settlement.unlink({link.place.holder, draft_.traits(link.place.holder).roles->from_side->index()},
                                    link.to);
        } else {
            work_.settlement.unlink(link.place, link.from);
            work_.settlement.finish();
            work_.settlement.leave_without(link.place, link.from);
        }
        work_.settlement.finish();
    }

    const Workspace& work_;
    Draft& draft_;
    Keys starts_;
};

}  // namespace

std::vector<TreeLink> parents_of(const Draft& draft, View view, Key object) {
    std::vector<TreeLink> links;
    for (const Place& place : draft.referrers(view, object)) {
        const ifc::EntityRoles& roles = *draft.traits(place.holder).roles;
        if (roles.tree_rank == 0 || roles.to_side->index() != place.position) continue;
        for (const Key parent : draft.targets(view, {place.holder, roles.from_side->index()})) {
            if (!is_dangling(parent)) links.push_back({object, parent, place});
        }
    }
    return links;
}

void settle_cycles(const Workspace& work) { CycleFinder(work).run(); }

}  // namespace ifcstep::merging
