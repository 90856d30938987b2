#include <utility>

#include "base/text/concat.hpp"
#include "express/parse/parser.hpp"
#include "express/parse/rule_forms.hpp"
#include "schema/names.hpp"

namespace ifcstep::express {
namespace {

/// Throws unless a declaration has this name.
template <class Facts>
Facts& declared_as(std::vector<Facts>& all, std::string_view name) {
    for (Facts& facts : all)
        if (detail::NameEqual()(facts.name, name)) return facts;
    throw detail::SchemaFault(name, text::concat(name, " is not declared"));
}

void add_missing_names(detail::Names& to, const detail::Names& from) {
    for (const std::string_view name : from)
        if (std::none_of(to.begin(), to.end(),
                         [&](std::string_view known) { return detail::NameEqual()(known, name); }))
            to.push_back(name);
}

std::vector<detail::RuleFacts> rule_facts(const std::vector<Condition>& conditions) {
    std::vector<detail::RuleFacts> rules;
    rules.reserve(conditions.size());
    for (const Condition& condition : conditions) rules.push_back(describe_rule(condition));
    return rules;
}

class SchemaParser {
public:
    explicit SchemaParser(Source& source) : source_(source), tokens_(source.text) {}

    Syntax parse() && {
        tokens_.expect("SCHEMA");
        syntax_.facts.name = tokens_.name();
        if (tokens_.peek().kind == TokenKind::string) tokens_.take();
        tokens_.expect(";");
        while (!tokens_.accept("END_SCHEMA")) declaration();
        tokens_.expect(";");
        if (tokens_.at("SCHEMA")) refuse_short_form();
        if (tokens_.peek().kind != TokenKind::end) tokens_.fail("the end of the text");
        apply_extensions();
        apply_constraints();
        return std::move(syntax_);
    }

private:
    void declaration() {
        if (tokens_.accept("ENTITY")) {
            detail::EntityFacts& facts = syntax_.facts.entities.emplace_back();
            parse_entity(tokens_, source_, facts, syntax_.entities.emplace_back());
            facts.rules = rule_facts(syntax_.entities.back().conditions);
        } else if (tokens_.accept("TYPE")) {
            type();
        } else if (tokens_.at_any({"FUNCTION", "PROCEDURE", "RULE"})) {
            const Algorithm& algorithm = syntax_.algorithms.emplace_back(parse_algorithm(tokens_, source_));
            if (algorithm.kind == Algorithm::Kind::rule)
                syntax_.facts.global_rules.push_back({algorithm.name, rule_facts(algorithm.conditions)});
        } else if (tokens_.at("CONSTANT")) {
            parse_constants(tokens_, syntax_.constants);
        } else if (tokens_.accept("SUBTYPE_CONSTRAINT")) {
            subtype_constraint();
        } else if (tokens_.at_any({"USE", "REFERENCE"})) {
            refuse_short_form();
        } else {
            tokens_.fail("a declaration or END_SCHEMA");
        }
    }

    [[noreturn]] void refuse_short_form() const {
        throw detail::SchemaFault(tokens_.peek().text,
                                  "this text draws on several schemas; use its long form, which has them all in one");
    }

    void type() {
        detail::TypeFacts facts{tokens_.name()};
        tokens_.expect("=");
        if (tokens_.accept("EXTENSIBLE")) tokens_.accept("GENERIC_ENTITY");
        if (tokens_.at_any({"ENUMERATION", "SELECT"})) {
            members(facts);
        } else {
            facts.base = parse_type(tokens_).use;
        }
        tokens_.expect(";");
        syntax_.types.push_back({.conditions = parse_conditions(tokens_, source_)});
        facts.rules = rule_facts(syntax_.types.back().conditions);
        tokens_.expect("END_TYPE");
        tokens_.expect(";");
        syntax_.facts.types.push_back(std::move(facts));
    }

    void members(detail::TypeFacts& facts) {
        facts.kind = tokens_.at("SELECT") ? TypeKind::select : TypeKind::enumeration;
        tokens_.take();
        if (tokens_.accept("BASED_ON")) {
            extensions_.emplace(facts.name, tokens_.name());
            if (tokens_.accept("WITH")) facts.members = parse_names(tokens_);
        } else if (!tokens_.at(";")) {
            if (facts.kind == TypeKind::enumeration) tokens_.expect("OF");
            facts.members = parse_names(tokens_);
        }
    }

    void subtype_constraint() {
        tokens_.name();
        tokens_.expect("FOR");
        detail::EntityFacts& constraint = constraints_.emplace_back(detail::EntityFacts{tokens_.name("an entity")});
        tokens_.expect(";");
        while (!tokens_.accept("END_SUBTYPE_CONSTRAINT")) {
            if (tokens_.accept("ABSTRACT")) {
                tokens_.expect("SUPERTYPE");
                constraint.abstract = true;
            } else if (tokens_.accept("TOTAL_OVER")) {
                parse_names(tokens_);
                constraint.abstract = true;
            } else {
                parse_subtype_expression(tokens_, constraint.exclusions);
            }
            tokens_.expect(";");
        }
        tokens_.expect(";");
    }

    /// An extension has the members of its bases, and they have its members; its siblings do not.
    void apply_extensions() {
        if (extensions_.empty()) return;
        std::vector<detail::TypeFacts>& types = syntax_.facts.types;
        std::vector<detail::TypeFacts> as_written = types;
        for (const detail::TypeFacts& extension : as_written) {
            std::size_t layers = 0;
            for (auto base = extensions_.find(extension.name); base != extensions_.end();
                 base = extensions_.find(base->second)) {
                if (++layers > extensions_.size())
                    throw detail::SchemaFault(extension.name, text::concat(extension.name, " is defined in a circle"));
                add_missing_names(declared_as(types, base->second).members, extension.members);
                add_missing_names(declared_as(types, extension.name).members,
                                  declared_as(as_written, base->second).members);
            }
        }
    }

    void apply_constraints() {
        for (const detail::EntityFacts& constraint : constraints_) {
            detail::EntityFacts& entity = declared_as(syntax_.facts.entities, constraint.name);
            entity.abstract |= constraint.abstract;
            entity.exclusions.insert(entity.exclusions.end(), constraint.exclusions.begin(),
                                     constraint.exclusions.end());
        }
    }

    Source& source_;
    Tokens tokens_;
    Syntax syntax_;
    detail::NameMap<std::string_view> extensions_;
    std::vector<detail::EntityFacts> constraints_;
};

}  // namespace

Syntax parse_schema(const std::shared_ptr<Source>& source) {
    Syntax syntax = SchemaParser(*source).parse();
    syntax.facts.text = source;
    return syntax;
}

}  // namespace ifcstep::express
