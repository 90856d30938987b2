#include "query/address.hpp"

#include <ifcstep/path.hpp>

#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "base/text/words.hpp"
#include "query/path_syntax.hpp"

namespace ifcstep::query {
namespace {

bool is_unclear(std::string_view name) {
    return name.find_first_of(".\"") != std::string_view::npos || name != text::trimmed(name) || name == "*" ||
           parse_literal_path(name).ordinal != 0;
}

std::string spell_property(const PropertyName& property, Quoting quoting) {
    std::vector<std::string> names = property.names;
    if (quoting != Quoting::none) {
        for (std::string& name : names) name = quoting == Quoting::all ? in_quotes(name) : spell_name(name);
    }
    return property_path_text(std::span(names).first(names.size() - 1), names.back(), property.part, property.ordinal);
}

std::string spell_pattern(const PropertyPattern& pattern, Quoting quoting) {
    std::string text;
    for (const NamePattern& name : pattern.names) {
        if (&name != pattern.names.data()) text += '.';
        const bool needs_quotes = name.is_exact && (pattern.names.size() > 1 || quoting != Quoting::none);
        text += name.regex ? text::concat('/', name.text, '/') : needs_quotes ? in_quotes(name.text) : name.text;
    }
    return text;
}

std::string spell_target(const Address& address, Quoting quoting) {
    if (const PropertyName* property = address.property()) return spell_property(*property, quoting);
    if (const PropertyPattern* pattern = address.pattern()) return spell_pattern(*pattern, quoting);
    return address.keyword() != nullptr ? std::string(address.keyword()->name) : address.attribute()->name;
}

}  // namespace

bool NamePattern::matches(std::string_view name) const {
    if (regex) return regex->matches_start(name);
    return name == text || (!is_exact && text::loose_name(name) == text::loose_name(text));
}

bool Address::has_one_owner() const noexcept {
    bool is_list = false;
    for (const Step& step : steps) {
        if (const auto* keyword = std::get_if<const Keyword*>(&step)) {
            if ((*keyword)->meaning == Keyword::Meaning::occurrences) return false;
            is_list |= (*keyword)->leads_to_list();
        } else if (const auto* attribute = std::get_if<AttributeName>(&step)) {
            if (attribute->is_list) return false;
        } else {
            is_list = false;
        }
    }
    return !is_list && picks.empty();
}

std::string spell(const Address& address, Quoting quoting) {
    std::string text;
    for (const Step& step : address.steps) text.append(name_of(step)) += '.';
    text += spell_target(address, quoting);
    for (const Pick& pick : address.picks) text += pick.position ? text::concat('.', *pick.position) : ".count";
    return text;
}

std::string spell_name(std::string_view name) { return is_unclear(name) ? in_quotes(name) : std::string(name); }

std::string name_of(const Step& step) {
    if (const auto* index = std::get_if<Index>(&step)) return std::to_string(index->position);
    const auto* attribute = std::get_if<AttributeName>(&step);
    return attribute != nullptr ? attribute->name : std::string(std::get<const Keyword*>(step)->name);
}

}  // namespace ifcstep::query

namespace ifcstep {

std::string property_path_text(std::span<const std::string> outer, std::string_view property, PropertyPart part,
                               std::size_t ordinal) {
    std::string path;
    for (const std::string& name : outer) path.append(name) += '.';
    path += property;
    if (part != PropertyPart::value) path += text::concat('.', to_string(part));
    if (ordinal != 0) path += text::concat('[', ordinal, ']');
    return path;
}

}  // namespace ifcstep
