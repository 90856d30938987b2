// Compares the two values of one attribute.

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <string_view>
#include <tuple>
#include <utility>

#include "base/text/concat.hpp"
#include "ifc/entities.hpp"
#include "ops/diff/compare/findings.hpp"
#include "ops/diff/compare/matcher.hpp"
#include "store/values/equality.hpp"

namespace ifcstep::ops::diffing {
namespace {

struct Placed {
    Value value;
    Place place;

    Placed member(std::size_t index) const { return {value.as_list()[index], place.member(index)}; }
    Placed inside() const {
        const Typed typed = value.as_typed();
        return {typed.value, place.inside(typed)};
    }
};

bool has_references(const Value& value) {
    return detail::any_reference(value, [](const Value&) { return true; });
}

/// Whether a list without references is too much to report as one value, as a point's coordinates are.
bool is_bulky(const List& list) {
    constexpr std::size_t most_members = 12;
    return list.size() > most_members || (!list.empty() && list[0].is_list());
}

bool have_one_wrapper(const Value& before, const Value& after) {
    return before.is_typed() && after.is_typed() && before.as_typed().type_name == after.as_typed().type_name;
}

std::string step_to_member(std::string_view step, std::size_t index) { return text::concat(step, '[', index + 1, ']'); }

/// The positions of a set's members that are no references, in an order that rounding does not disturb.
std::vector<std::size_t> sorted_constants(const List& set) {
    std::vector<std::tuple<std::uint64_t, double, std::size_t>> keys;
    for (std::size_t position = 0; position < set.size(); ++position) {
        const Value member = set[position];
        if (member.is_instance()) continue;
        const std::optional<double> number = member.if_real();
        const std::string_view wrapper = member.is_typed() ? member.as_typed().type_name : "";
        const bool is_sortable = number && !std::isnan(*number);
        keys.emplace_back(
            is_sortable || has_references(member) ? std::hash<std::string_view>()(wrapper) : detail::hash(member),
            is_sortable ? *number : 0, position);
    }
    std::ranges::sort(keys);
    std::vector<std::size_t> positions;
    positions.reserve(keys.size());
    for (const auto& key : keys) positions.push_back(std::get<2>(key));
    return positions;
}

/// A reference counts as its target's content, or else as an identity. All that dangle have the same one.
struct Target {
    std::optional<Instance> content;
    std::uint64_t identity = 0;
};

Target target_in(const Side& side, const Value& reference, const Place& place) {
    const std::optional<Instance> instance = reference.if_instance();
    if (!instance) return {};
    const auto identity = side.graph.identity_of_target(side.graph.traits(place.holder()), *instance);
    return identity ? Target{std::nullopt, *identity} : Target{instance};
}

/// The references among a set's members, with their positions.
struct SetMembers {
    SetMembers(const Side& side, const Placed& set) {
        const List members = set.value.as_list();
        for (std::size_t position = 0; position < members.size(); ++position) {
            if (!members[position].is_instance()) continue;
            const Target target = target_in(side, members[position], set.place);
            if (target.content) {
                contents.push_back(*target.content);
                content_positions.push_back(position);
            } else {
                identities.emplace(target.identity, position);
            }
        }
    }

    std::vector<Instance> contents;
    std::vector<std::size_t> content_positions;
    std::multimap<std::uint64_t, std::size_t> identities;
};

class LeadFinder {
public:
    explicit LeadFinder(Sides& sides) : sides_(sides) {}

    std::vector<Lead> take() { return std::move(leads_); }

