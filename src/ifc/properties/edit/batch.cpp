// The public edits: each is planned in full, and then made in one transaction.

#include <ifcstep/model.hpp>
#include <ifcstep/properties.hpp>
#include <ifcstep/remove.hpp>
#include <ifcstep/unused.hpp>

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "base/text/concat.hpp"
#include "ifc/editing.hpp"
#include "ifc/properties/edit/plan.hpp"
#include "ifc/properties/edit/writer.hpp"
#include "ifc/properties/sharing.hpp"
#include "store/records/access.hpp"

namespace ifcstep::ifc {
namespace {

/// Objects that want the same of one set.
struct SetUsers {
    MemberChanges* changes;
    std::vector<Instance> objects;
};

std::vector<SetUsers> group_by_changes(ChangesByObject& by_object) {
    std::vector<SetUsers> groups;
    std::unordered_multimap<std::uint64_t, std::size_t> positions;
    for (auto& [object, changes] : by_object) {
        const std::uint64_t hash = hash_of(changes);
        auto [found, end] = positions.equal_range(hash);
        while (found != end && *groups[found->second].changes != changes) ++found;
        if (found == end) {
            found = positions.emplace(hash, groups.size());
            groups.push_back({&changes, {}});
        }
        groups[found->second].objects.push_back(object);
    }
    return groups;
}

/// A predefined set can lose a mandatory attribute only together with all the others.
void check_removed_attributes(Instance set, const SetUsers& users) {
    if (!is_predefined(set)) return;
    for (const MemberChange& change : *users.changes) {
        const std::string& name = change.path.back().name;
        if (!change.removes() || set.declaration().attribute(name).is_optional()) continue;
        refuse(text::concat("cannot remove ", printable(name_of_set(set)), '.', name, " of ",
                            detail::describe(users.objects.front()), ": it is mandatory"));
    }
}

class PlanExecutor {
public:
    void execute(Model& model, PropertyPlan& plan) {
        for (auto& [set, by_object] : plan.own_sets) unshare(set, by_object);
        for (const Instance relationship : spent_overrides_) retire(relationship);
        for (const auto& [object, sets] : plan.copied_sets) {
            for (const auto& [set, changes] : sets) {
                unshared_.emplace_back(copies_.copy(set, object), &changes);
                attach(object, unshared_.back().first);
            }
        }
        SetWriter writer(copies_, orphans_);
        for (const auto& [set, contents] : plan.new_sets) writer.create(set, contents);
        for (const auto& [set, changes] : unshared_) writer.change(set, *changes);
        copies_.write_links();
        if (!orphans_.empty()) remove_instances(model, find_unused(orphans_));
        restore_precedence(model, plan.rival_sets, copies_);
    }

private:
    /// Gives each group a set of its own. If every user is in a group, the first keeps the original.
    void unshare(Instance set, ChangesByObject& by_object) {
        bool is_free = has_only_users(set, [&](Instance user) { return by_object.contains(user); });
        std::vector<Reassignment> reassignments;
        for (SetUsers& users : group_by_changes(by_object)) {
            if (users.changes->empty() || remove_emptied(set, *users.changes)) {
                reassignments.push_back({std::move(users.objects), std::nullopt});
                continue;
            }
            check_removed_attributes(set, users);
            const Instance own = std::exchange(is_free, false) ? set : copies_.copy(set, users.objects.front());
            if (own != set) reassignments.push_back({std::move(users.objects), own});
            unshared_.emplace_back(own, users.changes);
        }
        reassign(set, reassignments, orphans_);
        if (is_free) (is_override(set) ? spent_overrides_ : orphans_).push_back(set);
    }

    /// An override with nothing left to override still gives its objects the set, so a plain relationship takes over.
    void retire(Instance relationship) {
        if (std::find(orphans_.begin(), orphans_.end(), relationship) != orphans_.end()) return;
        orphans_.push_back(relationship);
        for (const Instance set : instances_in(relationship["RelatingPropertyDefinition"])) {
            for (const Instance object : instances_in(relationship["RelatedObjects"])) attach(object, set);
        }
    }

    LinkedCopies copies_;
    std::vector<std::pair<Instance, const MemberChanges*>> unshared_;
    std::vector<Instance> spent_overrides_;
    std::vector<Instance> orphans_;
};

/// False if there was nothing to do.
bool execute(Model& model, PropertyPlan plan) {
    if (plan.empty()) return false;
    model.transaction([&] { PlanExecutor().execute(model, plan); });
    return true;
}

bool apply_edits(std::span<const PropertyEdit> edits, std::optional<SetKind> set_kind = {}) {
    if (edits.empty()) return false;
    Model& model = edits.front().object.model();
    for (const PropertyEdit& edit : edits) {
        for (const std::optional<Instance>& named : {std::optional(edit.object), edit.only_in, edit.pattern}) {
            if (named) require_in(model, {&*named, 1});
        }
    }
    std::vector<PropertyRequest> requests = requests_in(edits);
    for (PropertyRequest& request : requests) request.set_kind = set_kind;
    return execute(model, plan_requests(requests));
}

}  // namespace
}  // namespace ifcstep::ifc

namespace ifcstep {

void set_properties(std::span<const PropertyEdit> edits) { ifc::apply_edits(edits); }

void set_property(Instance object, std::string_view set, std::string_view property, const Input& value) {
    const PropertyEdit edit{object, std::string(set), std::string(property), value};
    ifc::apply_edits({&edit, 1});
}

void set_quantity(Instance object, std::string_view set, std::string_view quantity, const Input& value) {
    const PropertyEdit edit{object, std::string(set), std::string(quantity), value};
    ifc::apply_edits({&edit, 1}, ifc::SetKind::quantities);
}

bool remove_property(std::span<const Instance> objects, std::string_view set, std::string_view property) {
    std::vector<PropertyEdit> edits;
    edits.reserve(objects.size());
    for (const Instance object : objects) edits.push_back({object, std::string(set), std::string(property), {}, true});
    return ifc::apply_edits(edits);
}

bool remove_property(Instance object, std::string_view set, std::string_view property) {
    return remove_property({&object, 1}, set, property);
}

bool remove_property_set(std::span<const Instance> objects, std::string_view set) {
    if (objects.empty()) return false;
    Model& model = objects.front().model();
    ifc::require_in(model, objects);
    ifc::PropertyPlan plan;
    for (const Instance object : objects) {
        for (const ifc::Definition& own : ifc::definitions_named(object, set, {.inherit = false})) {
            // An override goes with the relationship that it is.
            if (!ifc::is_override(own.instance)) plan.own_sets[own.instance].try_emplace(object);
        }
    }
    return ifc::execute(model, std::move(plan));
}

bool remove_property_set(Instance object, std::string_view set) { return remove_property_set({&object, 1}, set); }

}  // namespace ifcstep
