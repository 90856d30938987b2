#include "express/parse/type_rule_forms.hpp"

#include <algorithm>

#include "base/text/words.hpp"

namespace ifcstep::express {
namespace {

using Form = Expression::Form;

/// `SELF`, `SELF[2]` or `ABS(SELF[2])`.
struct Subject {
    bool is_absolute = false;
    std::string_view member{};

    friend bool operator==(const Subject&, const Subject&) = default;
};

struct Comparison {
    Subject subject;
    std::string_view relation;
    std::string_view bound;
};

using Comparisons = std::vector<Comparison>;

bool is_self(const Expression& node) { return is_word(node, Form::name, "SELF"); }

std::optional<Subject> subject_of(const Expression& node) {
    const Expression* absolute = argument_of(node, "ABS");
    const Expression& inner = absolute != nullptr ? *absolute : node;
    if (is_self(inner)) return Subject{absolute != nullptr};
    const bool is_member = inner.form == Form::index && inner.operands.size() == 2 && is_self(inner.operands[0]) &&
                           inner.operands[1].form == Form::integer;
    return is_member ? std::optional(Subject{absolute != nullptr, inner.operands[1].token}) : std::nullopt;
}

/// `subject op bound`, or `bound op subject` if it is mirrored.
bool add_comparison(const Expression& subject, Operator op, const Expression& bound, bool is_mirrored,
                    Comparisons& all) {
    const bool is_less = op == Operator::less || op == Operator::less_equal;
    const bool is_inclusive = op == Operator::less_equal || op == Operator::greater_equal;
    if (!is_less && !is_inclusive && op != Operator::greater) return false;
    const std::optional<Subject> compared = subject_of(subject);
    if (!compared || !text::as_number<double>(bound.source)) return false;
    all.push_back(
        {*compared, is_less != is_mirrored ? (is_inclusive ? "<=" : "<") : (is_inclusive ? ">=" : ">"), bound.source});
    return true;
}

/// `SIZEOF(SELF) = 3` before a test of `SELF[4]` only says that a missing member passes, as it does anyway.
bool excuses_missing_member(const Expression& node, const Comparisons& tested) {
    const Expression* sized = node.op == Operator::equal ? argument_of(node.operands[0], "SIZEOF") : nullptr;
    if (sized == nullptr || !is_self(*sized) || tested.size() != 1) return false;
    const std::optional<int> size = text::as_number<int>(node.operands[1].source);
    return size && text::as_number<int>(tested.front().subject.member) == *size + 1;
}

/// False unless the node is comparisons with numbers, all of which must hold.
bool add_comparisons(const Expression& node, Comparisons& all) {
    const std::vector<Expression>& operands = node.operands;
    if (node.form == Form::interval) {
        return add_comparison(operands[1], node.op, operands[0], true, all) &&
               add_comparison(operands[1], node.upper_op, operands[2], false, all);
    }
    if (node.form != Form::operation || operands.size() != 2) return false;
    if (node.op == Operator::logical_and) return add_comparisons(operands[0], all) && add_comparisons(operands[1], all);
    if (node.op != Operator::logical_or) return add_comparison(operands[0], node.op, operands[1], false, all);
    Comparisons tested;
    if (!add_comparisons(operands[1], tested) || !excuses_missing_member(operands[0], tested)) return false;
    all.push_back(tested.front());
    return true;
}

std::optional<detail::Names> as_range(const Expression& test) {
    Comparisons all;
    if (!add_comparisons(test, all)) return std::nullopt;
    const Subject subject = all.front().subject;
    detail::Names words;
    if (subject.is_absolute) words.emplace_back("abs");
    if (!subject.member.empty()) words.insert(words.end(), {"member", subject.member});
    for (const Comparison& comparison : all) {
        if (comparison.subject != subject) return std::nullopt;
        words.insert(words.end(), {comparison.relation, comparison.bound});
    }
    return words;
}

/// The last member's number, if the node compares the members from the first on with zero in this way.
std::optional<std::string_view> members_compared_with_zero(const Expression& node, std::string_view relation) {
    Comparisons all;
    if (!add_comparisons(node, all)) return std::nullopt;
    for (std::size_t i = 0; i < all.size(); ++i) {
        const bool is_next =
            !all[i].subject.is_absolute && text::as_number<std::size_t>(all[i].subject.member) == i + 1;
        if (!is_next || all[i].relation != relation || all[i].bound != "0") return std::nullopt;
    }
    return all.back().subject.member;
}

std::optional<detail::Names> as_one_sign(const Expression& test) {
    if (test.op != Operator::logical_or) return std::nullopt;
    const std::optional<std::string_view> count = members_compared_with_zero(test.operands[0], ">=");
    if (!count || count != members_compared_with_zero(test.operands[1], "<=")) return std::nullopt;
    return detail::Names{*count};
}

/// Only words that the fact tables can hold as they stand.
std::optional<detail::Names> as_one_of(const Expression& test) {
    if (test.op != Operator::in || !is_self(test.operands[0]) || test.operands[1].form != Form::aggregate)
        return std::nullopt;
    detail::Names words;
    for (const Expression& choice : test.operands[1].operands) {
        if (choice.form != Form::string || !choice.token.starts_with('\'')) return std::nullopt;
        const std::string_view word = choice.token.substr(1, choice.token.size() - 2);
        const auto is_plain = [](char c) { return text::is_name_part(c) || c == '-'; };
        if (word.empty() || !std::ranges::all_of(word, is_plain)) return std::nullopt;
        words.push_back(word);
    }
    return words.empty() ? std::nullopt : std::optional(words);
}

}  // namespace

std::optional<detail::RuleFacts> describe_type_rule(const Condition& condition) {
    using detail::RuleFacts;
    using detail::RuleForm;
    if (const auto words = as_range(condition.test)) return RuleFacts{condition.label, RuleForm::range, *words};
    if (const auto words = as_one_sign(condition.test)) return RuleFacts{condition.label, RuleForm::one_sign, *words};
    if (const auto words = as_one_of(condition.test)) return RuleFacts{condition.label, RuleForm::one_of, *words};
    return std::nullopt;
}

}  // namespace ifcstep::express
