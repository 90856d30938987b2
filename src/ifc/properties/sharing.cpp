#include "ifc/properties/sharing.hpp"

#include <algorithm>
#include <map>
#include <unordered_map>
#include <utility>

#include "ifc/editing.hpp"
#include "ifc/entities.hpp"
#include "ifc/long_lists.hpp"
#include "ifc/ownership/ownership.hpp"
#include "ifc/properties/definitions.hpp"
#include "ifc/relationships/links.hpp"
#include "store/values/references.hpp"

namespace ifcstep::ifc {
namespace {

constexpr std::string_view defines_by_properties = "IfcRelDefinesByProperties";

/// A reference to `set`, or a list or wrapper around one, with `replacement` in its place. Null if nothing is left.
Input with_replacement(const Value& sets, Instance set, std::optional<Instance> replacement) {
    return detail::map_references(sets, [&](const Value& reference) -> std::optional<Input> {
        if (reference.if_instance() != set) return Input(reference);
        if (!replacement) return std::nullopt;
        return Input(*replacement);
    });
}

using ReassignmentByObject = std::unordered_map<Instance, const Reassignment*>;

/// Those who leave get copies of the relationship; but if nobody stays, the first of them take it along.
void split_link(const Link& link, Instance set, const ReassignmentByObject& reassignments,
                std::vector<Instance>& orphans) {
    const std::string_view relating = link.sides.relating->name();
    const std::string_view related = link.sides.related->name();
    std::vector<Instance> all_leaving;
    if (const auto list = LongList::open(link.instance, link.related_position(), reassignments.size())) {
        for (const auto& each : reassignments)
            all_leaving.insert(all_leaving.end(), list->count(each.first), each.first);
        list->sort(all_leaving);
    } else {
        all_leaving = instances_in(link.related());
        std::erase_if(all_leaving, [&](Instance object) { return !reassignments.contains(object); });
    }
    if (all_leaving.empty()) return;
    std::map<const Reassignment*, std::vector<Instance>> leaving;
    for (const Instance object : all_leaving) leaving[reassignments.at(object)].push_back(object);

    const Value sets = link.relating();
    bool is_taken = remove_members(link.instance, related, all_leaving);
    for (const auto& [reassignment, objects] : leaving) {
        const Input new_sets = with_replacement(sets, set, reassignment->replacement);
        if (new_sets.kind() == Kind::null) continue;
        if (std::exchange(is_taken, true)) {
            copy_of(link.instance, {{relating, new_sets}, {related, objects}});
        } else {
            link.instance.set(relating, new_sets, Check::syntax);
            link.instance.set(related, objects, Check::syntax);
        }
    }
    if (!is_taken) orphans.push_back(link.instance);
}

/// The relationships by which these objects may have the set, in file order. It looks from the side that has fewer.
std::vector<Link> links_between(Instance set, const ReassignmentByObject& reassignments) {
    constexpr std::size_t usual_links_of_object = 16;
    if (set.incoming_reference_count() <= usual_links_of_object * reassignments.size())
        return Links(set).as_relating(defines_by_properties);
    std::vector<Link> links;
    for (const auto& each : reassignments) {
        for (const Link& link : Links(each.first).as_related(defines_by_properties)) {
            if (mentions(link.relating(), set)) links.push_back(link);
        }
    }
    std::ranges::sort(links, {}, &Link::instance);
    links.erase(std::ranges::unique(links, {}, &Link::instance).begin(), links.end());
    return links;
}

}  // namespace

std::vector<Instance> users_of(Instance set) {
    std::vector<Instance> users = Links(set).related(defines_by_properties);
    for (const Instance referrer : set.referrers()) {
        if (is_type_object(referrer)) users.push_back(referrer);
    }
    drop_repeats(users);
    return users;
}

bool has_only_users(Instance set, const std::function<bool(Instance)>& is_known) {
    return !any_referrer(set, [&](const Referrer& referrer) {
        if (is_type_object(referrer.instance)) return !is_known(referrer.instance);
        const Entity* entity = referrer.instance.find_declaration();
        const auto sides = entity && descends_from(*entity, defines_by_properties) ? sides_of(*entity) : std::nullopt;
        if (!sides || referrer.instance.attribute_at(referrer.position) != sides->relating) return false;
        const std::size_t related = Link{referrer.instance, *sides}.related_position();
        return related < referrer.instance.size() &&
               any_target_at(referrer.instance, related, [&](Instance user) { return user != set && !is_known(user); });
    });
}

void attach(Instance object, Instance set) {
    if (object.is_a("IfcTypeObject")) {
        append_members(object, "HasPropertySets", {&set, 1});
    } else {
        attach_to_occurrences({object}, set);
    }
}

void attach_to_occurrences(const std::vector<Instance>& objects, Instance set) {
    create_rooted(objects.front(), defines_by_properties,
                  {{"RelatedObjects", objects}, {"RelatingPropertyDefinition", set}});
}

void reassign(Instance set, std::span<const Reassignment> reassignments, std::vector<Instance>& orphans) {
    if (reassignments.empty()) return;
    ReassignmentByObject by_object;
    for (const Reassignment& reassignment : reassignments) {
        for (const Instance object : reassignment.objects) {
            by_object.emplace(object, &reassignment);
            if (!is_type_object(object)) continue;
            change_sets_of_type(object, with_replacement(sets_of_type(object), set, reassignment.replacement));
        }
    }
    for (const Link& link : links_between(set, by_object)) split_link(link, set, by_object, orphans);
}

}  // namespace ifcstep::ifc
