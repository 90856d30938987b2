#include "table_writer.hpp"

#include "base/text/concat.hpp"

namespace ifcstep::schemagen {
namespace {

using text::concat;

/// Each name after a separator.
std::string listed(const detail::Names& names, char separator = ' ') {
    std::string out;
    for (const std::string_view name : names) out += concat(separator, name);
    return out;
}

std::string spelled(const std::optional<std::int64_t>& bound) { return bound ? std::to_string(*bound) : "?"; }

std::string spelled(const detail::QualifiedName& name) {
    return concat(name.entity, name.entity.empty() ? "" : ".", name.name);
}

std::string spelled(const detail::TypeUse& type) {
    std::string out;
    for (const detail::AggregateFacts& layer : type.aggregates) {
        out += concat(text::to_lower(detail::aggregate_keyword(layer.kind)), '[', spelled(layer.low), ':',
                      spelled(layer.high), "] ", layer.optional ? "optional " : "", layer.unique ? "unique " : "");
    }
    out += detail::simple_kind(type.name) ? text::to_lower(type.name) : type.name;
    return type.width ? concat(out, '(', *type.width, type.fixed ? ") fixed" : ")") : out;
}

std::string rule_lines(const std::vector<detail::RuleFacts>& rules) {
    std::string out;
    for (const detail::RuleFacts& rule : rules) {
        out += concat(" rule ", rule.label);
        if (rule.form != detail::RuleForm::other)
            out += concat(' ', detail::rule_form_words[static_cast<std::size_t>(rule.form)]);
        out += listed(rule.arguments) + '\n';
    }
    return out;
}

std::string entry(const detail::TypeFacts& type) {
    const std::string head =
        type.kind == TypeKind::defined
            ? concat("type ", type.name, ' ', spelled(type.base))
            : concat(type.kind == TypeKind::select ? "select " : "enum ", type.name, listed(type.members));
    return concat(head, '\n', rule_lines(type.rules));
}

std::string entry(const detail::EntityFacts& entity) {
    std::string out = concat(entity.abstract ? "abstract " : "entity ", entity.name,
                             entity.supertypes.empty() ? "" : " of", listed(entity.supertypes), '\n');
    for (const detail::AttributeFacts& attribute : entity.attributes) {
        out += concat(attribute.optional ? " may " : " has ", attribute.name, ' ', spelled(attribute.type));
        out += attribute.redeclares.name.empty() ? "\n" : concat(" for ", spelled(attribute.redeclares), '\n');
    }
    for (const detail::QualifiedName& name : entity.derives) out += concat(" derives ", spelled(name), '\n');
    for (const detail::InverseFacts& inverse : entity.inverses)
        out +=
            concat(" inverse ", inverse.name, ' ', spelled(inverse.source), " for ", spelled(inverse.attribute), '\n');
    for (const detail::OneOf& exclusion : entity.exclusions) {
        out += " oneof";
        for (const detail::Names& group : exclusion) out += ' ' + listed(group, '+').substr(1);
        out += '\n';
    }
    for (const detail::UniqueFacts& unique : entity.uniques) {
        out += concat(" unique ", unique.label);
        for (const detail::QualifiedName& name : unique.attributes) out += ' ' + spelled(name);
        out += '\n';
    }
    return out + rule_lines(entity.rules);
}

}  // namespace

Entries entries_of(const detail::SchemaFacts& facts) {
    Entries entries;
    for (const detail::TypeFacts& type : facts.types) entries[type.name] = entry(type);
    for (const detail::EntityFacts& entity : facts.entities) entries[entity.name] = entry(entity);
    for (const detail::GlobalRuleFacts& global : facts.global_rules)
        entries[global.name] = concat("global ", global.name, '\n', rule_lines(global.rules));
    return entries;
}

std::string changes(const Entries& base, const Entries& entries) {
    Entries changed;
    for (const auto& [name, text] : base)
        if (!entries.contains(name)) changed[name] = concat("drop ", name, '\n');
    for (const auto& [name, text] : entries)
        if (!base.contains(name) || base.at(name) != text) changed[name] = text;
    std::string out;
    for (const auto& [name, text] : changed) out += text;
    return out;
}

}  // namespace ifcstep::schemagen
