#include "express/eval/values/operators.hpp"

#include <cmath>
#include <compare>
#include <utility>

#include "base/checked.hpp"
#include "base/power.hpp"
#include "base/text/concat.hpp"
#include "base/text/unicode.hpp"
#include "express/eval/values/aggregate.hpp"

namespace ifcstep::validation {
namespace {

[[noreturn]] void fail_dividing() { throw Unevaluable("it divides by zero"); }

/// Nothing where the result is no integer or does not fit one.
std::optional<std::int64_t> integer_result(Operator op, std::int64_t left, std::int64_t right) {
    switch (op) {
        case Operator::add: return checked_add(left, right);
        case Operator::subtract: return checked_subtract(left, right);
        case Operator::multiply: return checked_multiply(left, right);
        case Operator::power: {
            const double power = real_power(static_cast<double>(left), static_cast<double>(right));
            return right >= 0 && std::abs(power) < 0x1p53 ? std::optional(std::llround(power)) : std::nullopt;
        }
        default: return std::nullopt;
    }
}

/// The quotient is rounded down, so that the remainder has the divisor's sign.
Datum divide_whole(Operator op, const Datum& left, const Datum& right) {
    const auto whole = [](const Datum& number) {
        return number.kind() == Datum::Kind::integer ? number.integer()
                                                     : Datum::of(std::trunc(number.real())).integer();
    };
    const std::int64_t dividend = whole(left);
    const std::int64_t divisor = whole(right);
    if (divisor == 0) fail_dividing();
    if (divisor == -1) return op == Operator::modulo ? Datum::of_size(0) : negated(Datum::of(dividend));
    const bool rounded_up = dividend % divisor != 0 && (dividend < 0) != (divisor < 0);
    return Datum::of(op == Operator::modulo ? dividend % divisor + (rounded_up ? divisor : 0)
                                            : dividend / divisor - rounded_up);
}

Datum calculate_numbers(Operator op, const Datum& left, const Datum& right) {
    if (op == Operator::integer_divide || op == Operator::modulo) return divide_whole(op, left, right);
    if (left.kind() == Datum::Kind::integer && right.kind() == Datum::Kind::integer)
        if (const std::optional<std::int64_t> result = integer_result(op, left.integer(), right.integer()))
            return Datum::of(*result);
    const double a = left.real();
    const double b = right.real();
    switch (op) {
        case Operator::add: return finite(a + b);
        case Operator::subtract: return finite(a - b);
        case Operator::multiply: return finite(a * b);
        case Operator::power: return finite(real_power(a, b));
        default:
            if (b == 0) fail_dividing();
            return finite(a / b);
    }
}

/// Calls `visit` with each member of an aggregate, or with anything else as it is.
template <class Visit>
void for_each_operand(const Datum& operand, Budget& budget, const Visit& visit) {
    if (!operand.is_aggregate()) return visit(operand);
    const Aggregate& members = operand.aggregate();
    budget.spend(members.size());
    for (std::size_t i = 0; i < members.size(); ++i) visit(members[i]);
}

Datum united(Datum left, const Datum& right, Budget& budget) {
    if (!left.is_aggregate()) {
        Aggregate front(right.aggregate().kind());
        front.append(std::move(left));
        left = Datum::of(std::move(front));
    }
    if (!left.aggregate().kind() && right.is_aggregate() && right.aggregate().kind() == AggregateKind::set)
        left = Datum::of(distinct_members(left.aggregate(), budget));
    budget.spend(left.aggregate().has_one_owner() ? 1 : left.aggregate().size());
    Aggregate& sum = left.own_aggregate();
    for_each_operand(right, budget, [&](const Datum& member) {
        if (sum.kind() != AggregateKind::set || !sum.find(member, budget)) sum.append(member);
    });
    return left;
}

/// The members of `left` that are paired off with one of `right`, or those that are not.
Aggregate paired_off(const Aggregate& left, const Datum& right, bool keep_paired, Budget& budget) {
    budget.spend(left.size());
    // Each value's partners are tallied at its first position.
    std::vector<std::size_t> partners(left.size());
    for_each_operand(right, budget, [&](const Datum& member) {
        if (const std::optional<std::size_t> position = left.find(member, budget)) ++partners[*position];
    });
    const bool is_set =
        left.kind() == AggregateKind::set || (keep_paired && right.aggregate().kind() == AggregateKind::set);
    Aggregate result(is_set ? AggregateKind::set : AggregateKind::bag);
    for (std::size_t i = 0; i < left.size(); ++i) {
        Datum member = left[i];
        std::size_t& waiting = partners[left.find(member, budget).value_or(i)];
        const bool paired = waiting > 0;
        waiting -= paired;
        if (paired == keep_paired) result.append(std::move(member));
    }
    return result;
}

Datum intersection(const Datum& left, const Datum& right, Budget& budget) {
    const Aggregate& first = left.aggregate();
    const Aggregate& second = right.aggregate();
    // A rule that meets a few instances with a whole extent must not walk the extent each time.
    if (first.kind() == AggregateKind::set && first.size() > second.size()) return intersection(right, left, budget);
    if (second.kind() != AggregateKind::set) return Datum::of(paired_off(first, right, true, budget));
    Aggregate common(AggregateKind::set);
    for_each_operand(left, budget, [&](const Datum& member) {
        if (second.find(member, budget) && !common.find(member, budget)) common.append(member);
    });
    return Datum::of(std::move(common));
}

std::partial_ordering order_of(const Datum& left, const Datum& right) {
    using Kind = Datum::Kind;
    if (left.kind() == Kind::integer && right.kind() == Kind::integer) return left.integer() <=> right.integer();
    if (left.is_string()) return left.string() <=> right.string();
    if (left.kind() == right.kind()) {
        if (left.kind() == Kind::logical) return left.logical() <=> right.logical();
        if (left.kind() == Kind::binary) return left.text() <=> right.text();
        if (left.kind() == Kind::enumeration && left.type() != nullptr) {
            const Type& type = left.type()->resolved();
            const std::optional<std::size_t> first = type.find_item(left.text());
            const std::optional<std::size_t> second = type.find_item(right.text());
            if (first && second) return *first <=> *second;
        }
    }
    return left.real() <=> right.real();
}

}  // namespace

Datum finite(double result) {
    if (!std::isfinite(result)) throw Unevaluable("a calculation has no finite result");
    return Datum::of(result);
}

Datum calculate(Operator op, Datum left, const Datum& right, Budget& budget) {
    if (!left.exists() || !right.exists()) return {};
    if (op == Operator::add && (left.is_aggregate() || right.is_aggregate()))
        return united(std::move(left), right, budget);
    if (op == Operator::subtract && left.is_aggregate())
        return Datum::of(paired_off(left.aggregate(), right, false, budget));
    if (op == Operator::multiply && left.is_aggregate()) return intersection(left, right, budget);
    const bool binaries = left.kind() == Datum::Kind::binary && right.kind() == Datum::Kind::binary;
    if (op == Operator::add && (binaries || (left.is_string() && right.is_string()))) {
        budget.spend((left.text().size() + right.text().size()) / sizeof(Datum));
        return Datum::owning(binaries ? Datum::Kind::binary : Datum::Kind::string,
                             text::concat(left.text(), right.text()));
    }
    return calculate_numbers(op, left, right);
}

Datum negated(const Datum& number) {
    return number.exists() ? calculate_numbers(Operator::subtract, Datum::of_size(0), number) : Datum();
}

Logical compare(Operator op, const Datum& left, const Datum& right, Budget& budget) {
    if (!left.exists() || !right.exists()) return Logical::unknown;
    if (left.is_aggregate() && right.is_aggregate()) {
        if (op == Operator::greater_equal) return compare(Operator::less_equal, right, left, budget);
        if (op == Operator::less_equal)
            return to_logical(paired_off(left.aggregate(), right, false, budget).size() == 0);
    }
    const std::partial_ordering order = order_of(left, right);
    switch (op) {
        case Operator::less: return to_logical(std::is_lt(order));
        case Operator::less_equal: return to_logical(std::is_lteq(order));
        case Operator::greater: return to_logical(std::is_gt(order));
        default: return to_logical(std::is_gteq(order));
    }
}

Logical is_member(const Datum& member, const Datum& aggregate, Budget& budget) {
    if (!member.exists() || !aggregate.exists()) return Logical::unknown;
    if (aggregate.aggregate().find(member, budget)) return Logical::yes;
    return aggregate.aggregate().find({}, budget) ? Logical::unknown : Logical::no;
}

Datum part_of_text(const Datum& whole, std::int64_t first, std::int64_t last) {
    const bool is_binary = whole.kind() == Datum::Kind::binary;
    std::string_view rest = is_binary ? whole.text() : whole.string();
    if (first < 1 || last < first) return {};
    std::string_view from = rest;
    for (std::int64_t position = 1; position <= last; ++position) {
        if (rest.empty()) return {};
        if (position == first) from = rest;
        text::take_utf8(rest);
    }
    from.remove_suffix(rest.size());
    return Datum::owning(is_binary ? Datum::Kind::binary : Datum::Kind::string, std::string(from));
}

Aggregate distinct_members(const Aggregate& aggregate, Budget& budget) {
    budget.spend(aggregate.size());
    Aggregate set(AggregateKind::set);
    for (std::size_t i = 0; i < aggregate.size(); ++i)
        if (Datum member = aggregate[i]; !set.find(member, budget)) set.append(std::move(member));
    return set;
}

}  // namespace ifcstep::validation
