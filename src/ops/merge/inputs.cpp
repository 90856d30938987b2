// What cannot be merged at all.

#include <algorithm>
#include <set>

#include "base/text/concat.hpp"
#include "ifc/attributes.hpp"
#include "ops/diff/content/numbers.hpp"
#include "ops/merge/output.hpp"
#include "store/records/extent.hpp"

namespace ifcstep::merging {
namespace {

[[noreturn]] void refuse_merge(const std::string& reason) {
    throw Error(ErrorKind::refused, "cannot merge: " + reason);
}

const detail::Layout& layout_of(const Model& model) { return detail::Access::store(model).source.layout; }

/// Line ends may differ from one checkout to the next.
std::string without_blanks(std::string_view text) {
    std::string kept(text);
    std::erase_if(kept, [](char c) { return c == '\r' || c == '\n' || c == ' '; });
    return kept;
}

std::set<std::string> texts_of(const std::vector<std::string_view>& stretches) {
    std::set<std::string> texts;
    for (const std::string_view text : stretches) texts.insert(without_blanks(text));
    return texts;
}

/// What recovery has skipped, and the records that it has set aside for using an id again.
std::vector<std::string_view> damage_in(const Model& model) {
    const detail::Store& store = detail::Access::store(model);
    const std::set<detail::Slot> repeats(layout_of(model).repeats.begin(), layout_of(model).repeats.end());
    std::vector<std::string_view> damage = layout_of(model).damage;
    for (const detail::Revision& revision : store.records.revisions()) {
        if (revision.is_duplicate && !repeats.contains(revision.slot))
            damage.push_back(detail::text_of(store, revision.original));
    }
    return damage;
}

/// A record that a side has damaged would pass for one that it has removed.
void require_no_new_damage(const Model& earlier, const Model& side, std::string_view name) {
    const std::set<std::string> known = texts_of(damage_in(earlier));
    for (const std::string_view text : damage_in(side)) {
        if (!known.contains(without_blanks(text)))
            refuse_merge(
                text::concat(name, " has damaged text that BASE lacks, so repair it first: ", detail::shortened(text)));
    }
    if (!layout_of(side).missing_markers.empty() && layout_of(earlier).missing_markers.empty())
        refuse_merge(text::concat(name, " is not a whole file, and may have been cut"));
}

bool has_real(const Value& value) {
    if (!value.unwrapped().is_list()) return value.unwrapped().is_real();
    const List members = value.as_list();
    return std::any_of(members.begin(), members.end(), has_real);
}

bool has_new_reals(const Versions& versions, Version side) {
    const auto has_one = [&](Instance instance) {
        return !versions.traits(side, instance).stands_alone && std::any_of(instance.begin(), instance.end(), has_real);
    };
    const auto has_changed_one = [&](Key key) {
        const Instance before = *versions.find(base, key);
        const Instance after = *versions.find(side, key);
        for (std::size_t position = 0; position < after.size(); ++position) {
            if (has_real(after[position]) && (position >= before.size() || before[position] != after[position]))
                return true;
        }
        return false;
    };
    return std::ranges::any_of(versions.changes[side].added, has_one) ||
           std::ranges::any_of(versions.changes[side].edited, has_changed_one);
}

}  // namespace

void require_mergeable(const Model& base_model, const Model& our_model, const Model& their_model) {
    for (const Model* model : {&their_model, base_model.empty() ? &their_model : &base_model}) {
        if (model->schema_name() == our_model.schema_name()) continue;
        refuse_merge(text::concat("OURS is ", our_model.schema_name(), " and ",
                                  model == &their_model ? "THEIRS" : "BASE", " is ", model->schema_name(),
                                  "; all three must be of one release"));
    }
    require_no_new_damage(base_model.empty() ? their_model : base_model, our_model, "OURS");
    require_no_new_damage(base_model.empty() ? our_model : base_model, their_model, "THEIRS");
    for (const auto section : {&detail::Layout::anchors, &detail::Layout::references}) {
        const std::set<std::string> theirs_has = texts_of(layout_of(their_model).*section);
        if (theirs_has != texts_of(layout_of(base_model).*section) &&
            theirs_has != texts_of(layout_of(our_model).*section))
            refuse_merge("THEIRS has changed the ANCHOR or REFERENCE section");
    }
}

void require_one_project(const Versions& versions) {
    ByVersion<Keys> projects;
    for (const Version side : sides) {
        for (const Instance project : ifc::all_of_entity(versions.model(side), "IfcProject"))
            projects[side].push_back(versions.key_of(side, project));
    }
    if (projects[ours].size() != 1 || projects[theirs].size() != 1) return;
    if (projects[ours] != projects[theirs] && !versions.is_in_base(projects[ours][0]) &&
        !versions.is_in_base(projects[theirs][0]))
        refuse_merge("OURS and THEIRS are different projects; combine makes one model of those");
}

void check_units(const Versions& versions, MergeReport& report) {
    const ByVersion<ifc::ProjectUnits> units{ifc::ProjectUnits(versions.model(base)),
                                             ifc::ProjectUnits(versions.model(ours)),
                                             ifc::ProjectUnits(versions.model(theirs))};
    if (units[ours].empty() || units[theirs].empty()) return;
    for (const ifc::UnitType& type : ifc::unit_types()) {
        const auto differ = [&](Version left, Version right) {
            return ops::diffing::is_another_unit(units[left][type], units[right][type]);
        };
        const auto is_unaffected = [&](Version side) {
            return !units[base].empty() && !differ(base, side) && !has_new_reals(versions, side);
        };
        if (!differ(ours, theirs) || std::ranges::any_of(sides, is_unaffected)) continue;
        const std::string reason = text::concat("the sides differ in their ", type.name,
                                                ", so the new numbers of one are read in the unit of the other");
        if (&type == &ifc::length_type()) refuse_merge(reason);
        report.warnings.push_back({.rule = "units", .message = reason});
    }
}

std::function<std::optional<std::string>(std::string_view)> drop_of_repaired(const Versions& versions) {
    return [still_damaged = texts_of(layout_of(versions.model(theirs)).damage)](std::string_view text) {
        return still_damaged.contains(without_blanks(text)) ? std::nullopt : std::optional(std::string());
    };
}

}  // namespace ifcstep::merging
