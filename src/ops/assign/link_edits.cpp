#include <ifcstep/print.hpp>
#include <ifcstep/relationships.hpp>

#include <algorithm>
#include <array>
#include <map>
#include <tuple>
#include <unordered_set>
#include <utility>

#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "ifc/entities.hpp"
#include "ifc/relationships/assignments.hpp"
#include "ifc/rules/demands.hpp"
#include "ifc/rules/type_pairs.hpp"
#include "ops/assign/keyword_edits.hpp"
#include "ops/assign/link_targets.hpp"
#include "query/values.hpp"
#include "store/records/access.hpp"

namespace ifcstep::ops {
namespace {

using Meaning = query::Keyword::Meaning;

/// In file order.
std::vector<Instance> linked(query::Navigator& navigator, const query::Keyword& keyword, Instance object) {
    query::Reached reached;
    reached.start_at(object);
    navigator.advance(reached, &keyword);
    std::ranges::sort(reached.instances);
    return std::move(reached.instances);
}

bool is_about_place(const query::Keyword& keyword) {
    return keyword.meaning == Meaning::container || keyword.meaning == Meaning::ancestor;
}

/// Types come before what they give their occurrences, and wide places and groups before narrow ones.
std::size_t rank_of(const query::Keyword& keyword) {
    constexpr auto order = std::to_array<std::string_view>({"type", "site", "building", "storey", "space", "group"});
    return static_cast<std::size_t>(std::ranges::find(order, keyword.name) - order.begin());
}

/// Whether it is where it is only because its whole or its host is. A door may be elsewhere than its wall.
bool has_place_of_whole(Instance object) {
    const std::optional<Instance> parent = parent_of(object);
    return parent && !ifc::is_place(*parent) && !ifc::is_place(object) &&
           relating(object, "IfcRelFillsElement").empty();
}

class LinkEditor {
public:
    explicit LinkEditor(const KeywordEdits& batch) : batch_(batch), model_(batch.context.model) {}

    void apply() {
        changes_.reserve(batch_.edits.size());
        query::Navigator navigator(model_);
        for (const TextEdit* edit : batch_.edits) changes_.push_back(plan(*edit, navigator));

        std::map<std::tuple<std::size_t, const query::Keyword*, std::vector<Instance>>, std::vector<const Change*>>
            alike;
        for (const Change& change : changes_) {
            if (change.wanted != change.before)
                alike[{rank_of(*change.keyword), change.keyword, change.wanted}].push_back(&change);
        }
        for (const auto& [key, some] : alike) apply_alike(some);

        query::Navigator afterwards(model_);
        for (const Change& change : changes_) check(change, linked(afterwards, *change.keyword, change.edit->owner));
        remove_emptied_groups();
    }

private:
    struct Change {
        const TextEdit* edit = nullptr;
        const query::Keyword* keyword = nullptr;
        /// Both are in file order.
        std::vector<Instance> before;
        std::vector<Instance> wanted{};
        /// The rules that the object broke already.
        std::vector<std::string> old_faults{};
    };

    Change plan(const TextEdit& edit, query::Navigator& navigator) {
        const query::Keyword& keyword = batch_.keyword_of(edit);
        Change change{&edit, &keyword, linked(navigator, keyword, edit.owner)};
        if (edit.text && !text::trimmed(*edit.text).empty()) {
            const LinkTargets& targets = targets_.try_emplace(&keyword, model_, keyword).first->second;
            change.wanted = batch_.blaming(edit, [&] { return targets.named(*edit.text, edit.owner, change.before); });
            std::ranges::sort(change.wanted);
        }
        if (change.wanted == change.before) return change;
        change.old_faults = ifc::unmet_demands(edit.owner);
        if (keyword.meaning == Meaning::container && edit.owner.is_a("IfcSpatialStructureElement"))
            batch_.fail(edit, "a place has no container; set its storey, building or site");
        if (keyword.meaning == Meaning::type && !change.wanted.empty()) check_type(edit, change.wanted.front());
        return change;
    }

    void check_type(const TextEdit& edit, Instance type) const {
        if (edit.owner.is_a("IfcTypeObject")) batch_.fail(edit, "it is a type itself");
        const Entity* entity = edit.owner.find_declaration();
        if (entity == nullptr || ifc::go_together(*entity, type.declaration())) return;
        batch_.fail(edit, text::concat(detail::describe(type), " is a type for objects of another class"));
    }

    /// They have one keyword and want the same.
    void apply_alike(const std::vector<const Change*>& changes) const {
        try {
            model_.transaction([&] { apply_together(changes); });
        } catch (const Error& error) {
            // Only one at a time tells which is to blame.
            for (const Change* change : changes) batch_.blaming(*change->edit, [&] { apply_together({change}); });
            batch_.fail(*changes.front()->edit, error.what(), error.kind());
        }
    }

