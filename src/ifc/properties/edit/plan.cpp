#include "ifc/properties/edit/plan.hpp"

#include <ifcstep/error.hpp>
#include <ifcstep/model.hpp>
#include <ifcstep/templates.hpp>

#include <algorithm>

#include "base/text/concat.hpp"
#include "ifc/editing.hpp"
#include "ifc/properties/edit/named_sets.hpp"
#include "store/records/access.hpp"

namespace ifcstep::ifc {
namespace {

using EntryPointers = std::vector<const PropertyEntry*>;

bool lists(const Definition& set, SetKind kind) {
    return !is_predefined(set.instance) && kind_of_set(set.instance) == kind;
}

/// Whether a value means the same in both.
bool are_alike(const Property& left, const Property& right) {
    return left.instance.type_name() == right.instance.type_name() &&
           std::ranges::equal(values_of(left), values_of(right), {}, &PropertyValue::own_unit,
                              &PropertyValue::own_unit);
}

/// Plans one request.
class RequestPlanner {
public:
    RequestPlanner(const PropertyRequest& request, const NamedSets& sets, NamedSets& pattern_sets, PropertyPlan& plan)
        : request_(request), edit_(request.last()), sets_(sets), pattern_sets_(pattern_sets), plan_(plan) {}

    void plan_removal() {
        for (const PropertyEntry* entry : sets_.find(edit_, name_count())) {
            if (!entry->inherited && is_chosen(*entry)) change_own(*entry, {path_to(*entry, Origin::present)});
        }
    }

    void plan_value() {
        const EntryPointers entries = entries_that_hold(name_count());
        if (entries.empty()) return plan_missing();
        const PropertyEntry& entry = *entries.back();
        if (entry.inherited && may_change_kind(entry) && !takes_the_value(entry)) return plan_new(nullptr);
        require_kind(entry.set);

        const std::optional<Assignment> assignment = assignment_to(entry, request_);
        if (!assignment) return;
        if (entry.inherited) return plan_inherited(entries, *assignment);
        change_own(entry, {path_to(entry, Origin::present), *assignment});
        for (const PropertyEntry* duplicate : entries) {
            if (duplicate->instance != entry.instance || duplicate->set != entry.set) {
                plan_duplicate(*duplicate, entry, *assignment);
            }
        }
    }

private:
    std::size_t name_count() const { return edit_.parents.size() + 1; }

    bool is_chosen(const PropertyEntry& entry) const {
        const bool is_last_name = entry.depth == edit_.parents.size();
        const bool has_ordinal = edit_.ordinal == 0 || edit_.ordinal == std::max<std::size_t>(entry.ordinal, 1);
        return (has_ordinal || !is_last_name) && (!edit_.only_in || edit_.only_in == entry.set);
    }

    EntryPointers entries_that_hold(std::size_t count) const {
        EntryPointers entries = sets_.find(edit_, count);
        std::erase_if(entries, [&](const PropertyEntry* entry) {
            return entry->status == PropertyStatus::overridden || !is_chosen(*entry);
        });
        return entries;
    }

    template <class Test>
    const Definition* last_set(const Test& test) const {
        return sets_.last(
            [&](const Definition& set) { return (!edit_.only_in || set.instance == *edit_.only_in) && test(set); });
    }

    /// The chosen set if it is the object's own and lists members of this kind, else the last such set.
    const Definition* own_set(SetKind kind) const {
        const auto fits = [&](const Definition& set) {
            return set.source == PropertySource::object && lists(set, kind);
        };
        const Definition* chosen = last_set(fits);
        return chosen ? chosen : sets_.last(fits);
    }

    /// A type may have a quantity where its occurrence has a property set of the same name, or the reverse. A value
    /// that the type's cannot take then goes into that set.
    bool may_change_kind(const PropertyEntry& inherited) const {
        if (inherited.depth > 0 || inherited.name.empty() || inherited.set_name.empty()) return false;
        const SetKind kind = kind_of_set(inherited.set);
        return !own_set(kind) && own_set(kind == SetKind::quantities ? SetKind::properties : SetKind::quantities);
    }

    bool takes_the_value(const PropertyEntry& entry) const {
        try {
            assignment_to(entry, request_);
            return !request_.set_kind || request_.set_kind == kind_of_set(entry.set);
        } catch (const Error&) {
            return false;
        }
    }

