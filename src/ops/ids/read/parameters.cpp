#include "ops/ids/read/parameters.hpp"

#include <algorithm>

#include "base/text/concat.hpp"
#include "base/text/dates.hpp"
#include "base/text/unicode.hpp"
#include "base/text/words.hpp"
#include "ops/ids/wording.hpp"

namespace ifcstep::ids {

using formats::XmlElement;
using text::concat;

Constraint ParameterReader::read(const XmlElement& parameter) {
    messages_.allow_children(parameter, {"simpleValue", "restriction"});
    if (parameter.children.empty())
        messages_.fail(parameter.place, structure_rule, tag_of(parameter) + " lacks <simpleValue> or <xs:restriction>");

    Constraint constraint;
    constraint.place = parameter.children.front().place;
    if (const XmlElement* simple = parameter.child("simpleValue")) {
        if (parameter.children.size() > 1) {
            messages_.fail(parameter.children[1].place, structure_rule,
                           "a <simpleValue> must stand alone; list several values in an <xs:restriction>");
        }
        if (!simple->children.empty())
            messages_.fail(simple->children.front().place, structure_rule, "a <simpleValue> holds only text");
        if (simple->text.empty()) messages_.warn(simple->place, no_match_rule, "an empty value never matches");
        constraint.choices.emplace_back(simple->text, simple->place);
    } else {
        if (parameter.children.size() > 1) {
            messages_.warn(parameter.children[1].place, structure_rule,
                           "IDS 1.0 allows one <xs:restriction>; these are read as if they were one");
        }
        for (const XmlElement& restriction : parameter.children) add_restriction(restriction, constraint);
    }
    constraint.index_choices();
    return constraint;
}

Constraint ParameterReader::needed(const XmlElement& facet, std::string_view name) {
    return read(messages_.needed_child(facet, name));
}

std::optional<Constraint> ParameterReader::optional(const XmlElement& facet, std::string_view name) {
    const XmlElement* parameter = messages_.only_child(facet, name);
    if (parameter == nullptr) return std::nullopt;
    if (!parameter->children.empty() || !text::trimmed(parameter->text).empty()) return read(*parameter);
    messages_.warn(parameter->place, structure_rule, tag_of(*parameter) + " is empty, and so allows anything");
    return std::nullopt;
}

void ParameterReader::add_restriction(const XmlElement& restriction, Constraint& constraint) {
    messages_.allow_children(
        restriction, {"enumeration", "pattern", "minInclusive", "maxInclusive", "minExclusive", "maxExclusive",
                      "length", "minLength", "maxLength", "annotation", "totalDigits", "fractionDigits", "whiteSpace"});
    for (const XmlElement& element : restriction.children) {
        const std::string& kind = element.name;
        if (kind == "annotation") continue;
        const std::optional<std::string_view> value = element.attribute("value");
        if (!value) messages_.fail(element.place, structure_rule, tag_of(element) + " lacks the attribute value");

        if (kind == "enumeration") {
            constraint.choices.emplace_back(std::string(*value), element.place);
        } else if (kind == "pattern") {
            constraint.patterns.push_back(read_pattern(element, std::string(*value)));
        } else if (kind.ends_with("clusive")) {
            constraint.bounds.push_back(read_bound(element, text::trimmed(*value)));
        } else if (kind.ends_with("ength")) {
            add_length(element, text::trimmed(*value), constraint);
        } else {
            messages_.warn(element.place, structure_rule, tag_of(element) + " is no part of IDS, and is ignored");
        }
    }
}

Pattern ParameterReader::read_pattern(const XmlElement& element, const std::string& pattern) {
    try {
        Pattern compiled{pattern, patterns_.compile(pattern)};
        if (compiled.seems_anchored()) {
            messages_.warn(
                element.place, pattern_rule,
                concat("in the pattern ", in_quotes(pattern), ", '", pattern.starts_with('^') ? '^' : '$',
                       "' is an ordinary character; leave it out, as a pattern always matches the whole value"));
        }
        return compiled;
    } catch (const formats::RegexError& error) {
        const std::size_t character = text::count_characters(std::string_view(pattern).substr(0, error.position())) + 1;
        messages_.fail(element.place, pattern_rule,
                       concat("at character ", character, " of the pattern ", in_quotes(pattern), ": ", error.what()),
                       error.kind());
    }
}

Bound ParameterReader::read_bound(const XmlElement& element, std::string_view limit) const {
    Bound bound{Literal(std::string(limit), element.place), element.name.starts_with("max"),
                element.name.ends_with("Inclusive")};
    if (!bound.limit.real && !text::is_iso_date(limit) && !text::is_iso_date_time(limit) && !text::is_iso_time(limit)) {
        messages_.fail(
            element.place, structure_rule,
            concat(tag_of(element), " needs a number such as 1234.5, a date or a time, not ", in_quotes(limit)));
    }
    return bound;
}

void ParameterReader::add_length(const XmlElement& element, std::string_view count, Constraint& constraint) const {
    const std::optional<std::size_t> length = text::as_number<std::size_t>(count);
    if (!length)
        messages_.fail(element.place, structure_rule,
                       concat(tag_of(element), " needs a count, not ", in_quotes(count)));
    if (element.name != "maxLength") constraint.min_length = std::max(constraint.min_length, *length);
    if (element.name != "minLength") constraint.max_length = std::min(constraint.max_length, *length);
}

}  // namespace ifcstep::ids
