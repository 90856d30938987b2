#include "ops/copy/write/joiner.hpp"

#include <algorithm>

#include "ifc/editing.hpp"
#include "ifc/long_lists.hpp"
#include "ifc/relationships/limits.hpp"
#include "store/values/equality.hpp"

namespace ifcstep::ops::copying {
namespace {

/// A list that is this long is left alone where the schema allows a second.
constexpr std::size_t longest_optional_join = 1000;

std::optional<Instance> instance_in(const Value& value) { return value.if_instance(); }

std::optional<Instance> instance_in(const Input& input) {
    return input.kind() == Kind::instance ? std::optional(input.instance()) : std::nullopt;
}

}  // namespace

template <class Values>
std::uint64_t Joiner::key_of(const Entity& entity, const Attribute& list, const Values& values) const {
    const Attribute* side = job_.ownership[entity].side_opposite(list.index());
    const std::optional<Instance> owner = side ? instance_in(values[side->index()]) : std::nullopt;
    std::uint64_t key = entity.index();
    if (owner && ifc::limited_to_one(*owner, entity, *side)) return detail::mix(key, owner->id());
    for (const Attribute& attribute : entity.attributes()) {
        const bool only_identifies = attribute.owner().name() == "IfcRoot";
        if (&attribute != &list && !only_identifies) key = detail::mix(key, detail::hash(values[attribute.index()]));
    }
    return key;
}

void Joiner::add_candidate(Instance candidate, const Attribute& list) {
    const Entity& entity = candidate.declaration();
    const Attribute* side = job_.ownership[entity].side_opposite(list.index());
    const std::optional<Instance> owner = side ? candidate[side->index()].if_instance() : std::nullopt;
    const std::optional<std::size_t> members = ifc::member_count(candidate, list.index());
    if (!members || job_.is_new(candidate)) return;
    if (*members <= longest_optional_join || !side || (owner && ifc::limited_to_one(*owner, entity, *side)))
        candidates_.insert_or_assign(key_of(entity, list, candidate), candidate);
}

std::optional<Instance> Joiner::join(Instance original, const std::vector<Input>& values) {
    const Attribute* list = ifc::joinable_list(job_.ownership, original);
    if (!list || values[list->index()].kind() != Kind::list) return std::nullopt;
    const Entity& entity = original.declaration();
    const auto add_if_joinable = [&](Instance candidate) {
        if (const Attribute* own = ifc::joinable_list(job_.ownership, candidate)) add_candidate(candidate, *own);
    };
    if (const Attribute* side = job_.ownership[entity].side_opposite(list->index())) {
        const std::optional<Instance> owner = instance_in(values[side->index()]);
        if (!owner || job_.is_new(*owner)) return std::nullopt;
        if (searched_owners_.insert(*owner).second) {
            for (const Instance referrer : owner->referrers()) add_if_joinable(referrer);
        }
    } else if (searched_entities_.insert(&entity).second) {
        for (const Instance layer : job_.target.by_exact_type(entity.name())) add_if_joinable(layer);
    }

    const auto found = candidates_.find(key_of(entity, *list, values));
    if (found == candidates_.end()) return std::nullopt;
    Additions& additions = additions_[found->second];
    additions.list = list;
    const std::vector<Input>& members = values[list->index()].members();
    additions.members.insert(additions.members.end(), members.begin(), members.end());
    return found->second;
}

void Joiner::finish() {
    for (const auto& [holder, additions] : additions_) {
        const auto is_instance = [](const Input& member) { return member.instance().exists(); };
        const auto list = ifc::LongList::open(holder, additions.list->index(), additions.members.size());
        if (list && std::ranges::all_of(additions.members, is_instance)) {
            for (const Input& member : additions.members) {
                if (list->count(member.instance()) == 0) list->insert(member.instance());
            }
            continue;
        }
        std::vector<Input> members = ifc::members_of_list(holder[additions.list->index()]);
        std::unordered_set<Instance> listed;
        for (const Input& member : members) listed.insert(member.instance());
        for (const Input& member : additions.members) {
            if (listed.insert(member.instance()).second) members.push_back(member);
        }
        ifc::set_members(holder, additions.list->name(), std::move(members));
    }
}

}  // namespace ifcstep::ops::copying
