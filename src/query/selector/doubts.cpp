#include "query/selector/doubts.hpp"

#include <ifcstep/guid.hpp>
#include <ifcstep/schema.hpp>

#include <algorithm>
#include <array>
#include <vector>

#include "base/text/concat.hpp"
#include "base/text/shorten.hpp"
#include "base/text/suggest.hpp"
#include "base/text/words.hpp"
#include "formats/plain/truth_values.hpp"
#include "query/columns.hpp"
#include "query/keywords.hpp"
#include "query/names/vocabulary.hpp"

namespace ifcstep::query {
namespace {

/// Whether the model's schema passes a test or, since one query may serve many files, another release of IFC.
template <class Test>
bool holds_in_any_release(const Model& model, const Test& test) {
    const Schema* schema = model.find_schema();
    if (schema == nullptr) return false;
    if (test(*schema)) return true;
    return schema->find_entity("IfcRoot") != nullptr &&
           std::ranges::any_of(Schema::builtin_names(),
                               [&](std::string_view name) { return test(Schema::builtin(name)); });
}

std::vector<std::string_view> attribute_names(const Schema* schema) {
    std::vector<std::string_view> names;
    for (const Entity& entity : schema != nullptr ? schema->entities() : std::span<const Entity>()) {
        for (const Attribute& attribute : entity.attributes()) names.push_back(attribute.name());
        for (const Inverse& inverse : entity.inverses()) names.push_back(inverse.name());
    }
    return names;
}

/// As loosely as a path takes it, so that a query is not an error just because no object was left to ask.
bool declares_attribute(const Schema& schema, std::string_view name) {
    const std::string loose = text::loose_name(name);
    return std::ranges::any_of(attribute_names(&schema), [&](std::string_view known) {
        return text::equals_ignoring_case(known, name) || text::equals_ignoring_case(known, loose);
    });
}

std::string name_in_query(const std::string& name) {
    const bool is_word = !name.empty() && std::ranges::all_of(name, text::is_name_part);
    return is_word ? name : in_quotes(name);
}

/// "; did you mean Set.Name?" where the name of a property stands alone.
std::string set_holding(Resolver& resolver, const std::string& name) {
    Catalog& names = resolver.names();
    for (Catalog::Node* set : names.children(names.root())) {
        const std::vector<Catalog::Node*> alike = names.children_like(*set, name);
        if (!alike.empty())
            return text::concat("; did you mean ", name_in_query(set->name), '.', name_in_query(alike.front()->name),
                                '?');
    }
    return "";
}

std::string hint_for_attribute(Resolver& resolver, const Address& address, bool has_objects) {
    const std::string& name = address.attribute()->name;
    if (!address.steps.empty()) return resolver.suggestion(address);
    std::string hint = set_holding(resolver, name);
    if (hint.empty()) {
        hint = has_objects ? resolver.suggestion(address)
                           : detail::suggestion(name, attribute_names(resolver.model().find_schema()));
    }
    // The one word of queries that is no path.
    if (hint.empty()) hint = detail::suggestion(name, std::array<std::string_view, 1>{"location"});
    return hint.empty() ? "; a property is written Set.Property" : hint;
}

}  // namespace

Doubt doubt_about_member(const Model& model, std::string_view word, std::string_view cause) {
    const auto has_entity = [&](const Schema& schema) { return schema.find_entity(word) != nullptr; };
    if (word.starts_with('#') || guid::is_valid(word)) return {{word, std::string(cause)}};
    if (holds_in_any_release(model, has_entity))
        return {{word, text::concat(model.schema_name(), " has no entity ", word, ", which is of another release")}};
    const Schema* schema = model.find_schema();
    const bool is_path = find_keyword(word) != nullptr || is_attribute_name(schema, word);
    const bool lacks_prefix = schema != nullptr && schema->find_entity(text::concat("Ifc", word)) != nullptr;
    if (!is_path || lacks_prefix) return {{word, std::string(cause)}, true};
    return {{word, text::concat("a comparison must follow; to ask for any value, write ", word, "!=NULL")}, true};
}

std::optional<Doubt> doubt_about_path(Resolver& resolver, const Term& term, const Resolution& resolution,
                                      bool has_objects) {
    const Address& address = resolution.address;
    if (const AttributeName* attribute = address.attribute()) {
        const auto declares = [&](const Schema& schema) { return declares_attribute(schema, attribute->name); };
        const bool is_declared = holds_in_any_release(resolver.model(), declares);
        if (is_declared && !has_objects) return std::nullopt;
        const std::string which = text::concat(" has an attribute '", text::shortened(attribute->name), '\'');
        if (is_declared)
            return Doubt{{term.source, "none of the instances" + which + set_holding(resolver, attribute->name)}};
        return Doubt{{term.source, "no entity" + which + hint_for_attribute(resolver, address, has_objects)}, true};
    }
    // A name of the standard is no slip, and that no object has it may be just what is asked.
    const bool is_expected = !has_objects || term.comparison->operand.kind == Operand::Kind::null;
    if (resolution.fit == Resolution::Fit::standard && is_expected) return std::nullopt;
    return Doubt{{term.source, describe_missing(resolver, address)}};
}

std::optional<Doubt> doubt_about_entity(const Model& model, const Comparison& comparison, const Address& address) {
    const Keyword* keyword = address.keyword();
    const Operand& operand = comparison.operand;
    const auto means = [&](Keyword::Meaning meaning) { return keyword != nullptr && keyword->meaning == meaning; };
    if (!means(Keyword::Meaning::entity) && !means(Keyword::Meaning::changeable_entity)) return std::nullopt;
    if (comparison.op != Operator::equals || operand.kind != Operand::Kind::text || !address.picks.empty())
        return std::nullopt;
    try {
        model.by_exact_type(operand.text);
        return std::nullopt;
    } catch (const Error& unknown) {
        return Doubt{{operand.source, unknown.what()}};
    }
}

std::optional<Doubt> doubt_about_values(const Comparison& comparison, Findings findings) {
    const Operand& operand = comparison.operand;
    const auto doubt = [&](const auto&... pieces) { return Doubt{{operand.source, text::concat(pieces...)}}; };
    const auto has = [&](Findings kinds) { return (findings & kinds) != 0; };
    const std::string shown = text::shortened(operand.source);
    if (operand.kind == Operand::Kind::null) return std::nullopt;
    if (has(found::other_case)) return doubt("some values differ from ", shown, " only in case, and case counts");
    if (operand.kind == Operand::Kind::boolean) {
        if (has(found::boolean | found::number) || !has(found::text)) return std::nullopt;
        return doubt("these values are text, and not ", shown, " as such; compare them with a text in quotes");
    }
    if (has(found::boolean) && !operand.real && operand.text != "UNKNOWN") {
        if (const std::optional<bool> truth = formats::typed_truth(operand.text)) {
            Doubt wrong = doubt(shown, " is text; did you mean ", *truth ? "TRUE" : "FALSE", '?');
            wrong.is_error = !has(found::text);
            return wrong;
        }
        if (!has(found::text | found::number)) return doubt("these values are TRUE or FALSE, which ", shown, " is not");
    }
    const bool wants_text = operand.regex || comparison.op == Operator::contains;
    if (has(found::number) && !has(found::text) && !operand.real && !wants_text)
        return doubt("these values are numbers in the project's units, and ", shown, " is no number");
    return std::nullopt;
}

}  // namespace ifcstep::query
