#include "ifc/properties/sharing.hpp"

#include <map>
#include <unordered_map>

#include "ifc/editing.hpp"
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
    std::map<const Reassignment*, std::vector<Input>> leaving;
    for (const Instance object : instances_in(link.related())) {
        if (const auto found = reassignments.find(object); found != reassignments.end()) {
            leaving[found->second].emplace_back(object);
        }
    }
    if (leaving.empty()) return;

    const std::string_view relating = link.sides.relating->name();
    const std::string_view related = link.sides.related->name();
    const Value sets = link.relating();
    std::vector<Input> staying = members_of_list(link.related());
    std::erase_if(staying, [&](const Input& member) { return reassignments.contains(member.instance()); });
    for (auto& [reassignment, objects] : leaving) {
        const Input new_sets = with_replacement(sets, set, reassignment->replacement);
        if (new_sets.kind() == Kind::null) continue;
        if (staying.empty()) {
            link.instance.set(relating, new_sets, Check::syntax);
            staying = std::move(objects);
        } else {
            copy_of(link.instance, {{relating, new_sets}, {related, std::move(objects)}});
        }
    }
    if (staying.empty()) {
        orphans.push_back(link.instance);
    } else {
        set_members(link.instance, related, std::move(staying));
    }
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

void attach(Instance object, Instance set) {
    if (object.is_a("IfcTypeObject")) {
        std::vector<Input> sets = members_of_list(object["HasPropertySets"]);
        sets.emplace_back(set);
        set_members(object, "HasPropertySets", std::move(sets));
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
    for (const Link& link : Links(set).as_relating(defines_by_properties)) split_link(link, set, by_object, orphans);
}

}  // namespace ifcstep::ifc
