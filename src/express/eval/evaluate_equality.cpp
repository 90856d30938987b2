// Value equality, `=`: entities are equal if all their explicit attributes are.

#include "express/eval/evaluator.hpp"

namespace ifcstep::validation {
namespace {

constexpr std::size_t levels_per_comparison = 2;

}  // namespace

Logical Evaluator::equal(const Datum& left, const Datum& right) {
    if (!left.exists() || !right.exists()) return Logical::unknown;
    const bool aggregates = left.is_aggregate() && right.is_aggregate();
    if (!aggregates) {
        if (identical(left, right, budget_)) return Logical::yes;
        if (layout_of(population_, left) == nullptr || layout_of(population_, right) == nullptr) return Logical::no;
    }
    descend(levels_per_comparison);
    const Logical verdict =
        aggregates ? equal_aggregates(left.aggregate(), right.aggregate()) : equal_entities(left, right);
    depth_ -= levels_per_comparison;
    return verdict;
}

Logical Evaluator::equal_entities(const Datum& left, const Datum& right) {
    const Layout& first = *layout_of(population_, left);
    const Layout& second = *layout_of(population_, right);
    if (first.entities != second.entities) return Logical::no;
    // Two circles of instances are equal unless something on the way round differs.
    const bool may_circle = left.kind() == Datum::Kind::instance && right.kind() == Datum::Kind::instance;
    if (may_circle && !comparing_.emplace(left.index(), right.index()).second) return Logical::yes;

    budget_.spend(first.slots.size());
    Logical verdict = Logical::yes;
    for (std::size_t slot = 0; slot < first.slots.size() && verdict != Logical::no; ++slot) {
        const std::optional<std::size_t> other = second.find_slot(first.slots[slot].origin());
        const Datum mine = read_slot(left, slot);
        const Datum theirs = other ? read_slot(right, *other) : Datum();
        if (mine.exists() || theirs.exists()) verdict = verdict & equal(mine, theirs);
    }
    if (may_circle) comparing_.erase({left.index(), right.index()});
    return verdict;
}

Logical Evaluator::equal_aggregates(const Aggregate& left, const Aggregate& right) {
    if (left.size() != right.size()) return Logical::no;
    if (&left == &right && !left.find({}, budget_)) return Logical::yes;
    budget_.spend(left.size());
    Logical verdict = Logical::yes;
    if (!left.is_unordered() && !right.is_unordered()) {
        for (std::size_t i = 0; i < left.size() && verdict != Logical::no; ++i)
            verdict = verdict & equal(left[i], right[i]);
        return verdict;
    }
    std::vector<bool> taken(right.size());
    for (std::size_t i = 0; i < left.size() && verdict != Logical::no; ++i) {
        const Datum member = left[i];
        // The search begins where an identical member is.
        const std::size_t start = right.find(member, budget_).value_or(0);
        Logical found = Logical::no;
        for (std::size_t tried = 0; tried < right.size() && found != Logical::yes; ++tried) {
            budget_.spend();
            const std::size_t position = (start + tried) % right.size();
            if (taken[position]) continue;
            found = found | equal(member, right[position]);
            taken[position] = found == Logical::yes;
        }
        verdict = verdict & found;
    }
    return verdict;
}

Logical Evaluator::value_in(const Aggregate& aggregate, const Datum& wanted, std::size_t from) {
    budget_.spend(aggregate.size() - from);
    Logical found = Logical::no;
    for (std::size_t i = from; i < aggregate.size() && found != Logical::yes; ++i)
        found = found | equal(aggregate[i], wanted);
    return found;
}

Logical Evaluator::value_unique(const Aggregate& aggregate) {
    budget_.spend(aggregate.size());
    Logical repeats = Logical::no;
    for (std::size_t i = 0; i < aggregate.size() && repeats != Logical::yes; ++i) {
        const Datum member = aggregate[i];
        if (!member.exists()) {
            repeats = Logical::unknown;
        } else if (member.is_entity() || member.is_aggregate()) {
            repeats = repeats | value_in(aggregate, member, i + 1);
        } else {
            repeats = repeats | to_logical(aggregate.find(member, budget_).value_or(i) != i);
        }
    }
    return !repeats;
}

}  // namespace ifcstep::validation
