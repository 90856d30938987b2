#include "base/text/concat.hpp"
#include "express/eval/evaluator.hpp"
#include "express/eval/values/operators.hpp"

namespace ifcstep::validation {

Evaluator::Flow Evaluator::execute(const std::vector<Step>& steps) {
    for (const Step& step : steps)
        if (const Flow flow = execute(step); flow != Flow::next) return flow;
    return Flow::next;
}

Evaluator::Flow Evaluator::execute(const Step& step) {
    using Form = express::Statement::Form;
    switch (step.form) {
        case Form::assignment: assign(step.nodes[0], evaluate(step.nodes[1])); return Flow::next;
        case Form::call: call_procedure(step.nodes[0]); return Flow::next;
        case Form::branch: return execute(step.body[truth(step.nodes[0]) == Logical::yes ? 0 : 1].body);
        case Form::choice: return choose(step);
        case Form::repeat: return repeat(step);
        case Form::result: result_ = step.nodes.empty() ? Datum() : evaluate(step.nodes[0]); return Flow::result;
        case Form::escape: return Flow::escape;
        case Form::skip: return Flow::skip;
        default: return execute(step.body);
    }
}

Evaluator::Flow Evaluator::choose(const Step& step) {
    const Datum selector = evaluate(step.nodes[0]);
    for (const Step& action : step.body) {
        if (action.nodes.empty()) return execute(action.body);
        for (const Node& label : action.nodes)
            if (equal(selector, evaluate(label)) == Logical::yes) return execute(action.body);
    }
    return Flow::next;
}

Evaluator::Flow Evaluator::repeat(const Step& step) {
    Datum counter = evaluate(step.nodes[0]);
    const Datum last = evaluate(step.nodes[1]);
    const Datum stride = evaluate(step.nodes[2]);
    if (step.counter && !stride.exists()) return Flow::next;
    const Operator within = step.counter && stride.real() < 0 ? Operator::greater_equal : Operator::less_equal;
    while (true) {
        budget_.spend();
        if (step.counter) {
            if (compare(within, counter, last, budget_) != Logical::yes) break;
            stack_[base_ + *step.counter] = counter;
            counter = calculate(Operator::add, std::move(counter), stride, budget_);
        }
        if (truth(step.nodes[3]) != Logical::yes) break;
        const Flow flow = execute(step.body);
        if (flow == Flow::result) return flow;
        if (flow == Flow::escape || truth(step.nodes[4]) == Logical::yes) break;
    }
    return Flow::next;
}

void Evaluator::assign(const Node& target, Datum value) {
    Datum& there = place(target, value.depth());
    there = std::move(value);
}

/// Where a value that is `depth` deep is to go. Values are copied on the way, so the model never changes.
/// Every index is evaluated before the first reference is taken, since evaluating may move the stack.
Datum& Evaluator::place(const Node& target, std::size_t depth) {
    using Code = Node::Code;
    if (target.code == Code::variable) return stack_[base_ + target.slot];
    if (target.code == Code::unsupported) throw Unevaluable(std::string(target.text));
    if (target.code == Code::group) return place(target.operands[0], depth);

    const std::int64_t index = target.code == Code::index ? evaluate(target.operands[1]).integer() : 0;
    Datum& whole = place(target.operands[0], depth + 1);
    if (target.code == Code::member) {
        if (whole.kind() == Datum::Kind::instance) whole = Datum::of(copy_of(whole));
        Built& built = whole.own_built();
        const Member& member = look_up(*built.layout, target.slot);
        if (member.source != Member::Source::slot)
            throw Unevaluable(text::concat("it sets ", program_->selectors[target.slot].name, ", which ",
                                           built.layout->name, " does not hold"));
        built.hold(depth);
        return built.values[member.slot];
    }
    if (!whole.aggregate().has_one_owner()) budget_.spend(whole.aggregate().size());
    Aggregate& aggregate = whole.own_aggregate();
    aggregate.hold(depth);
    // Schemas fill a list by setting the member after its last.
    const bool appends = index > aggregate.first_index() ? aggregate.position_of(index - 1).has_value()
                                                         : index == aggregate.first_index();
    if (const std::optional<std::size_t> position = aggregate.position_of(index)) return aggregate.members()[*position];
    if (!appends) throw Unevaluable(text::concat("it sets member ", index, " of an aggregate of ", aggregate.size()));
    return aggregate.members().emplace_back();
}

void Evaluator::call_procedure(const Node& node) {
    if (node.code == Node::Code::builtin) return change_list(node);
    const std::size_t base = push_arguments(node);
    run(*node.routine, base);
    for (std::size_t i = 0; i < node.operands.size(); ++i)
        if (node.routine->by_reference[i]) assign(node.operands[i], std::move(stack_[base + i]));
    stack_.resize(base);
}

/// INSERT puts a member after a position, and REMOVE takes out the one that is at it.
void Evaluator::change_list(const Node& node) {
    const bool inserts = node.builtin == express::Builtin::insert;
    Datum member = inserts ? evaluate(node.operands[1]) : Datum();
    const std::int64_t position = evaluate(node.operands.back()).integer();
    Datum& list = place(node.operands[0], member.depth() + 1);
    const auto size = static_cast<std::int64_t>(list.aggregate().size());
    if (position < (inserts ? 0 : 1) || position > size)
        throw Unevaluable(text::concat("it changes position ", position, " of a list of ", size));
    budget_.spend(static_cast<std::uint64_t>(list.aggregate().has_one_owner() ? size - position : size));

    Aggregate& aggregate = list.own_aggregate();
    aggregate.hold(member.depth());
    std::vector<Datum>& members = aggregate.members();
    if (inserts) {
        members.insert(members.begin() + position, std::move(member));
    } else {
        members.erase(members.begin() + position - 1);
    }
}

}  // namespace ifcstep::validation