    void require_kind(Instance set) const {
        if (request_.set_kind && request_.set_kind != kind_of_set(set)) {
            refuse(detail::describe(set) + " holds properties, not quantities");
        }
    }

    void change_own(const PropertyEntry& entry, MemberChange change) {
        plan_.own_sets[sets_.holder_of(entry)][edit_.object].push_back(std::move(change));
    }

    /// Puts a change into an own set of this kind, which is made if need be.
    void add_to_own_set(SetKind kind, MemberChange change) {
        if (const Definition* set = own_set(kind)) {
            return plan_.own_sets[set->instance][edit_.object].push_back(std::move(change));
        }
        NewSetContents& contents = plan_.new_sets[{edit_.object, edit_.set, kind}];
        const Definition* inherited = last_set([&](const Definition& set) { return lists(set, kind); });
        if (inherited) contents.inherited = inherited->instance;
        contents.changes.push_back(std::move(change));
    }

    /// A duplicate that would refuse the value, or give it another unit, is replaced by a copy of the effective entry.
    void plan_duplicate(const PropertyEntry& duplicate, const PropertyEntry& effective, const Assignment& assignment) {
        if (are_alike(duplicate, effective) && takes_the_value(duplicate)) {
            const std::optional<Assignment> own = assignment_to(duplicate, request_);
            if (own) change_own(duplicate, {path_to(duplicate, Origin::present), *own});
            return;
        }
        // These only share a name with it, and neither could stand in the other's place.
        const auto is_attribute = [](const Property& each) { return each.kind == PropertyKind::attribute; };
        if (duplicate.kind == PropertyKind::complex || is_attribute(duplicate) || is_attribute(effective) ||
            kind_of_set(duplicate.set) != kind_of_set(effective.set)) {
            return;
        }
        std::vector<Member> path = path_to(duplicate, Origin::present);
        change_own(duplicate, {path});
        if (duplicate.set == effective.set && duplicate.parent == effective.parent) return;
        path.back() = {effective.name, Origin::copy, effective.instance};
        change_own(duplicate, {std::move(path), assignment});
    }

    void plan_inherited(const EntryPointers& entries, const Assignment& assignment) {
        const PropertyEntry& entry = *entries.back();
        if (entry.kind == PropertyKind::attribute) {
            if (edit_.value.kind() == Kind::null) {
                request_.fail("it comes from the type, whose value would show through: unset it there");
            }
            const Definition* own = last_set([&](const Definition& set) {
                return set.source == PropertySource::object && set.instance.type_name() == entry.set.type_name();
            });
            if (own) return plan_attribute(*own);
            for (const PropertyEntry* each : entries) {
                if (each->set.type_name() == entry.set.type_name()) change_copy_of(each->set, assignment);
            }
            return;
        }
        if (edit_.only_in || edit_.ordinal != 0 || entry.depth > 0) require_no_inherited_namesake();
        add_to_own_set(kind_of_set(entry.set), {path_to(entry, Origin::copy), assignment});
    }

    void require_no_inherited_namesake() const {
        if (sets_.find(edit_, 1).size() < 2) return;
        request_.fail("its type has several of that name, and one of its own would hide them all; edit the type");
    }

    /// The copy of a predefined set would hide its namesakes, such as the door's other leaf, so they are copied too.
    void change_copy_of(Instance inherited, const Assignment& assignment) {
        auto& copies = plan_.copied_sets[edit_.object];
        for (const Definition& namesake : sets_.definitions()) {
            const Instance set = namesake.instance;
            if (set.type_name() != inherited.type_name()) continue;
            auto copy = std::find_if(copies.begin(), copies.end(), [&](const auto& each) { return each.first == set; });
            if (copy == copies.end()) copy = copies.insert(copy, {set, {}});
            if (set == inherited) copy->second.push_back({{{edit_.property, Origin::present, set}}, assignment});
        }
    }

    void plan_missing() {
        if (edit_.ordinal > 1) request_.fail(text::concat("it has no ", edit_.ordinal, " of that name"));
        if (edit_.only_in && !last_set([](const Definition&) { return true; })) {
            request_.fail(detail::describe(*edit_.only_in) + " is not among its sets of that name");
        }
        const PropertyEntry* pattern = nullptr;
        if (edit_.pattern) {
            pattern_sets_.load(*edit_.pattern, edit_.set);
            const EntryPointers found = pattern_sets_.find(edit_, name_count());
            if (!found.empty()) pattern = found.back();
        }
        plan_new(pattern);
    }