    void apply_together(const std::vector<const Change*>& changes) const {
        const query::Keyword& keyword = *changes.front()->keyword;
        const std::vector<Instance>& wanted = changes.front()->wanted;
        const std::optional<Instance> only = wanted.empty() ? std::nullopt : std::optional(wanted.front());
        std::vector<Instance> objects(changes.size());
        std::ranges::transform(changes, objects.begin(), [](const Change* change) { return change->edit->owner; });
        switch (keyword.meaning) {
            case Meaning::type: return ifc::set_type(objects, only);
            case Meaning::material: return ifc::set_material(objects, only);
            case Meaning::groups: return ifc::set_groups(objects, keyword.entity, wanted);
            case Meaning::classifications: return ifc::set_classifications(objects, wanted);
            default: return relocate(keyword, std::move(objects), only);
        }
    }

    void relocate(const query::Keyword& keyword, std::vector<Instance> objects, std::optional<Instance> place) const {
        const std::unordered_set<Instance> all(objects.begin(), objects.end());
        auto carriers = ifc::UpwardSearch::for_ancestor([&](Instance above) { return all.contains(above); });
        std::erase_if(objects, [&](Instance object) { return carriers.from(object) || has_place_of_whole(object); });
        if (place || keyword.entity != "IfcSpace") return ifc::set_place(objects, place);

        // What leaves its space stays in the storey.
        auto outside = ifc::UpwardSearch::for_ancestor(
            [](Instance above) { return ifc::is_place(above) && !above.is_a("IfcSpace"); });
        std::map<std::optional<Instance>, std::vector<Instance>> by_place;
        for (const Instance object : objects) by_place[outside.from(object)].push_back(object);
        for (const auto& [outer, some] : by_place) ifc::set_place(some, outer);
    }

    void check(const Change& change, const std::vector<Instance>& now) const {
        const TextEdit& edit = *change.edit;
        if (change.wanted == change.before) return;
        for (const std::string& fault : ifc::unmet_demands(edit.owner)) {
            if (std::ranges::count(change.old_faults, fault) == 0)
                batch_.fail(edit, "the model would be invalid: " + fault);
        }
        if (now != change.wanted) return explain_difference(change, now);
        if (!change.keyword->leads_to_list() || now.empty() || change.before.size() < 2) return;
        const auto left =
            std::ranges::find_if(change.before, [&](Instance old) { return !std::ranges::binary_search(now, old); });
        if (left == change.before.end() || now.size() > 1) return;
        batch_.warnings.add("link", edit.origin.column, edit.origin, [&] {
            return text::concat(detail::describe(edit.owner), " had several and loses '", query::label_of(*left),
                                "'; a list with commas keeps more than one");
        });
    }

    void explain_difference(const Change& change, const std::vector<Instance>& now) const {
        const TextEdit& edit = *change.edit;
        const query::Keyword& keyword = *change.keyword;
        if (const auto whole = parent_of(edit.owner); is_about_place(keyword) && whole && !ifc::is_place(*whole)) {
            const std::string cause = text::concat(" lies where ", detail::describe(*whole), " does");
            if (has_place_of_whole(edit.owner)) batch_.fail(edit, text::concat("it", cause, "; set it for that"));
            return batch_.warnings.add("inherited-link", edit.origin.column, edit.origin,
                                       [&] { return text::concat(detail::describe(edit.owner), " still", cause); });
        }
        if (keyword.meaning == Meaning::material && now.size() == 1 && change.wanted.size() == 1 &&
            query::label_of(now.front()) == query::label_of(change.wanted.front())) {
            return;  // A standard case has it as a set.
        }
        const bool may_be_inherited = (keyword.meaning == Meaning::material && change.wanted.empty()) ||
                                      keyword.meaning == Meaning::classifications;
        const std::optional<Instance> type = may_be_inherited ? type_of(edit.owner) : std::nullopt;
        if (!type) batch_.fail(edit, "another value that is set, or a relationship of another kind, contradicts it");
        batch_.warnings.add("inherited-link", edit.origin.column, edit.origin, [&] {
            return text::concat(detail::describe(edit.owner), " still has the ", keyword.name, " of its type; type.",
                                keyword.name, " changes that");
        });
    }

    /// It waits for the end, since other rows may fill a group again.
    void remove_emptied_groups() const {
        std::map<Instance, const TextEdit*> left;
        for (const Change& change : changes_) {
            if (change.keyword->meaning != Meaning::groups) continue;
            for (const Instance group : change.before) left.try_emplace(group, change.edit);
        }
        for (const auto& each : left) {
            const Instance group = each.first;
            if (!group.exists() || !ifc::lacks_members(group)) continue;
            batch_.warnings.add("emptied-group", 0, each.second->origin, [&] {
                return text::concat(to_display_text(group), " is removed, since ", model_.schema_name(),
                                    " allows no empty group");
            });
            batch_.blaming(*each.second, [&] { model_.remove(group, {.with_unused = true}); });
        }
    }

    const KeywordEdits& batch_;
    Model& model_;
    std::map<const query::Keyword*, LinkTargets> targets_;
    std::vector<Change> changes_;
};

}  // namespace

void apply_link_edits(const KeywordEdits& batch) { LinkEditor(batch).apply(); }

}  // namespace ifcstep::ops
