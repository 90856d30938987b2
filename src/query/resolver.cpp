#include "query/resolver.hpp"

#include <ifcstep/path.hpp>

#include <algorithm>
#include <utility>

#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "base/text/suggest.hpp"
#include "base/text/words.hpp"
#include "query/names/property_search.hpp"
#include "query/names/wildcards.hpp"

namespace ifcstep::query {
namespace {

using Fit = Resolution::Fit;

Fit fit_of(bool is_exact) { return is_exact ? Fit::exact : Fit::loose; }

}  // namespace

Resolver::Resolver(const Model& model, std::span<const Instance> objects)
    : model_(model), objects_(objects.begin(), objects.end()) {}

Resolver::Resolver(const Model& model, std::span<const Instance> objects, Catalog& names) : Resolver(model, objects) {
    model_names_ = &names;
}

Resolution Resolver::resolve(std::string_view text) {
    Resolution resolution = resolve_leniently(text);
    if (!resolution.rivals.empty()) throw Error(ErrorKind::refused, describe_ambiguity(text, resolution));
    return resolution;
}

Resolution Resolver::resolve_leniently(std::string_view text) {
    Resolution resolution = look_up(text);
    print(resolution.address, text);
    for (Address& rival : resolution.rivals) print(rival);
    for (Address& looser : resolution.looser) print(looser);
    return resolution;
}

Resolution Resolver::look_up(std::string_view text) {
    PathSyntax path = parse_path(text);
    if (has_regex(path.segments)) {
        // The slashes may be those of the model's own names.
        for (const PathSyntax& plain : {parse_path_without_regex(text), parse_literal_path(text)}) {
            if (Resolution literal = look_up(plain); literal.is_found()) return literal;
        }
        if (!takes_all_steps_) path = parse_path_without_regex(text);
    }
    Resolution resolution = look_up(path);
    if (resolution.fit == Fit::exact || text.find('"') == std::string_view::npos) return resolution;
    // The quotes may be those of the model's own names.
    Resolution literal = look_up(parse_literal_path(text));
    return literal.fit == Fit::exact ? literal : resolution;
}

Resolution Resolver::look_up(const PathSyntax& path) {
    const Segments segments = path.segments;
    if (segments.size() == 1 && !segments[0].is_regex) return look_up_word(segments[0]);

    const std::optional<Resolution> property = has_regex(segments) ? std::nullopt : look_up_property(path);
    if (property && property->fit == Fit::exact) return *property;
    if (const auto picked = property || !takes_all_steps_ ? std::nullopt : look_up_picks(path)) return *picked;
    if (const auto further = look_up_beyond(path, property.has_value())) return *further;
    if (property) return *property;
    if (has_regex(segments)) return look_up_pattern(segments);

    NewProperty fresh = new_property(names(), model_.find_schema(), segments);
    if (segments.back().is_quoted) fresh.name.ordinal = path.ordinal;
    return {.address = {.target = std::move(fresh.name)},
            .fit = fresh.is_standard ? Fit::standard : Fit::none,
            .is_split_guessed = fresh.is_split_guessed};
}

Resolution Resolver::look_up_word(const Segment& segment) {
    const std::string& word = segment.text;
    if (const Keyword* keyword = words().find_keyword(word)) return {{.target = keyword}, Fit::exact};
    if (const Attribute* attribute = words().find_attribute(word))
        return {{.target = AttributeName{std::string(attribute->name())}}, fit_of(attribute->name() == word)};
    const Keyword* keyword = find_keyword_like(word);
    if (keyword != nullptr && keyword->is_reserved) return {{.target = keyword}, Fit::loose};
    for (const std::string_view name : {"Name", "Identification"}) {
        // Some entities have these under other names.
        const bool is_there = name == "Name" || objects_.empty() || has_attribute("ItemReference");
        if (is_beyond_step_ && is_there && text::loose_name(word) == text::loose_name(name))
            return {{.target = AttributeName{std::string(name)}}, fit_of(word == name)};
    }
    if (const std::optional<AttributeName> computed = words().find_computed(word))
        return {{.target = *computed}, fit_of(computed->name == word)};
    for (const PropertyMatch& set : find_groups(names(), {&segment, 1})) {
        if (set.looseness == 0 || keyword == nullptr)
            return {{.target = PropertyPattern{{{set.name.set()}}}}, fit_of(set.looseness == 0)};
    }
    // `Elevation` and `PredefinedType` are attributes, also where the objects lack them.
    if (keyword != nullptr && !is_attribute_name(model_.find_schema(), word)) return {{.target = keyword}, Fit::loose};
    return {{.target = AttributeName{word}}, Fit::none};
}

Resolution Resolver::look_up_pattern(Segments segments) {
    PropertyPattern pattern = pattern_of(segments);
    const bool is_found = !find_matches(names(), pattern, 1).empty();
    return {{.target = std::move(pattern)}, is_found ? Fit::exact : Fit::none};
}

std::optional<Resolution> Resolver::look_up_property(const PathSyntax& path) {
    const bool must_be_copy = path.ordinal != 0 && path.segments.back().is_quoted;
    std::vector<PropertyMatch> matches;
    if (!must_be_copy) matches = find_properties(names(), path.segments);
    if (matches.empty()) return path.ordinal != 0 ? look_up_copy(path) : std::nullopt;

    Resolution resolution{{.target = matches.front().name}, fit_of(matches.front().looseness == 0)};
    for (PropertyMatch& other : std::span(matches).subspan(1)) {
        const bool is_rival = other.looseness == matches.front().looseness;
        (is_rival ? resolution.rivals : resolution.looser).push_back({.target = std::move(other.name)});
    }
    return resolution;
}

/// `Depth[1]` counts copies only if one of the objects has several, so that a new property can have such a name.
std::optional<Resolution> Resolver::look_up_copy(PathSyntax path) {
    const std::size_t ordinal = std::exchange(path.ordinal, 0);
    if (Segment& last = path.segments.back(); !last.is_quoted) last.text.erase(last.text.rfind('['));
    std::optional<Resolution> resolution = look_up_property(path);
    const Catalog::Node* node = resolution ? own_names().find(resolution->address.property()->names) : nullptr;
    if (node == nullptr || node->copies < 2) return std::nullopt;
    std::get<PropertyName>(resolution->address.target).ordinal = ordinal;
    for (Address& rival : resolution->rivals) std::get<PropertyName>(rival.target).ordinal = ordinal;
    resolution->looser.clear();
    return resolution;
}

std::optional<std::vector<Address>> Resolver::expand(std::string_view text) {
    const PathSyntax path = parse_path(text);
    const Segments segments = path.segments;
    if (!ends_in_star(segments)) return std::nullopt;
    std::vector<Address> addresses = expand_group(segments.first(segments.size() - 1));
    for (Address& address : addresses) print(address);
    return addresses;
}

std::vector<Address> Resolver::expand_group(Segments group) {
    const std::vector<PropertyMatch> matches =
        has_regex(group) ? find_matches(names(), pattern_of(group)) : find_groups(names(), group);
    const bool is_exact = !matches.empty() && matches.front().looseness == 0;
    std::vector<Address> addresses;
    const std::optional<NamedStep> first = is_exact || group.size() < 2 ? std::nullopt : step_named(group[0]);
    if (first && (first->is_reserved || matches.empty())) {
        addresses = beyond(first->step).expand_group(group.subspan(1));
        for (Address& address : addresses) address.prepend(first->step);
        return addresses;
    }
    for (const PropertyMatch& match : matches) {
        const Catalog::Node* node = own_names().find(match.name.names);
        if (node != nullptr && match.looseness == matches.front().looseness) append_values_below(*node, addresses);
    }
    return addresses;
}

std::vector<Address> Resolver::all_values() {
    std::vector<Address> addresses;
    for (const Attribute* attribute : words().attributes()) {
        if (attribute->is_derived() || holds_only_references(attribute->type())) continue;
        const Address address{.target = AttributeName{std::string(attribute->name())}};
        if (std::ranges::find(addresses, address) == addresses.end()) addresses.push_back(address);
    }
    append_values_below(own_names().root(), addresses);
    for (Address& address : addresses) print(address);
    return addresses;
}

std::string Resolver::suggestion(const Address& wrong) {
    if (const PropertyName* property = wrong.property()) {
        const bool is_new_set = names().find({&property->set(), 1}) == nullptr;
        if (const auto first = is_new_set && wrong.steps.empty() ? step_named({property->set()}) : std::nullopt)
            return beyond(first->step).nearest_word(property->property());
        std::string hint = nearest_name(names(), model_.find_schema(), *property);
        return hint.empty() && is_new_set ? nearest_step(property->set()) : hint;
    }
    if (wrong.attribute() == nullptr) return "";
    Resolver* last = this;
    for (const Step& step : wrong.steps) last = &last->beyond(step);
    return last->nearest_word(wrong.attribute()->name);
}

std::string Resolver::nearest_attribute(std::string_view wrong) {
    std::vector<std::string_view> known(words().attributes().size());
    std::ranges::transform(words().attributes(), known.begin(), &Attribute::name);
    return detail::suggestion(wrong, known);
}

void Resolver::print(Address& address, std::string_view written) {
    address.text = spell(address, Quoting::none);
    if (address.property() == nullptr && address.pattern() == nullptr && address.steps.empty()) return;
    const auto resolves_back = [&](std::string_view text) {
        if (static_cast<std::size_t>(std::ranges::count(text, '.')) >= segment_limit) return false;
        if (is_wildcard_path(text)) return false;
        try {
            const Resolution again = look_up(text);
            return again.address == address && again.rivals.empty();
        } catch (const Error& error) {
            // A name between slashes need not be a regular expression.
            if (error.kind() != ErrorKind::syntax) throw;
            return false;
        }
    };
    // One dot can be read in one way only, which spares the search in the model.
    const bool is_simple = written.empty() && std::ranges::count(address.text, '.') == 1 && address.steps.empty() &&
                           address.text == spell(address, Quoting::where_unclear) && !address.text.ends_with(']');
    if (is_simple) return;
    for (const Quoting quoting : {Quoting::none, Quoting::where_unclear, Quoting::all}) {
        address.text = spell(address, quoting);
        // Blanks at the ends do not survive every program.
        const std::string_view trimmed = text::trimmed(address.text);
        if (resolves_back(address.text) && (trimmed == address.text || resolves_back(trimmed))) return;
    }
    if (!written.empty()) address.text = written;
}

const Vocabulary& Resolver::words() {
    if (!words_) words_.emplace(objects_);
    return *words_;
}

bool Resolver::has_attribute(std::string_view name) {
    const Attribute* attribute = words().find_attribute(name);
    return attribute != nullptr && attribute->name() == name;
}

Catalog& Resolver::own_names() {
    if (!own_names_) own_names_.emplace(objects_);
    return *own_names_;
}

std::string describe_ambiguity(std::string_view text, const Resolution& resolution) {
    std::string message = text::concat('\'', text, "' is ambiguous; write ", resolution.address.text);
    for (const Address& rival : resolution.rivals) message += " or " + rival.text;
    return printable(message);
}

}  // namespace ifcstep::query
