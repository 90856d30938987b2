#include "query/names/property_search.hpp"

#include <ifcstep/templates.hpp>

#include <algorithm>
#include <array>

#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "base/text/suggest.hpp"
#include "base/text/words.hpp"
#include "formats/regex/python_dialect.hpp"

namespace ifcstep::query {
namespace {

/// Of two names that are loosely equal. Programs that handle tables strip blanks, most of all final ones.
std::size_t looseness_of(std::string_view written, std::string_view name) {
    if (written == name) return 0;
    if (text::trimmed(written) == text::trimmed(name)) return name.starts_with(written) ? 1 : 2;
    return text::equals_ignoring_case(text::trimmed(written), text::trimmed(name)) ? 3 : 4;
}

bool fits(const Segment& written, std::string_view name) {
    return written.text == name || (!written.is_quoted && text::loose_name(written.text) == text::loose_name(name));
}

/// How many of the first segments could be one name.
std::size_t longest_name(Segments segments) {
    if (segments.empty() || segments.front().is_quoted) return std::min<std::size_t>(segments.size(), 1);
    return static_cast<std::size_t>(std::ranges::find_if(segments, &Segment::is_quoted) - segments.begin());
}

/// A node that some of the first segments name.
struct Prefix {
    Catalog::Node* node = nullptr;
    Segments rest;
    std::size_t looseness = 0;

