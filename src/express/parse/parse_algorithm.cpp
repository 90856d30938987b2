#include <utility>

#include "express/parse/parser.hpp"

namespace ifcstep::express {
namespace {

class StatementParser {
public:
    explicit StatementParser(Tokens& tokens) : tokens_(tokens) {}

    std::vector<Statement> statements() {
        std::vector<Statement> body;
        while (tokens_.at_name() || tokens_.at_any({";", "ALIAS", "BEGIN", "CASE", "IF", "REPEAT", "RETURN"}))
            body.push_back(statement());
        return body;
    }

private:
    using Form = Statement::Form;

    Statement statement() {
        const Tokens::Nesting nesting(tokens_);
        Statement node{.token = tokens_.peek().text};
        if (tokens_.accept("IF")) {
            branch(node);
        } else if (tokens_.accept("CASE")) {
            choice(node);
        } else if (tokens_.accept("REPEAT")) {
            repeat(node);
        } else if (tokens_.accept("ALIAS")) {
            alias(node);
        } else if (tokens_.accept("BEGIN")) {
            body_until("END", node);
        } else if (tokens_.accept("RETURN")) {
            node.form = Form::result;
            if (!tokens_.at(";")) add_expression(node);
        } else if (tokens_.accept("ESCAPE")) {
            node.form = Form::escape;
        } else if (tokens_.accept("SKIP")) {
            node.form = Form::skip;
        } else if (!tokens_.at(";")) {
            assignment_or_call(node);
        }
        tokens_.expect(";");
        return node;
    }

    void add_expression(Statement& node) { node.expressions.push_back(parse_expression(tokens_)); }

    void add_expression_after(std::string_view keyword, Statement& node, Expression otherwise) {
        node.expressions.push_back(tokens_.accept(keyword) ? parse_expression(tokens_) : std::move(otherwise));
    }

    void body_until(std::string_view end, Statement& node) {
        node.body = statements();
        tokens_.expect(end);
    }

    void branch(Statement& node) {
        node.form = Form::branch;
        add_expression(node);
        tokens_.expect("THEN");
        node.body.resize(2);
        node.body[0].body = statements();
        if (tokens_.accept("ELSE")) node.body[1].body = statements();
        tokens_.expect("END_IF");
    }

    void choice(Statement& node) {
        node.form = Form::choice;
        add_expression(node);
        tokens_.expect("OF");
        for (bool last = false; !last && !tokens_.at("END_CASE");) {
            Statement& action = node.body.emplace_back(Statement{Form::choice_case, tokens_.peek().text});
            last = tokens_.accept("OTHERWISE");
            for (bool more = !last; more; more = tokens_.accept(",")) add_expression(action);
            tokens_.expect(":");
            action.body.push_back(statement());
        }
        tokens_.expect("END_CASE");
    }

    void repeat(Statement& node) {
        node = {Form::repeat};
        if (tokens_.at_name()) {
            node.token = tokens_.name();
            tokens_.expect(":=");
            add_expression(node);
            tokens_.expect("TO");
            add_expression(node);
            add_expression_after("BY", node, {Expression::Form::integer, "1"});
        }
        node.expressions.resize(3);
        add_expression_after("WHILE", node, {Expression::Form::name, "TRUE"});
        add_expression_after("UNTIL", node, {Expression::Form::name, "FALSE"});
        tokens_.expect(";");
        body_until("END_REPEAT", node);
    }

    void alias(Statement& node) {
        node = {Form::alias, tokens_.name()};
        tokens_.expect("FOR");
        add_expression(node);
        tokens_.expect(";");
        body_until("END_ALIAS", node);
    }

    void assignment_or_call(Statement& node) {
        add_expression(node);
        const Expression::Form first = node.expressions[0].form;
        if (tokens_.at(";") && (first == Expression::Form::call || first == Expression::Form::name)) {
            node.form = Form::call;
            return;
        }
        node.form = Form::assignment;
        tokens_.expect(":=");
        add_expression(node);
    }

    Tokens& tokens_;
};

/// `a, b : type`, and `:= value` if `with_value` allows it.
void parse_variables(Tokens& tokens, std::vector<Variable>& variables, bool with_value) {
    Variable variable;
    variable.by_reference = !with_value && tokens.accept("VAR");
    detail::Names names;
    do names.push_back(tokens.name());
    while (tokens.accept(","));
    tokens.expect(":");
    variable.type = parse_type(tokens);
    if (with_value && tokens.accept(":=")) variable.value = parse_expression(tokens);
    for (const std::string_view name : names) variables.emplace_back(variable).name = name;
}

void parse_signature(Tokens& tokens, Algorithm& algorithm) {
    algorithm.name = tokens.name();
    if (algorithm.kind == Algorithm::Kind::rule) {
        tokens.expect("FOR");
        algorithm.extents = parse_names(tokens);
    } else if (tokens.accept("(")) {
        do parse_variables(tokens, algorithm.parameters, false);
        while (tokens.accept(";"));
        tokens.expect(")");
    }
    if (algorithm.kind == Algorithm::Kind::function) {
        tokens.expect(":");
        algorithm.result = parse_type(tokens);
    }
    tokens.expect(";");
}

}  // namespace

Algorithm parse_algorithm(Tokens& tokens, Source& source) {
    const Tokens::Nesting nesting(tokens);
    Algorithm algorithm;
    std::string_view end = "END_FUNCTION";
    if (tokens.accept("RULE")) {
        algorithm.kind = Algorithm::Kind::rule;
        end = "END_RULE";
    } else if (tokens.accept("PROCEDURE")) {
        algorithm.kind = Algorithm::Kind::procedure;
        end = "END_PROCEDURE";
    } else {
        tokens.expect("FUNCTION");
    }
    parse_signature(tokens, algorithm);
    while (tokens.at_any({"FUNCTION", "PROCEDURE"})) algorithm.nested.push_back(parse_algorithm(tokens, source));
    parse_constants(tokens, algorithm.locals);
    if (tokens.accept("LOCAL")) {
        while (!tokens.accept("END_LOCAL")) {
            parse_variables(tokens, algorithm.locals, true);
            tokens.expect(";");
        }
        tokens.expect(";");
    }
    algorithm.body = StatementParser(tokens).statements();
    if (algorithm.kind == Algorithm::Kind::rule) algorithm.conditions = parse_conditions(tokens, source);
    tokens.expect(end);
    tokens.expect(";");
    return algorithm;
}

}  // namespace ifcstep::express
