#pragma once

#include <map>
#include <set>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "express/compile/program.hpp"
#include "express/eval/members.hpp"
#include "express/eval/population.hpp"
#include "express/eval/type_names.hpp"
#include "express/eval/values/aggregate.hpp"
#include "express/eval/values/failure.hpp"

namespace ifcstep::validation {

/// A part of a broken rule, and the value that it had.
struct Witness {
    const express::Node* node;
    Datum value;
};

/// Runs compiled EXPRESS over a population, on one thread. Whatever has no value throws `Unevaluable`.
class Evaluator {
public:
    /// Without a program it can still read explicit and inverse attributes.
    Evaluator(const Population& population, const express::Program* program);

    const Population& population() const noexcept { return population_; }

    /// Nothing unless the rule is FALSE; UNKNOWN breaks no rule.
    std::optional<std::vector<Witness>> refute(const express::Rule& rule, const Datum& self);
    /// Indeterminate where the datum has no such attribute.
    Datum attribute(const Datum& owner, const express::Selector& selector);
    /// Drops what it remembers of instances, so that no result depends on what this thread did before.
    void forget();

private:
    using Node = express::Node;
    using Step = express::Step;
    /// An instance and one of its derived attributes.
    using Derived = std::pair<std::size_t, const express::Routine*>;
    enum class Flow { next, escape, skip, result };

    // In evaluator.cpp.
    template <class Work>
    auto from_the_top(const Work& work);
    void enter(const express::Rule& rule, const Datum& self);
    void postpone(std::vector<Derived>& postponed, std::set<Derived>& waiting, const Unevaluable& failure);
    void find_witnesses(const Node& node, std::vector<Witness>& witnesses);
    void add_witness(const Node& node, std::vector<Witness>& witnesses);
    /// The arguments are on the stack from `base` on, and so is the frame afterwards.
    Datum run(const express::Routine& routine, std::size_t base);
    Datum run_and_pop(const express::Routine& routine, std::size_t base);
    Datum derive(const Datum& self, const express::Routine& routine);

    // In evaluate_expression.cpp.
    Datum evaluate(const Node& node);
    Logical truth(const Node& node) { return evaluate(node).logical(); }
    Datum operation(const Node& node);
    Datum relation(const Node& node);
    Datum interval(const Node& node);
    Datum element(const Node& node);
    Datum query(const Node& node);
    Datum aggregate_literal(const Node& node);
    Datum convert(Datum value, std::span<const Node> layers, bool literal_only);
    std::size_t push_arguments(const Node& node);
    Datum constant(const express::Routine& routine);
    Datum builtin(const Node& node);
    std::size_t count_types(const Node& node);

    // In evaluate_entity.cpp.
    const Member& look_up(const Layout& layout, std::size_t selector);
    Datum select(const Node& node);
    Datum group(const Node& node);
    Datum read(const Datum& owner, const Member& member);
    Datum read_slot(const Datum& owner, std::size_t slot) const;
    Datum read_shared_slot(const Datum& owner, std::size_t slot);
    Datum read_inverse(const Datum& owner, const Inverse& inverse);
    Datum extent(const Entity& entity);
    Datum used_in(const Datum& target, std::string_view role);
    Datum roles_of(const Datum& target);
    Datum construct(const Node& node);
    Datum combine(const Datum& left, const Datum& right);
    Built copy_of(const Datum& entity) const;

    // In evaluate_equality.cpp.
    Logical equal(const Datum& left, const Datum& right);
    Logical equal_entities(const Datum& left, const Datum& right);
    Logical equal_aggregates(const Aggregate& left, const Aggregate& right);
    Logical value_in(const Aggregate& aggregate, const Datum& wanted, std::size_t from = 0);
    Logical value_unique(const Aggregate& aggregate);

    // In evaluate_statement.cpp.
    Flow execute(const std::vector<Step>& steps);
    Flow execute(const Step& step);
    Flow choose(const Step& step);
    Flow repeat(const Step& step);
    void assign(const Node& target, Datum value);
    Datum& place(const Node& target, std::size_t depth);
    void call_procedure(const Node& node);
    void change_list(const Node& node);

    /// Goes `levels` deeper. The caller takes them off `depth_` again.
    void descend(std::size_t levels);

    const Population& population_;
    const express::Program* program_;
    TypeNames type_names_;

    Budget budget_;
    std::vector<Datum> stack_;
    std::size_t base_ = 0;
    std::size_t depth_ = 0;
    Datum result_;
    /// The derivations under way, outermost first.
    std::vector<Derived> deriving_;
    /// The pairs of instances whose values are being compared.
    std::set<std::pair<std::size_t, std::size_t>> comparing_;

    /// Costly derived values; nothing for one that depends on itself.
    std::map<Derived, std::optional<Datum>> derived_;
    /// By instance and slot.
    std::map<std::pair<std::size_t, std::size_t>, Datum> long_aggregates_;
    std::unordered_map<const Entity*, Datum> extents_;
    std::unordered_map<const express::Routine*, Datum> constants_;
    /// By layout and selector.
    std::vector<std::vector<Member>> members_;
    std::map<std::pair<const Entity*, bool>, const Layout*> constructed_;
    std::map<std::pair<const Layout*, const Layout*>, const Layout*> combined_;
};

}  // namespace ifcstep::validation
