#include "ops/diff/compare/findings.hpp"

#include <algorithm>
#include <cstdint>
#include <unordered_set>
#include <utility>

#include "base/text/concat.hpp"
#include "ops/diff/compare/matcher.hpp"
#include "ops/diff/compare/properties.hpp"

namespace ifcstep::ops::diffing {
namespace {

Field field_of(const Side& side, const Slot& slot) {
    return slot.position ? side.graph.traits(slot.instance).at(*slot.position) : Field();
}

/// The unit in force for the numbers that the attribute names a unit for, if the instance has any.
std::optional<ifc::Unit> unit_in_force(const Side& side, const Slot& unit) {
    const Attribute* attribute = unit.attribute();
    std::optional<ifc::Unit> found;
    for (std::size_t position = 0; attribute != nullptr && position < unit.instance.size(); ++position) {
        const ifc::MeasureCursor cursor(unit.instance, position);
        if (cursor.unit_attribute() != attribute->name()) continue;
        ifc::for_each_number(unit.instance[position], cursor, [&](const Value&, const ifc::Measure& measure) {
            if (!found) found = side.numbers.units().unit_of(measure);
        });
    }
    return found;
}

bool is_project_unit(const Side& side, const Slot& slot) {
    const std::optional<Instance> unit = slot.value().value_or(Value()).if_instance();
    const ifc::UnitType* type = unit ? ifc::declared_unit_type(*unit) : nullptr;
    return type != nullptr && side.numbers.units()[*type].instance == unit;
}

/// Whether it is for the numbers to show if anything has changed. Not so where a unit is redefined under its name,
/// renamed, or has no number to apply to.
bool is_just_another_unit(const Sides& sides, const SlotPair& slots) {
    const bool has_old = !slots.before.value().value_or(Value()).is_null();
    const bool has_new = !slots.after.value().value_or(Value()).is_null();
    if (!has_old && !has_new) return true;
    if (is_project_unit(sides.before, slots.before) && is_project_unit(sides.after, slots.after) &&
        ifc::declared_unit_type(slots.before.value()->as_instance()) ==
            ifc::declared_unit_type(slots.after.value()->as_instance())) {
        return true;
    }
    const std::optional<ifc::Unit> before = unit_in_force(sides.before, slots.before);
    const std::optional<ifc::Unit> after = unit_in_force(sides.after, slots.after);
    if (!before || !after) return false;
    return is_another_unit(*before, *after) ||
           (has_old != has_new && before->type == after->type && is_same_unit(*before, *after));
}

bool has_same_meaning(Sides& sides, const SlotPair& slots, Implied implied) {
    const auto before = meaning_of(slots.before.instance, slots.before.value().value_or(Value()), implied);
    const auto after = meaning_of(slots.after.instance, slots.after.value().value_or(Value()), implied);
    if (!before || !after) return false;
    return sides.accepts(likeness_of(*before, sides.before.numbers, *after, sides.after.numbers));
}

/// What stands for an attachment in a report: a relationship's other side, a layer's name, a styled item's styles.
Value gist_of(const Graph& graph, Instance attachment) {
    const Traits& traits = graph.traits(attachment);
    if (traits.other_side != nullptr) return ifc::value_of(attachment, *traits.other_side);
    for (std::size_t position = 0; position < attachment.size(); ++position) {
        if (!traits.at(position).is_ignored && !attachment[position].is_null()) return attachment[position];
    }
    return {};
}

/// Saying a thing twice says no more.
void drop_copies(Side& side, std::vector<Instance>& attachments) {
    if (attachments.size() < 2) return;
    std::unordered_set<std::uint64_t> seen;
    std::erase_if(attachments, [&](Instance attachment) {
        const Digest digest = side.digests.of(attachment);
        return !digest.reaches_cycle && !seen.insert(digest.hash).second;
    });
}

}  // namespace

void compare_attributes(Sides& sides, const Pair& pair, const Naming& naming, std::vector<Finding>& findings) {
    for (const SlotPair& slots : pair_attributes(pair.before, pair.after)) {
        const Field before = field_of(sides.before, slots.before);
        const Field after = field_of(sides.after, slots.after);
        if (before.is_ignored || after.is_ignored) continue;
        if ((before.holds_properties || after.holds_properties) && !has_strays(slots.before) &&
            !has_strays(slots.after))
            continue;
        if (before.is_unit && is_just_another_unit(sides, slots)) continue;
        if (before.implied != Implied::nothing && has_same_meaning(sides, slots, before.implied)) continue;
        std::vector<Lead> leads = leads_in(sides, slots);
        if (leads.empty()) continue;
        if (std::optional<std::string> name = naming(slots)) {
            findings.push_back({std::move(*name), slots.before.value(), slots.after.value(), std::move(leads)});
        }
    }
}

std::vector<Instance> attachments_of(const Graph& graph, Instance instance) {
    std::vector<Instance> attachments;
    graph.for_each_attachment(instance, [&](Instance attachment) { attachments.push_back(attachment); });
    std::ranges::sort(attachments);
    return attachments;
}

void compare_attachments(Sides& sides, std::vector<Instance> before, std::vector<Instance> after,
                         std::string_view prefix, std::vector<Finding>& findings) {
    if (before.empty() && after.empty()) return;
    if (before.size() != after.size()) {
        drop_copies(sides.before, before);
        drop_copies(sides.after, after);
    }
    Matcher matcher(sides, std::move(before), std::move(after));
    matcher.match_all();
    const auto name_of = [&](Instance attachment) { return text::concat(prefix, attachment.declaration().name()); };
    const auto first = static_cast<std::ptrdiff_t>(findings.size());
    for (const Match& match : matcher.matches()) {
        const Pair pair = matcher[match];
        if (sides.are_plainly_same(pair)) continue;
        const Value old_gist = gist_of(sides.before.graph, pair.before);
        const Value new_gist = gist_of(sides.after.graph, pair.after);
        findings.push_back({name_of(pair.before), old_gist, new_gist, {{"", old_gist, new_gist, pair}}});
    }
    for (const std::size_t position : matcher.removed()) {
        const Instance attachment = matcher.before(position);
        findings.push_back(plain_finding(name_of(attachment), gist_of(sides.before.graph, attachment), std::nullopt));
    }
    for (const std::size_t position : matcher.added()) {
        const Instance attachment = matcher.after(position);
        findings.push_back(plain_finding(name_of(attachment), std::nullopt, gist_of(sides.after.graph, attachment)));
    }
    std::stable_sort(findings.begin() + first, findings.end(),
                     [](const Finding& left, const Finding& right) { return left.name < right.name; });
}

std::vector<Finding> findings_of(Sides& sides, const Pair& pair) {
    sides.steps.count();
    std::vector<Finding> findings;
    compare_attributes(sides, pair, &SlotPair::name, findings);

    std::vector<Instance> old_attachments = attachments_of(sides.before.graph, pair.before);
    std::vector<Instance> new_attachments = attachments_of(sides.after.graph, pair.after);
    const std::vector<ifc::Definition> old_sets = take_sets(sides.before.graph, pair.before, old_attachments);
    const std::vector<ifc::Definition> new_sets = take_sets(sides.after.graph, pair.after, new_attachments);
    compare_attachments(sides, std::move(old_attachments), std::move(new_attachments), "", findings);
    compare_sets(sides, old_sets, new_sets, findings);
    compare_members(sides, pair, findings);
    return findings;
}

}  // namespace ifcstep::ops::diffing
