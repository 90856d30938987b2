#include "schema/table.hpp"

#include <algorithm>

#include "base/text/concat.hpp"
#include "base/text/words.hpp"
#include "schema/names.hpp"

namespace ifcstep::detail {
namespace {

using text::take_until;

std::string_view take_word(std::string_view& line) { return take_until(line, ' '); }

bool take_flag(std::string_view& line, std::string_view flag) {
    std::string_view rest = line;
    if (take_word(rest) != flag) return false;
    line = rest;
    return true;
}

Names split_names(std::string_view text, char separator = ' ') {
    Names names;
    names.reserve(static_cast<std::size_t>(std::count(text.begin(), text.end(), separator)) + !text.empty());
    while (!text.empty()) names.push_back(take_until(text, separator));
    return names;
}

[[noreturn]] void throw_unknown_word(std::string_view word) {
    throw SchemaFault(word, text::concat("a schema table has the unknown word '", word, '\''));
}

std::optional<std::int64_t> table_number(std::string_view word) {
    if (word == "?") return std::nullopt;
    const std::optional<std::int64_t> number = text::as_number<std::int64_t>(word);
    if (!number) throw_unknown_word(word);
    return number;
}

QualifiedName table_qualified(std::string_view word) {
    if (word.find('.') == std::string_view::npos) return {{}, word};
    const std::string_view entity = take_until(word, '.');
    return {entity, word};
}

TypeUse take_type(std::string_view& line) {
    TypeUse type;
    std::string_view word = take_word(line);
    for (; word.ends_with(']'); word = take_word(line)) {
        const std::optional<AggregateKind> kind = aggregate_kind(take_until(word, '['));
        if (!kind) throw_unknown_word(word);
        AggregateFacts& aggregate = type.aggregates.emplace_back(AggregateFacts{*kind});
        aggregate.low = table_number(take_until(word, ':'));
        aggregate.high = table_number(take_until(word, ']'));
        aggregate.optional = take_flag(line, "optional");
        aggregate.unique = take_flag(line, "unique");
    }
    type.name = take_until(word, '(');
    if (!word.empty()) type.width = table_number(take_until(word, ')'));
    type.fixed = take_flag(line, "fixed");
    return type;
}

RuleFacts table_rule(std::string_view line) {
    RuleFacts rule{take_word(line)};
    for (std::size_t form = 1; form < rule_form_words.size() && rule.form == RuleForm::other; ++form) {
        if (take_flag(line, rule_form_words[form])) rule.form = static_cast<RuleForm>(form);
    }
    rule.arguments = split_names(line);
    return rule;
}

std::vector<RuleFacts> table_rules(std::string_view body) {
    std::vector<RuleFacts> rules;
    while (!body.empty()) {
        std::string_view line = text::trimmed(take_until(body, '\n'));
        if (!take_flag(line, "rule")) throw_unknown_word(take_word(line));
        rules.push_back(table_rule(line));
    }
    return rules;
}

void add_entity_fact(EntityFacts& entity, std::string_view line) {
    const std::string_view tag = take_word(line);
    if (tag == "has" || tag == "may") {
        AttributeFacts& attribute = entity.attributes.emplace_back(AttributeFacts{take_word(line)});
        attribute.optional = tag == "may";
        attribute.type = take_type(line);
        if (take_flag(line, "for")) attribute.redeclares = table_qualified(line);
    } else if (tag == "rule") {
        entity.rules.push_back(table_rule(line));
    } else if (tag == "inverse") {
        InverseFacts& inverse = entity.inverses.emplace_back(InverseFacts{take_word(line), take_type(line)});
        take_flag(line, "for");
        inverse.attribute = table_qualified(line);
    } else if (tag == "oneof") {
        OneOf& exclusion = entity.exclusions.emplace_back();
        while (!line.empty()) exclusion.push_back(split_names(take_word(line), '+'));
    } else if (tag == "derives") {
        entity.derives.push_back(table_qualified(line));
    } else if (tag == "unique") {
        UniqueFacts& unique = entity.uniques.emplace_back(UniqueFacts{take_word(line)});
        while (!line.empty()) unique.attributes.push_back(table_qualified(take_word(line)));
    } else {
        throw_unknown_word(tag);
    }
}

void add_table_entry(SchemaFacts& facts, std::string_view body) {
    std::string_view head = text::trimmed(take_until(body, '\n'));
    const std::string_view tag = take_word(head);
    const std::string_view name = take_word(head);
    if (tag == "entity" || tag == "abstract") {
        take_flag(head, "of");
        EntityFacts& entity = facts.entities.emplace_back(EntityFacts{name, tag == "abstract", split_names(head)});
        while (!body.empty()) add_entity_fact(entity, text::trimmed(take_until(body, '\n')));
    } else if (tag == "type" || tag == "enum" || tag == "select") {
        TypeFacts& type = facts.types.emplace_back(TypeFacts{name});
        if (tag == "type") {
            type.base = take_type(head);
        } else {
            type.kind = tag == "enum" ? TypeKind::enumeration : TypeKind::select;
            type.members = split_names(head);
        }
        type.rules = table_rules(body);
    } else if (tag == "global") {
        facts.global_rules.push_back({name, table_rules(body)});
    } else {
        throw_unknown_word(tag);
    }
}

std::vector<TableEntry> split_entries(const std::vector<std::string_view>& pieces) {
    std::vector<TableEntry> entries;
    for (std::string_view piece : pieces) {
        while (!piece.empty()) {
            const std::string_view start = piece;
            std::string_view head = text::trimmed(take_until(piece, '\n'));
            while (piece.starts_with(' ')) take_until(piece, '\n');
            take_word(head);
            entries.push_back({take_word(head), start.substr(0, start.size() - piece.size())});
        }
    }
    return entries;
}

}  // namespace

std::vector<TableEntry> table_entries(std::string_view name, const TableSource& source) {
    const std::vector<TableEntry> table = split_entries(source(name));
    if (table.empty()) throw SchemaFault(name, text::concat("there is no table for ", name), ErrorKind::not_found);
    std::vector<TableEntry> base, entries;
    auto inherited = base.cbegin();
    for (const TableEntry& entry : table) {
        if (entry.text.starts_with('#')) continue;
        if (entry.text.starts_with("base ")) {
            base = table_entries(entry.name, source);
            inherited = base.cbegin();
            continue;
        }
        const auto same = std::partition_point(inherited, base.cend(),
                                               [&](const TableEntry& old) { return NameLess()(old.name, entry.name); });
        entries.insert(entries.end(), inherited, same);
        inherited = same + (same != base.cend() && NameEqual()(same->name, entry.name));
        if (!entry.text.starts_with("drop ")) entries.push_back(entry);
    }
    entries.insert(entries.end(), inherited, base.cend());
    return entries;
}

SchemaFacts read_table(std::string_view name, const TableSource& source) {
    const std::vector<TableEntry> entries = table_entries(name, source);
    SchemaFacts facts{name};
    facts.types.reserve(entries.size());
    facts.entities.reserve(entries.size());
    for (const TableEntry& entry : entries) add_table_entry(facts, entry.text);
    return facts;
}

}  // namespace ifcstep::detail
