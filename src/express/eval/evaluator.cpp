#include "express/eval/evaluator.hpp"

#include <algorithm>

#include "base/text/concat.hpp"

namespace ifcstep::validation {
namespace {

/// In levels of expressions and statements. A level takes a few hundred bytes of the stack.
constexpr std::size_t max_evaluation_depth = 2000;
/// A derived value that takes more steps than this is remembered.
constexpr std::uint64_t cheap_derivation = 16;
constexpr std::size_t max_witnesses = 6;

bool is_literal(const express::Node& node) {
    using Code = express::Node::Code;
    if (node.code == Code::aggregate || node.op == express::Operator::negate)
        return std::all_of(node.operands.begin(), node.operands.end(), is_literal);
    return node.code <= Code::enumeration || node.code == Code::type_name;
}

}  // namespace

Evaluator::Evaluator(const Population& population, const express::Program* program)
    : population_(population), program_(program), type_names_(population) {}

/// A derived attribute may rest on a chain of instances far longer than the stack can bear. When the stack is full,
/// the derivations under way are postponed, and then made one by one from the deepest up.
template <class Work>
auto Evaluator::from_the_top(const Work& work) {
    budget_ = Budget::for_model(population_.bytes());
    std::vector<Derived> postponed;
    std::set<Derived> waiting;
    while (true) {
        stack_.clear();
        deriving_.clear();
        if (!comparing_.empty()) comparing_.clear();
        base_ = depth_ = 0;
        try {
            if (postponed.empty()) return work();
            const auto [index, routine] = postponed.back();
            Datum value = derive(Datum::of_instance(index), *routine);
            derived_[postponed.back()] = std::move(value);
            waiting.erase(postponed.back());
            postponed.pop_back();
        } catch (const Unevaluable& failure) {
            if (failure.cause() != Unevaluable::Cause::depth) throw;
            postpone(postponed, waiting, failure);
        }
    }
}

void Evaluator::postpone(std::vector<Derived>& postponed, std::set<Derived>& waiting, const Unevaluable& failure) {
    const std::size_t resumed = postponed.empty() ? 0 : 1;
    if (deriving_.size() <= resumed) throw failure;
    for (const Derived& derived : std::span(deriving_).subspan(resumed)) {
        if (waiting.insert(derived).second) {
            postponed.push_back(derived);
            continue;
        }
        // It is reported like any later use of these, so that the message does not depend on which came first.
        for (const Derived& hopeless : postponed) derived_[hopeless] = std::nullopt;
        postponed.clear();
        waiting.clear();
        return;
    }
}

void Evaluator::enter(const express::Rule& rule, const Datum& self) {
    stack_.push_back(self);
    stack_.resize(rule.routine.slots);
    descend(rule.routine.height);
    execute(rule.routine.body);
}

std::optional<std::vector<Witness>> Evaluator::refute(const express::Rule& rule, const Datum& self) {
    return from_the_top([&]() -> std::optional<std::vector<Witness>> {
        enter(rule, self);
        if (truth(rule.test) != Logical::no) return std::nullopt;
        std::vector<Witness> witnesses;
        find_witnesses(rule.test, witnesses);
        return witnesses;
    });
}

Datum Evaluator::attribute(const Datum& owner, const express::Selector& selector) {
    const Layout* layout = layout_of(population_, owner);
    if (layout == nullptr) return {};
    const Member member = find_member(*layout, selector, program_);
    return from_the_top([&] { return read(owner, member); });
}

void Evaluator::forget() {
    derived_.clear();
    long_aggregates_.clear();
}

/// The values that a test looks at, without the logic and the literals around them.
void Evaluator::find_witnesses(const Node& node, std::vector<Witness>& witnesses) {
    using express::Operator;
    const bool is_logic = node.op == Operator::logical_not || node.op == Operator::logical_and ||
                          node.op == Operator::logical_or || node.op == Operator::logical_xor;
    if (node.operands.empty() || node.code == Node::Code::member || node.code == Node::Code::index)
        return add_witness(node, witnesses);
    for (const Node& operand : node.operands)
        is_logic ? find_witnesses(operand, witnesses) : add_witness(operand, witnesses);
}

void Evaluator::add_witness(const Node& node, std::vector<Witness>& witnesses) {
    const bool is_builtin = node.code == Node::Code::builtin;
    const bool counts_selection =
        is_builtin && node.builtin == express::Builtin::size_of &&
        (node.operands[0].code == Node::Code::query || node.operands[0].code == Node::Code::extent);
    if (node.code == Node::Code::count_types || node.code == Node::Code::is_a || counts_selection ||
        (is_builtin && (node.builtin == express::Builtin::type_of || node.builtin == express::Builtin::exists)))
        return add_witness(node.operands[0], witnesses);

    const auto is_known = [&](const Witness& witness) { return witness.node->source == node.source; };
    if (is_literal(node) || witnesses.size() == max_witnesses ||
        std::any_of(witnesses.begin(), witnesses.end(), is_known))
        return;
    const std::size_t depth = depth_;
    try {
        witnesses.push_back({&node, evaluate(node)});
    } catch (const Unevaluable&) {
        // The verdict did not need this part.
        base_ = 0;
        depth_ = depth;
    }
}

void Evaluator::descend(std::size_t levels) {
    depth_ += levels;
    if (depth_ > max_evaluation_depth)
        throw Unevaluable("it recurses without end, or too deeply", Unevaluable::Cause::depth);
}

Datum Evaluator::run(const express::Routine& routine, std::size_t base) {
    budget_.spend();
    descend(routine.height);
    stack_.resize(base + routine.slots);
    const std::size_t caller = std::exchange(base_, base);
    const Flow flow = execute(routine.body);
    base_ = caller;
    depth_ -= routine.height;
    return flow == Flow::result ? std::exchange(result_, {}) : Datum();
}

Datum Evaluator::run_and_pop(const express::Routine& routine, std::size_t base) {
    Datum result = run(routine, base);
    stack_.resize(base);
    return result;
}

Datum Evaluator::derive(const Datum& self, const express::Routine& routine) {
    const auto compute = [&] {
        stack_.push_back(self);
        return run_and_pop(routine, stack_.size() - 1);
    };
    if (self.kind() != Datum::Kind::instance) return compute();

    const Derived derived{self.index(), &routine};
    if (const auto known = derived_.find(derived); known != derived_.end()) {
        if (known->second) return *known->second;
        throw Unevaluable(text::concat(routine.name, " of #", population_.instance(self.index()).id(),
                                       " rests on a circle of references"));
    }
    const std::uint64_t steps_before = budget_.left();
    deriving_.push_back(derived);
    Datum value = compute();
    deriving_.pop_back();
    if (steps_before - budget_.left() > cheap_derivation) derived_[derived] = value;
    return value;
}

}  // namespace ifcstep::validation