    void compare(const Placed& before, const Placed& after, const std::string& step) {
        const Value& old_value = before.value;
        const Value& new_value = after.value;
        if (old_value.is_instance() && new_value.is_instance()) return compare_references(before, after, step);
        const bool leads_on = has_references(old_value) || has_references(new_value);
        if (leads_on && have_one_wrapper(old_value, new_value)) return compare(before.inside(), after.inside(), step);
        if (old_value.is_list() && new_value.is_list()) {
            if (leads_on && ifc::is_unordered(before.place.type())) return compare_sets(before, after, step);
            const bool has_bulk = is_bulky(old_value.as_list()) || is_bulky(new_value.as_list());
            if (leads_on || (has_bulk && !ifc::is_unordered(before.place.type())))
                return compare_lists(before, after, step);
        }
        if (leads_on || !is_same_constant(before, after)) add_difference(step, old_value, new_value);
    }

private:
    void add_difference(const std::string& step, const std::optional<Value>& before,
                        const std::optional<Value>& after) {
        auto [old_unit, new_unit] = std::exchange(units_, {});
        if (differences_++ > most_details) return;
        leads_.push_back({step, before, after, std::nullopt, std::move(old_unit), std::move(new_unit)});
    }

    bool is_same_constant(const Placed& before, const Placed& after) {
        if (have_one_wrapper(before.value, after.value)) return is_same_constant(before.inside(), after.inside());
        if (!before.value.is_list() || !after.value.is_list()) return is_same_token(before, after);
        const std::size_t size = before.value.as_list().size();
        if (size != after.value.as_list().size()) return false;
        if (ifc::is_unordered(before.place.type())) {
            const std::vector<std::size_t> old_order = sorted_constants(before.value.as_list());
            const std::vector<std::size_t> new_order = sorted_constants(after.value.as_list());
            return std::ranges::equal(old_order, new_order, [&](std::size_t left, std::size_t right) {
                return is_same_constant(before.member(left), after.member(right));
            });
        }
        for (std::size_t index = 0; index < size; ++index) {
            if (!is_same_constant(before.member(index), after.member(index))) return false;
        }
        return true;
    }

    bool is_same_token(const Placed& before, const Placed& after) {
        const std::optional<Amount> old_amount = sides_.before.numbers.amount_of(before.value, before.place);
        const std::optional<Amount> new_amount = sides_.after.numbers.amount_of(after.value, after.place);
        if (!old_amount || !new_amount) return detail::equal(before.value, after.value);
        const bool has_one_unit = is_same_unit(old_amount->unit, new_amount->unit);
        if (has_one_unit && (before.value.is_integer() || after.value.is_integer())) {
            return detail::equal(before.value, after.value);
        }
        if (sides_.accepts(likeness_of(*old_amount, *new_amount))) return true;
        if (!has_one_unit) units_ = {ifc::symbol_of(old_amount->unit), ifc::symbol_of(new_amount->unit)};
        return false;
    }

    void compare_references(const Placed& before, const Placed& after, const std::string& step) {
        const Target old_target = target_in(sides_.before, before.value, before.place);
        const Target new_target = target_in(sides_.after, after.value, after.place);
        if (old_target.content && new_target.content) {
            const Pair pair{*old_target.content, *new_target.content};
            if (pair.before.type_name() != pair.after.type_name())
                return add_difference(step, before.value, after.value);
            if (!sides_.are_plainly_same(pair)) leads_.push_back({step, before.value, after.value, pair});
        } else if (old_target.content || new_target.content || old_target.identity != new_target.identity) {
            add_difference(step, before.value, after.value);
        }
    }

    bool are_alike_members(const Placed& before, const Placed& after) {
        if (!before.value.is_instance() || !after.value.is_instance()) {
            const bool is_same = !has_references(before.value) && is_same_constant(before, after);
            units_ = {};
            return is_same;
        }
        const Target old_target = target_in(sides_.before, before.value, before.place);
        const Target new_target = target_in(sides_.after, after.value, after.place);
        if (old_target.content && new_target.content)
            return are_alike(sides_, {*old_target.content, *new_target.content});
        return !old_target.content && !new_target.content && old_target.identity == new_target.identity;
    }