    bool is_group() const { return node->parent != nullptr && (node->parent->parent == nullptr || node->has_members); }
};

std::vector<Prefix> prefixes_of(Catalog& catalog, Segments segments) {
    std::vector<Prefix> prefixes{{&catalog.root(), segments, 0}};
    for (std::size_t next = 0; next < prefixes.size(); ++next) {
        const Prefix from = prefixes[next];
        for (std::size_t count = longest_name(from.rest); count > 0; --count) {
            const std::string written = joined(from.rest.first(count));
            for (Catalog::Node* child : catalog.children_like(*from.node, written)) {
                const std::size_t looseness = looseness_of(written, child->name);
                if (looseness != 0 && from.rest.front().is_quoted) continue;
                prefixes.push_back({child, from.rest.subspan(count), from.looseness + looseness});
            }
        }
    }
    std::ranges::stable_sort(prefixes, {}, &Prefix::looseness);
    return prefixes;
}

std::optional<PropertyPart> part_named(Segments rest, bool has_bounds, bool has_columns) {
    using enum PropertyPart;
    for (const PropertyPart part : {lower_bound, upper_bound, set_point, defining_values, defined_values}) {
        const bool is_there = part == defining_values || part == defined_values ? has_columns : has_bounds;
        if (is_there && rest.size() == 1 && !rest[0].is_quoted && fits(rest[0], to_string(part))) return part;
    }
    return std::nullopt;
}

const templates::Set* standard_set(const Schema* schema, const Segment& written) {
    if (schema == nullptr) return nullptr;
    if (const templates::Set* exact = templates::find(*schema, written.text)) return exact;
    const std::string loose = text::loose_name(written.text);
    if (written.is_quoted || (!loose.starts_with("pset") && !loose.starts_with("qto"))) return nullptr;
    for (const templates::Set& set : templates::all(*schema)) {
        if (text::loose_name(set.name) == loose) return &set;
    }
    return nullptr;
}

/// `name` holds the set. False, and `name` is spoilt, if the standard has no such member.
bool append_standard_names(const templates::Set& set, Segments rest, PropertyName& name) {
    for (const std::vector<templates::Property>* members = &set.properties; !rest.empty();) {
        const auto member = std::ranges::find_if(*members, [&](const auto& each) { return fits(rest[0], each.name); });
        if (member == members->end()) return false;
        name.names.emplace_back(member->name);
        rest = rest.subspan(1);
        const auto part =
            part_named(rest, member->form == templates::Form::bounded, member->form == templates::Form::table);
        if (part) {
            name.part = *part;
            break;
        }
        members = &member->parts;
    }
    return true;
}

/// Only quotes part them.
void append_new_names(Segments rest, std::vector<std::string>& names) {
    for (; !rest.empty(); rest = rest.subspan(longest_name(rest)))
        names.push_back(joined(rest.first(longest_name(rest))));
}

void append_matches(Catalog& catalog, Catalog::Node& node, std::span<const NamePattern> rest, std::size_t most,
                    std::vector<PropertyMatch>& matches) {
    if (rest.empty()) return matches.push_back({{node.names()}});
    // Reading a set may add to the list.
    for (Catalog::Node* child : std::vector(catalog.children(node))) {
        if (matches.size() < most && rest.front().matches(child->name))
            append_matches(catalog, *child, rest.subspan(1), most, matches);
    }
}

}  // namespace

PropertyPattern pattern_of(Segments segments) {
    PropertyPattern pattern;
    for (const Segment& segment : segments) {
        NamePattern& name =
            pattern.names.emplace_back(NamePattern{.text = segment.text, .is_exact = segment.is_quoted});
        try {
            if (segment.is_regex) name.regex = formats::python_regex(segment.text);
        } catch (const formats::RegexError& error) {
            throw Error(error.kind(), printable(text::concat("in /", segment.text, "/: ", error.what())));
        }
    }
    return pattern;
}

std::vector<PropertyMatch> find_matches(Catalog& catalog, const PropertyPattern& pattern, std::size_t most) {
    std::vector<PropertyMatch> matches;
    append_matches(catalog, catalog.root(), pattern.names, most, matches);
    return matches;
}

std::vector<PropertyMatch> find_properties(Catalog& catalog, Segments segments) {
    std::vector<PropertyMatch> matches;
    for (const Prefix& prefix : prefixes_of(catalog, segments)) {
        const Catalog::Node& node = *prefix.node;
        if (prefix.rest.empty() && (node.has_value || node.has_columns || node.has_members)) {
            matches.push_back({{node.names()}, prefix.looseness});
        } else if (const auto part = part_named(prefix.rest, node.has_bounds, node.has_columns)) {
            matches.push_back({{node.names(), *part}, prefix.looseness});
        }
    }
    return matches;
}

std::vector<PropertyMatch> find_groups(Catalog& catalog, Segments segments) {
    std::vector<PropertyMatch> matches;
    for (const Prefix& prefix : prefixes_of(catalog, segments)) {
        const bool has_several_values = prefix.is_group() || prefix.node->has_bounds || prefix.node->has_columns;
        if (prefix.rest.empty() && has_several_values) matches.push_back({{prefix.node->names()}, prefix.looseness});
    }
    return matches;
}

NewProperty new_property(Catalog& catalog, const Schema* schema, Segments segments) {
    std::optional<Prefix> longest;
    for (const Prefix& prefix : prefixes_of(catalog, segments)) {
        if (!prefix.is_group() || prefix.rest.empty()) continue;
        if (!longest || prefix.rest.size() < longest->rest.size()) longest = prefix;
    }
    PropertyName name{longest ? longest->node->names() : std::vector<std::string>()};
    Segments rest = longest ? longest->rest : segments;
    if (const templates::Set* set = standard_set(schema, segments.front()); set && rest.size() + 1 >= segments.size()) {
        if (!longest) name.names.emplace_back(set->name);
        rest = segments.subspan(1);
        if (PropertyName standard = name; append_standard_names(*set, rest, standard))
            return {std::move(standard), true};
    }
    const bool lacks_set = name.names.empty() && longest_name(rest) == rest.size();
    if (lacks_set) {
        name.names.push_back(rest.front().text);
        rest = rest.subspan(1);
    }
    append_new_names(rest, name.names);
    return {std::move(name), false, lacks_set && rest.size() > 1};
}

std::string nearest_name(Catalog& catalog, const Schema* schema, const PropertyName& wrong) {
    Catalog::Node* node = &catalog.root();
    const templates::Set* standard = schema != nullptr ? templates::find(*schema, wrong.set()) : nullptr;
    for (std::size_t depth = 0; depth < wrong.names.size(); ++depth) {
        std::vector<std::string_view> known;
        if (node != nullptr) {
            for (const Catalog::Node* child : catalog.children(*node)) known.emplace_back(child->name);
            node = node->find(wrong.names[depth]);
        }
        if (depth == 0 && schema != nullptr) {
            for (const templates::Set& set : templates::all(*schema)) known.push_back(set.name);
        } else if (depth == 1 && standard != nullptr) {
            for (const templates::Property& property : standard->properties) known.push_back(property.name);
        }
        if (std::ranges::find(known, wrong.names[depth]) == known.end())
            return detail::suggestion(wrong.names[depth], known);
    }
    return "";
}

}  // namespace ifcstep::query
