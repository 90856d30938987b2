#include <algorithm>
#include <span>
#include <utility>

#include "base/text/concat.hpp"
#include "express/parse/parser.hpp"

namespace ifcstep::express {
namespace {

constexpr unsigned max_expression_height = 250;

using Spelling = std::pair<std::string_view, Operator>;

constexpr Spelling relations[] = {
    {"=", Operator::equal},   {"<>", Operator::unequal},       {"<", Operator::less},   {"<=", Operator::less_equal},
    {">", Operator::greater}, {">=", Operator::greater_equal}, {":=:", Operator::same}, {":<>:", Operator::not_same},
    {"IN", Operator::in},     {"LIKE", Operator::like}};
constexpr Spelling additions[] = {
    {"+", Operator::add}, {"-", Operator::subtract}, {"OR", Operator::logical_or}, {"XOR", Operator::logical_xor}};
constexpr Spelling multiplications[] = {{"*", Operator::multiply},         {"/", Operator::divide},
                                        {"DIV", Operator::integer_divide}, {"MOD", Operator::modulo},
                                        {"AND", Operator::logical_and},    {"||", Operator::combine}};
constexpr Spelling powers[] = {{"**", Operator::power}};
constexpr Spelling prefixes[] = {{"NOT", Operator::logical_not}, {"-", Operator::negate}, {"+", Operator::identity}};
constexpr Spelling interval_relations[] = {{"<", Operator::less}, {"<=", Operator::less_equal}};

/// The binary operators, loosest first.
constexpr std::span<const Spelling> precedence[] = {relations, additions, multiplications, powers};
constexpr std::size_t below_relations = 1;

class ExpressionParser {
public:
    explicit ExpressionParser(Tokens& tokens) : tokens_(tokens) {}

    Expression expression(std::size_t level = 0) {
        const Tokens::Nesting nesting(tokens_);
        return binary(level);
    }

private:
    using Form = Expression::Form;

    Operator accept_operator(std::span<const Spelling> spellings) {
        for (const auto& [spelling, op] : spellings)
            if (tokens_.accept(spelling)) return op;
        return Operator::none;
    }

    /// Gives a node its source and height, once its last token is taken.
    Expression finished(Expression node, std::string_view first) const {
        node.source = tokens_.since(first);
        for (const Expression& operand : node.operands) node.height = std::max(node.height, operand.height + 1);
        if (node.height > max_expression_height)
            throw detail::SchemaFault(first, text::concat("this has more than ", max_expression_height, " levels"),
                                      ErrorKind::limit);
        return node;
    }

    static Expression around(Expression operand, Form form, std::string_view token, Operator op = Operator::none) {
        Expression node{.form = form, .token = token, .op = op};
        node.operands.push_back(std::move(operand));
        return node;
    }

    Expression binary(std::size_t level) {
        if (level == std::size(precedence)) return prefixed();
        const std::string_view first = tokens_.peek().text;
        Expression left = binary(level + 1);
        while (true) {
            const std::string_view token = tokens_.peek().text;
            const Operator op = accept_operator(precedence[level]);
            if (op == Operator::none) return left;
            left = around(std::move(left), Form::operation, token, op);
            left.operands.push_back(binary(level + 1));
            left = finished(std::move(left), first);
        }
    }

    Expression prefixed() {
        const std::string_view first = tokens_.peek().text;
        const Operator op = accept_operator(prefixes);
        if (op == Operator::none) return qualified();
        const Tokens::Nesting nesting(tokens_);
        return finished(around(prefixed(), Form::operation, first, op), first);
    }

    Expression qualified() {
        const std::string_view first = tokens_.peek().text;
        Expression node = finished(primary(), first);
        while (tokens_.at_any({".", "\\", "["})) {
            const std::string_view mark = tokens_.take().text;
            if (mark == "[") {
                node = around(std::move(node), Form::index, mark);
                node.operands.push_back(expression());
                if (tokens_.accept(":")) node.operands.push_back(expression());
                tokens_.expect("]");
            } else {
                if (tokens_.peek().kind != TokenKind::word) tokens_.fail("a name");
                node = around(std::move(node), mark == "." ? Form::attribute : Form::group, tokens_.take().text);
            }
            node = finished(std::move(node), first);
        }
        return node;
    }

    Expression primary() {
        switch (tokens_.peek().kind) {
            case TokenKind::integer: return {Form::integer, tokens_.take().text};
            case TokenKind::real: return {Form::real, tokens_.take().text};
            case TokenKind::string: return {Form::string, tokens_.take().text};
            case TokenKind::binary: return {Form::binary, tokens_.take().text};
            default: break;
        }
        if (tokens_.at("?")) return {Form::indeterminate, tokens_.take().text};
        if (tokens_.at("[")) return aggregate();
        if (tokens_.at("{")) return interval();
        if (tokens_.accept("QUERY")) return query();
        if (!tokens_.accept("(")) return name_or_call();
        Expression inner = expression();
        tokens_.expect(")");
        return inner;
    }

    Expression name_or_call() {
        Expression node{Form::name, tokens_.name("a value")};
        if (!tokens_.accept("(")) return node;
        node.form = Form::call;
        if (tokens_.accept(")")) return node;
        do node.operands.push_back(expression());
        while (tokens_.accept(","));
        tokens_.expect(")");
        return node;
    }

    Expression aggregate() {
        Expression node{Form::aggregate, tokens_.take().text};
        if (tokens_.accept("]")) return node;
        do {
            Expression member = expression();
            if (tokens_.at(":")) {
                const std::string_view first = member.source;
                member = around(std::move(member), Form::repetition, tokens_.take().text);
                member.operands.push_back(expression());
                member = finished(std::move(member), first);
            }
            node.operands.push_back(std::move(member));
        } while (tokens_.accept(","));
        tokens_.expect("]");
        return node;
    }

    Expression interval() {
        Expression node{Form::interval, tokens_.take().text};
        for (Operator* op : {&node.op, &node.upper_op}) {
            node.operands.push_back(expression(below_relations));
            *op = accept_operator(interval_relations);
            if (*op == Operator::none) tokens_.fail("'<' or '<='");
        }
        node.operands.push_back(expression(below_relations));
        tokens_.expect("}");
        return node;
    }

    Expression query() {
        tokens_.expect("(");
        Expression node{Form::query, tokens_.name()};
        tokens_.expect("<*");
        node.operands.push_back(expression());
        tokens_.expect("|");
        node.operands.push_back(expression());
        tokens_.expect(")");
        return node;
    }

    Tokens& tokens_;
};

}  // namespace

Expression parse_expression(Tokens& tokens) { return ExpressionParser(tokens).expression(); }

}  // namespace ifcstep::express