    /// Members that one list has more are taken to lie just before the ends that the two have in common.
    void compare_lists(const Placed& before, const Placed& after, const std::string& step) {
        const std::size_t old_size = before.value.as_list().size();
        const std::size_t new_size = after.value.as_list().size();
        const std::size_t shorter = std::min(old_size, new_size);
        std::size_t head = 0;
        std::size_t tail = 0;
        if (old_size != new_size) {
            while (head < shorter && are_alike_members(before.member(head), after.member(head))) ++head;
            while (head + tail < shorter &&
                   are_alike_members(before.member(old_size - 1 - tail), after.member(new_size - 1 - tail))) {
                ++tail;
            }
        }
        std::size_t old_index = 0;
        std::size_t new_index = 0;
        const auto compare_next = [&] {
            const std::string inner_step = step_to_member(step, new_index);
            compare(before.member(old_index++), after.member(new_index++), inner_step);
        };
        while (old_index + tail < shorter && differences_ <= most_details) compare_next();
        if (differences_ > most_details) return;
        for (; old_index + tail < old_size; ++old_index) {
            add_difference(step_to_member(step, old_index), before.member(old_index).value, std::nullopt);
        }
        for (; new_index + tail < new_size; ++new_index) {
            add_difference(step_to_member(step, new_index), std::nullopt, after.member(new_index).value);
        }
        while (old_index < old_size) compare_next();
    }

    void compare_sets(const Placed& before, const Placed& after, const std::string& step) {
        if (before.value.as_list().size() == 1 && after.value.as_list().size() == 1) {
            return compare(before.member(0), after.member(0), step_to_member(step, 0));
        }
        const auto both = [&](std::size_t old_position, std::size_t new_position) {
            compare(before.member(old_position), after.member(new_position), step_to_member(step, new_position));
        };
        const auto lost = [&](std::size_t position) {
            add_difference(step_to_member(step, position), before.member(position).value, std::nullopt);
        };
        const auto gained = [&](std::size_t position) {
            add_difference(step_to_member(step, position), std::nullopt, after.member(position).value);
        };

        SetMembers old_members(sides_.before, before);
        SetMembers new_members(sides_.after, after);
        Matcher matcher(sides_, std::move(old_members.contents), std::move(new_members.contents));
        for (const Match& match : matcher.match_all().matches()) {
            both(old_members.content_positions[match.before], new_members.content_positions[match.after]);
        }
        for (const std::size_t each : matcher.removed()) lost(old_members.content_positions[each]);
        for (const std::size_t each : matcher.added()) gained(new_members.content_positions[each]);

        for (const auto& [identity, position] : old_members.identities) {
            if (new_members.identities.extract(identity).empty()) lost(position);
        }
        for (const auto& [identity, position] : new_members.identities) gained(position);

        const std::vector<std::size_t> old_order = sorted_constants(before.value.as_list());
        const std::vector<std::size_t> new_order = sorted_constants(after.value.as_list());
        for (std::size_t i = 0; i < std::max(old_order.size(), new_order.size()); ++i) {
            if (i < old_order.size() && i < new_order.size()) {
                both(old_order[i], new_order[i]);
            } else {
                i < old_order.size() ? lost(old_order[i]) : gained(new_order[i]);
            }
        }
    }

    Sides& sides_;
    std::vector<Lead> leads_;
    /// How many leads are known to differ, with those that are not kept.
    std::size_t differences_ = 0;
    /// Of the numbers that were last found to differ, if they are in different units.
    std::pair<std::string, std::string> units_;
};

}  // namespace

std::vector<Lead> leads_in(Sides& sides, const SlotPair& slots) {
    const std::optional<Value> before = slots.before.value();
    const std::optional<Value> after = slots.after.value();
    const bool has_old = before && !before->is_null();
    const bool has_new = after && !after->is_null();
    if (!has_old && !has_new) return {};
    if (!has_old || !has_new) return {{"", before, after}};
    LeadFinder finder(sides);
    finder.compare({*before, Place(slots.before.instance, slots.before.attribute())},
                   {*after, Place(slots.after.instance, slots.after.attribute())}, "");
    return finder.take();
}

}  // namespace ifcstep::ops::diffing