    void plan_new(const PropertyEntry* pattern) {
        const Definition* set = last_set([&](const Definition& each) {
            return !is_predefined(each.instance) || each.instance.declaration().find_attribute(edit_.property);
        });
        if (!set && !pattern) set = last_set([](const Definition&) { return true; });
        if (set && is_predefined(set->instance) && edit_.parents.empty()) return plan_attribute(*set);
        if (!pattern && (edit_.property.empty() || (!set && edit_.set.empty()))) {
            refuse("a property and its set need names");
        }

        const PropertyEntry* parent = innermost_parent();
        const SetKind kind = parent ? kind_of_set(parent->set) : kind_for_new(set, pattern);
        const bool follows = pattern && pattern->kind != PropertyKind::attribute && kind_of_set(pattern->set) == kind;
        MemberChange change{follows ? path_to(*pattern, Origin::pattern) : fresh_path(),
                            follows ? assignment_like(*pattern, request_)
                                    : new_assignment(request_, kind, pattern ? type_of_values(*pattern) : nullptr)};
        if (!parent) return add_to_own_set(kind, std::move(change));

        std::ranges::move(path_to(*parent, parent->inherited ? Origin::copy : Origin::present), change.path.begin());
        if (!parent->inherited) return change_own(*parent, std::move(change));
        require_no_inherited_namesake();
        add_to_own_set(kind, std::move(change));
    }

    /// For an attribute of a predefined set that has no value yet.
    void plan_attribute(const Definition& set) {
        require_kind(set.instance);
        const Property attribute{edit_.property, PropertyKind::attribute, {}, set.instance};
        const std::optional<Assignment> assignment = assignment_to(attribute, request_);
        if (!assignment) return;
        if (set.source != PropertySource::object) return change_copy_of(set.instance, *assignment);
        const Member member{edit_.property, Origin::present, set.instance};
        plan_.own_sets[set.instance][edit_.object].push_back({{member}, *assignment});
    }

    /// Of the complex properties that the edit names, the innermost that the object has.
    const PropertyEntry* innermost_parent() const {
        for (std::size_t count = edit_.parents.size(); count > 0; --count) {
            const EntryPointers found = entries_that_hold(count);
            if (found.empty()) continue;
            const PropertyEntry& parent = *found.back();
            if (parent.kind != PropertyKind::complex) request_.fail(printable(parent.name) + " has no members");
            if (parent.truncated) request_.fail(printable(parent.name) + " holds itself, or is nested too deeply");
            return &parent;
        }
        return nullptr;
    }

    SetKind kind_for_new(const Definition* set, const PropertyEntry* pattern) const {
        if (pattern) return kind_of_set(pattern->set);
        if (request_.set_kind) {
            if (set && !own_set(*request_.set_kind)) require_kind(set->instance);
            return *request_.set_kind;
        }
        if (set) return kind_of_set(set->instance);
        const templates::Set* standard = templates::find(edit_.object.model().schema(), edit_.set);
        const bool holds_quantities = standard ? standard->is_quantity_set : edit_.set.starts_with("Qto_");
        return holds_quantities ? SetKind::quantities : SetKind::properties;
    }

    std::vector<Member> fresh_path() const {
        std::vector<Member> path;
        path.reserve(name_count());
        for (const std::string& parent : edit_.parents) path.push_back({parent});
        path.push_back({edit_.property});
        return path;
    }

    const PropertyRequest& request_;
    const PropertyEdit& edit_;
    const NamedSets& sets_;
    NamedSets& pattern_sets_;
    PropertyPlan& plan_;
};

}  // namespace

PropertyPlan plan_requests(const std::vector<PropertyRequest>& requests) {
    PropertyPlan plan;
    NamedSets sets;
    NamedSets pattern_sets;
    for (const PropertyRequest& request : requests) {
        const PropertyEdit& edit = request.last();
        sets.load(edit.object, edit.set);
        if (sets.has_rival_sets()) plan.rival_sets.try_emplace({edit.object, edit.set}, sets.own_sets());
        RequestPlanner planner(request, sets, pattern_sets, plan);
        edit.remove ? planner.plan_removal() : planner.plan_value();
    }
    return plan;
}

}  // namespace ifcstep::ifc
