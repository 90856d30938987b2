#include "express/eval/evaluator.hpp"
#include "express/eval/values/functions.hpp"
#include "express/eval/values/operators.hpp"

namespace ifcstep::validation {

Datum Evaluator::evaluate(const Node& node) {
    using Code = Node::Code;
    switch (node.code) {
        case Code::logical: return Datum::of(static_cast<Logical>(node.integer));
        case Code::integer: return Datum::of(node.integer);
        case Code::real: return Datum::of(node.real);
        case Code::string: return Datum::viewing(Datum::Kind::string, node.text);
        case Code::binary: return Datum::viewing(Datum::Kind::binary, node.text);
        case Code::enumeration: return Datum::viewing(Datum::Kind::enumeration, node.text, node.type);
        case Code::variable: return stack_[base_ + node.slot];
        case Code::last_use: return std::exchange(stack_[base_ + node.slot], {});
        case Code::constant: return constant(*node.routine);
        case Code::extent: return extent(*node.entity);
        case Code::member: return select(node);
        case Code::group: return group(node);
        case Code::index: return element(node);
        case Code::operation: return operation(node);
        case Code::interval: return interval(node);
        case Code::query: return query(node);
        case Code::aggregate: return aggregate_literal(node);
        case Code::call: return run_and_pop(*node.routine, push_arguments(node));
        case Code::builtin: return builtin(node);
        case Code::construct: return construct(node);
        case Code::convert:
        case Code::adopt:
            return convert(evaluate(node.operands[0]), std::span(node.operands).subspan(1), node.code == Code::adopt);
        case Code::is_a: return Datum::of(to_logical(count_types(node) != 0));
        case Code::count_types: return Datum::of_size(count_types(node));
        case Code::unsupported: throw Unevaluable(std::string(node.text));
        default: return {};
    }
}

Datum Evaluator::operation(const Node& node) {
    const Node& left = node.operands.front();
    const Node& right = node.operands.back();
    switch (node.op) {
        case Operator::identity: return evaluate(left);
        case Operator::negate: return negated(evaluate(left));
        case Operator::logical_not: return Datum::of(!truth(left));
        case Operator::logical_and: {
            const Logical first = truth(left);
            return Datum::of(first == Logical::no ? first : first & truth(right));
        }
        case Operator::logical_or: {
            const Logical first = truth(left);
            return Datum::of(first == Logical::yes ? first : first | truth(right));
        }
        case Operator::add:
        case Operator::subtract:
        case Operator::multiply:
        case Operator::divide:
        case Operator::integer_divide:
        case Operator::modulo:
        case Operator::power: {
            // The right side goes first, because the left may be a variable's last use.
            const Datum second = evaluate(right);
            return calculate(node.op, evaluate(left), second, budget_);
        }
        default: return relation(node);
    }
}

Datum Evaluator::relation(const Node& node) {
    const Datum left = evaluate(node.operands[0]);
    const Datum right = evaluate(node.operands[1]);
    if (node.op == Operator::combine) return combine(left, right);
    if (!left.exists() || !right.exists()) return Datum::of(Logical::unknown);
    switch (node.op) {
        case Operator::logical_xor: return Datum::of(left.logical() ^ right.logical());
        case Operator::equal: return Datum::of(equal(left, right));
        case Operator::unequal: return Datum::of(!equal(left, right));
        case Operator::same: return Datum::of(to_logical(identical(left, right, budget_)));
        case Operator::not_same: return Datum::of(to_logical(!identical(left, right, budget_)));
        case Operator::in: return Datum::of(is_member(left, right, budget_));
        case Operator::like: return Datum::of(to_logical(matches_pattern(left.string(), right.string(), budget_)));
        default: return Datum::of(compare(node.op, left, right, budget_));
    }
}

Datum Evaluator::interval(const Node& node) {
    const Datum low = evaluate(node.operands[0]);
    const Datum item = evaluate(node.operands[1]);
    const Datum high = evaluate(node.operands[2]);
    if (!low.exists() || !high.exists()) return Datum::of(Logical::unknown);
    return Datum::of(compare(node.op, low, item, budget_) & compare(node.upper_op, item, high, budget_));
}

Datum Evaluator::element(const Node& node) {
    const Datum whole = evaluate(node.operands[0]);
    const Datum first = evaluate(node.operands[1]);
    if (!whole.exists() || !first.exists()) return {};
    if (node.operands.size() == 3) {
        const Datum last = evaluate(node.operands[2]);
        return last.exists() ? part_of_text(whole, first.integer(), last.integer()) : Datum();
    }
    if (whole.is_string() || whole.kind() == Datum::Kind::binary)
        return part_of_text(whole, first.integer(), first.integer());
    const std::optional<std::size_t> position = whole.aggregate().position_of(first.integer());
    return position ? whole.aggregate()[*position] : Datum();
}

Datum Evaluator::query(const Node& node) {
    const Datum source = evaluate(node.operands[0]);
    if (!source.exists()) return {};
    const Aggregate& members = source.aggregate();
    budget_.spend(members.size());
    // An array keeps its length, with gaps for the members that are left out.
    const bool keeps_places = members.kind() == AggregateKind::array;
    Aggregate selected(members.kind(), members.first_index());
    for (std::size_t i = 0; i < members.size(); ++i) {
        stack_[base_ + node.slot] = members[i];
        if (truth(node.operands[1]) == Logical::yes) {
            selected.append(stack_[base_ + node.slot]);
        } else if (keeps_places) {
            selected.append({});
        }
    }
    return Datum::of(std::move(selected));
}

Datum Evaluator::aggregate_literal(const Node& node) {
    Aggregate literal;
    literal.members().reserve(node.operands.size());
    for (const Node& operand : node.operands) {
        if (operand.code != Node::Code::repetition) {
            literal.append(evaluate(operand));
            continue;
        }
        const Datum member = evaluate(operand.operands[0]);
        const Datum times = evaluate(operand.operands[1]);
        if (!times.exists()) return {};
        const std::int64_t count = std::max<std::int64_t>(times.integer(), 0);
        budget_.spend(static_cast<std::uint64_t>(count));
        for (std::int64_t i = 0; i < count; ++i) literal.append(member);
    }
    return Datum::of(std::move(literal));
}

Datum Evaluator::convert(Datum value, std::span<const Node> layers, bool literal_only) {
    if (!value.is_aggregate() || layers.empty()) return value;
    const AggregateKind wanted = layers[0].aggregate_kind;
    const std::optional<AggregateKind> kind = value.aggregate().kind();
    if (kind == wanted || (kind && literal_only)) return value;

    if (wanted == AggregateKind::set) value = Datum::of(distinct_members(value.aggregate(), budget_));
    const Datum low = evaluate(layers[0].operands[0]);
    if (!value.aggregate().has_one_owner()) budget_.spend(value.aggregate().size());
    Aggregate& aggregate = value.own_aggregate();
    aggregate.relabel(wanted, low.exists() ? low.integer() : 1);
    if (!kind && layers.size() > 1)
        for (Datum& member : aggregate.members()) member = convert(std::move(member), layers.subspan(1), true);
    return value;
}

std::size_t Evaluator::push_arguments(const Node& node) {
    const std::size_t base = stack_.size();
    for (const Node& argument : node.operands) stack_.push_back(evaluate(argument));
    return base;
}

Datum Evaluator::constant(const express::Routine& routine) {
    if (const auto known = constants_.find(&routine); known != constants_.end()) return known->second;
    return constants_.emplace(&routine, run_and_pop(routine, stack_.size())).first->second;
}

Datum Evaluator::builtin(const Node& node) {
    using express::Builtin;
    Datum first = evaluate(node.operands[0]);
    if (node.builtin == Builtin::exists) return Datum::of(to_logical(first.exists()));
    if (node.builtin == Builtin::type_of) return type_names_.of(first);
    if (node.builtin == Builtin::nvl) return first.exists() ? std::move(first) : evaluate(node.operands[1]);

    const Datum second = node.operands.size() > 1 ? evaluate(node.operands[1]) : Datum::of_size(0);
    if (!first.exists() || !second.exists()) return {};
    switch (node.builtin) {
        case Builtin::used_in: return used_in(first, second.string());
        case Builtin::roles_of: return roles_of(first);
        case Builtin::value_in: return Datum::of(value_in(first.aggregate(), second));
        case Builtin::value_unique: return Datum::of(value_unique(first.aggregate()));
        default: return apply_function(node.builtin, first, second);
    }
}

std::size_t Evaluator::count_types(const Node& node) {
    const Datum subject = evaluate(node.operands[0]);
    std::size_t count = 0;
    for (const Node& name : std::span(node.operands).subspan(1))
        count +=
            name.type != nullptr ? has_type(population_, subject, *name.type) : has_simple_type(subject, name.text);
    return count;
}

}  // namespace ifcstep::validation
