#include "query/resolver.hpp"

#include <ifcstep/path.hpp>

#include <algorithm>
#include <unordered_set>
#include <utility>

#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "base/text/suggest.hpp"
#include "base/text/words.hpp"
#include "ifc/attributes.hpp"
#include "query/property_search.hpp"
#include "query/wildcards.hpp"

namespace ifcstep::query {
namespace {

using Fit = Resolution::Fit;

Fit fit_of(bool is_exact) { return is_exact ? Fit::exact : Fit::loose; }

void prepend(const Step& step, Address& address) { address.steps.insert(address.steps.begin(), step); }

Resolution after_step(const Step& step, Resolution resolution) {
    prepend(step, resolution.address);
    for (Address& rival : resolution.rivals) prepend(step, rival);
    for (Address& looser : resolution.looser) prepend(step, looser);
    return resolution;
}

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
    Resolution resolution = look_up(parse_path(text));
    if (resolution.fit == Fit::exact || text.find('"') == std::string_view::npos) return resolution;
    // The quotes may be those of the model's own names.
    Resolution literal = look_up(parse_literal_path(text));
    return literal.fit == Fit::exact ? literal : resolution;
}

Resolution Resolver::look_up(const PathSyntax& path) {
    const Segments segments = path.segments;
    if (segments.size() == 1) return look_up_word(segments[0].text);

    std::optional<Resolution> property = look_up_property(path);
    if (property && property->fit == Fit::exact) return *property;
    if (const std::optional<Step> step = step_named(segments[0])) {
        Resolution further = beyond(*step).look_up({{segments.begin() + 1, segments.end()}, path.ordinal});
        const bool is_set_too = property || names().find({&segments[0].text, 1}) != nullptr;
        if (further.is_found() || (!is_set_too && model_names_ != nullptr))
            return after_step(*step, std::move(further));
    }
    if (property) return *property;

    NewProperty fresh = new_property(names(), model_.find_schema(), segments);
    if (segments.back().is_quoted) fresh.name.ordinal = path.ordinal;
    return {.address = {.target = std::move(fresh.name)},
            .fit = fresh.is_standard ? Fit::standard : Fit::none,
            .is_split_guessed = fresh.is_split_guessed};
}

Resolution Resolver::look_up_word(const std::string& word) {
    const Attribute* attribute = find_attribute(word);
    const Keyword* keyword = find_keyword(text::loose_name(word));
    // `material` is the attribute of a layer, but the material of a wall.
    const auto is_rooted = [](Instance object) { return object.is_a("IfcRoot"); };
    const bool prefers_keyword = keyword != nullptr && keyword->name == word &&
                                 (keyword->follow == nullptr || std::ranges::any_of(objects_, is_rooted));
    if (attribute != nullptr && !prefers_keyword) {
        return {{.target = AttributeName{std::string(attribute->name())}}, fit_of(attribute->name() == word)};
    }
    if (keyword != nullptr) return {{.target = keyword}, fit_of(keyword->name == word)};
    // Every material has a name, though some lack the attribute.
    if (is_beyond_step_ && text::loose_name(word) == "name")
        return {{.target = AttributeName{"Name"}}, fit_of(word == "Name")};
    return {{.target = AttributeName{word}}, Fit::none};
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
    const std::vector<PropertyMatch> matches = find_groups(names(), group);
    const bool is_exact = !matches.empty() && matches.front().looseness == 0;
    std::vector<Address> addresses;
    if (const auto step = is_exact || group.size() < 2 ? std::nullopt : step_named(group[0])) {
        addresses = beyond(*step).expand_group(group.subspan(1));
        for (Address& address : addresses) prepend(*step, address);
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
    for (const Attribute* attribute : attributes()) {
        if (attribute->is_derived() || holds_only_references(attribute->type())) continue;
        const Address address{.target = AttributeName{std::string(attribute->name())}};
        if (std::ranges::find(addresses, address) == addresses.end()) addresses.push_back(address);
    }
    append_values_below(own_names().root(), addresses);
    for (Address& address : addresses) print(address);
    return addresses;
}

std::string Resolver::suggestion(const Address& wrong) {
    if (const PropertyName* property = wrong.property()) return nearest_name(names(), model_.find_schema(), *property);
    Resolver* last = this;
    for (const Step& step : wrong.steps) last = &last->beyond(step);
    std::vector<std::string_view> known;
    for (const Attribute* attribute : last->attributes()) known.push_back(attribute->name());
    return wrong.attribute() != nullptr ? detail::suggestion(wrong.attribute()->name, known) : "";
}

std::optional<Step> Resolver::step_named(const Segment& segment) {
    if (segment.is_quoted) return std::nullopt;
    if (const Keyword* keyword = find_keyword(segment.text); keyword != nullptr && keyword->follow != nullptr)
        return keyword;
    const Attribute* attribute = model_names_ != nullptr ? find_attribute(segment.text) : nullptr;
    if (attribute == nullptr || !holds_only_references(attribute->type())) return std::nullopt;
    return AttributeName{std::string(attribute->name())};
}

Resolver& Resolver::beyond(const Step& step) {
    std::unique_ptr<Resolver>& next = beyond_[std::string(name_of(step))];
    if (next) return *next;
    std::vector<Instance> reached;
    for (const Instance object : objects_) {
        if (const std::optional<Instance> other = follow(object, step)) reached.push_back(*other);
    }
    ifc::drop_repeats(reached);
    next = std::make_unique<Resolver>(model_, reached);
    next->model_names_ = model_names_;
    next->is_beyond_step_ = true;
    return *next;
}

void Resolver::print(Address& address, std::string_view written) {
    address.text = spell(address, Quoting::none);
    if (address.property() == nullptr && address.steps.empty()) return;
    const auto resolves_back = [&](std::string_view text) {
        if (static_cast<std::size_t>(std::ranges::count(text, '.')) >= segment_limit) return false;
        if (is_wildcard_path(text)) return false;
        const Resolution again = look_up(text);
        return again.address == address && again.rivals.empty();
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

const std::vector<const Attribute*>& Resolver::attributes() {
    if (attributes_) return *attributes_;
    attributes_.emplace();
    std::unordered_set<std::string_view> seen;
    for (const Instance object : objects_) {
        if (!seen.insert(object.type_name()).second) continue;
        for (std::size_t position = 0; const Attribute* attribute = object.attribute_at(position); ++position) {
            attributes_->push_back(attribute);
        }
    }
    return *attributes_;
}

const Attribute* Resolver::find_attribute(std::string_view name) {
    const std::string loose = text::loose_name(name);
    for (const Attribute* attribute : attributes()) {
        const std::string_view known = attribute->name();
        if (text::equals_ignoring_case(known, name) || text::equals_ignoring_case(known, loose)) return attribute;
    }
    return nullptr;
}

bool Resolver::has_attribute(std::string_view name) {
    const Attribute* attribute = find_attribute(name);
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
