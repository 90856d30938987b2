#include "express/parse/rule_forms.hpp"

#include "base/text/ascii.hpp"
#include "express/compile/logical.hpp"
#include "express/parse/type_rule_forms.hpp"

namespace ifcstep::express {
namespace {

/// The X of `X`, `SELF.X` or `SELF\Entity.X`; empty for anything else.
std::string_view own_attribute(const Expression* node) {
    if (node == nullptr) return {};
    if (node->form == Expression::Form::name) return node->token;
    if (node->form != Expression::Form::attribute) return {};
    const Expression& owner = node->operands[0];
    const Expression& self = owner.form == Expression::Form::group ? owner.operands[0] : owner;
    return is_word(self, Expression::Form::name, "SELF") ? node->token : std::string_view();
}

/// The X of `X = Enumeration.USERDEFINED`, or of the same with `<>`.
std::string_view compared_with_user_defined(const Expression& node) {
    if (node.op != Operator::equal && node.op != Operator::unequal) return {};
    if (!is_word(node.operands[1], Expression::Form::attribute, "USERDEFINED")) return {};
    return own_attribute(node.operands.data());
}

/// The schemas word this rule in a dozen ways, so it is known by its truth table.
class UserDefinedForm {
public:
    std::optional<detail::Names> match(const Expression& test) {
        find_attributes(test);
        if (choice_.empty() || detail_.empty()) return std::nullopt;
        for (const Logical user_defined : {Logical::no, Logical::unknown, Logical::yes}) {
            for (const bool detailed : {false, true}) {
                const std::optional<Logical> verdict = value(test, user_defined, detailed);
                if (!verdict || (verdict == Logical::no) != (user_defined == Logical::yes && !detailed))
                    return std::nullopt;
            }
        }
        return detail::Names{choice_, detail_};
    }

private:
    void find_attributes(const Expression& node) {
        if (choice_.empty()) choice_ = compared_with_user_defined(node);
        if (const Expression* tested = argument_of(node, "EXISTS")) detail_ = own_attribute(tested);
        for (const Expression& operand : node.operands) find_attributes(operand);
    }

    /// Nothing if the rule looks at anything else. `user_defined` is unknown where the choice is unset.
    std::optional<Logical> value(const Expression& node, Logical user_defined, bool detailed) const {
        const std::string_view tested = own_attribute(argument_of(node, "EXISTS"));
        if (text::equals_ignoring_case(tested, choice_)) return to_logical(user_defined != Logical::unknown);
        if (text::equals_ignoring_case(tested, detail_)) return to_logical(detailed);
        if (text::equals_ignoring_case(compared_with_user_defined(node), choice_))
            return node.op == Operator::equal ? user_defined : !user_defined;
        if (node.op != Operator::logical_not && node.op != Operator::logical_and && node.op != Operator::logical_or)
            return std::nullopt;

        const std::optional<Logical> left = value(node.operands[0], user_defined, detailed);
        if (!left) return std::nullopt;
        if (node.op == Operator::logical_not) return !*left;
        const std::optional<Logical> right = value(node.operands[1], user_defined, detailed);
        if (!right) return std::nullopt;
        return node.op == Operator::logical_and ? *left & *right : *left | *right;
    }

    std::string_view choice_;
    std::string_view detail_;
};

/// The entity that an object's type must be of, if the rule says that and no more.
std::optional<std::string_view> required_type(const Expression& test) {
    using Form = Expression::Form;
    if (test.op != Operator::logical_or) return std::nullopt;
    const Expression& untyped = test.operands[0];
    const Expression& typed = test.operands[1];
    if (untyped.op != Operator::equal || typed.op != Operator::in) return std::nullopt;

    const auto is_typed_by = [](const Expression* node) {
        return text::equals_ignoring_case(own_attribute(node), "IsTypedBy");
    };
    if (!is_typed_by(argument_of(untyped.operands[0], "SIZEOF")) || !is_word(untyped.operands[1], Form::integer, "0"))
        return std::nullopt;
    const Expression* type = argument_of(typed.operands[1], "TYPEOF");
    if (type == nullptr || !is_word(*type, Form::attribute, "RelatingType")) return std::nullopt;
    const Expression& relation = type->operands[0];
    if (relation.form != Form::index || !is_typed_by(relation.operands.data()) ||
        !is_word(relation.operands[1], Form::integer, "1") || typed.operands[0].form != Form::string)
        return std::nullopt;

    std::string_view name = typed.operands[0].token;
    name.remove_suffix(1);
    return name.substr(name.find_last_of(".'\"") + 1);
}

}  // namespace

detail::RuleFacts describe_rule(const Condition& condition) {
    if (const std::optional<detail::Names> attributes = UserDefinedForm().match(condition.test))
        return {condition.label, detail::RuleForm::user_defined, *attributes};
    if (const std::optional<std::string_view> entity = required_type(condition.test))
        return {condition.label, detail::RuleForm::typed_by, {*entity}};
    return describe_type_rule(condition).value_or(detail::RuleFacts{condition.label});
}

}  // namespace ifcstep::express
