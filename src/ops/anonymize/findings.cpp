#include "ops/anonymize/findings.hpp"

#include <ifcstep/guid.hpp>

#include <cmath>

#include "base/text/concat.hpp"
#include "base/text/dates.hpp"
#include "base/text/words.hpp"
#include "ifc/attributes.hpp"
#include "ops/anonymize/text/patterns.hpp"
#include "ops/anonymize/text/vocabulary.hpp"

namespace ifcstep::anonymizing {
namespace {

std::optional<Placement::Vector> first_point_in(Value coordinates) {
    while (coordinates.is_list() && !coordinates.as_list().empty()) {
        const List list = coordinates.as_list();
        if (!list[0].is_list()) {
            if (list.size() < 2) return std::nullopt;
            return Placement::Vector{list[0].if_real().value_or(0), list[1].if_real().value_or(0), 0};
        }
        coordinates = list[0];
    }
    return std::nullopt;
}

void look_at_number(const Leaf& leaf, Findings& found) {
    if (leaf.field != Field::place) return;
    if (const std::optional<List> parts = leaf.value.if_list()) {
        double degrees = 0;
        double divisor = 1;
        for (const Value part : *parts) {
            degrees += std::abs(part.as_real()) / divisor;
            divisor *= divisor < 3600 ? 60 : 1e6;
        }
        return found.degrees.push_back(degrees);
    }
    const double number = leaf.value.as_real();
    const bool may_be_angle = leaf.type == "IFCPLANEANGLEMEASURE" || (leaf.is_property_value && leaf.type == "IFCREAL");
    (may_be_angle && std::abs(number) <= 180 ? found.degrees : found.lengths).push_back(number);
}

}  // namespace

void Findings::add_owners(std::string_view text) {
    for (const PatternMatch& match : find_patterns(text)) {
        if (!match.owner.empty()) add(match.owner, Field::person);
    }
}

Field Finder::look_at(Instance instance, const detail::Record& record, Findings& found) {
    using enum Fields::Sort;
    const Fields::Sort sort = fields_.sort_of(record);
    if ((sort == point || sort == point_list) && record.size() > 0) {
        const auto coordinates = first_point_in(detail::Access::values(store_, record)[0]);
        if (coordinates && scale_.is_far(*coordinates)) found.far_points.push_back({instance, *coordinates});
    }
    const Field of_values = look_at_values(record, found);
    if (sort == unknown) ++found.unknown_instances;
    if (sort == property_set) {
        const Field field = field_of_name(ifc::value_at(instance, "Name"));
        if (field <= Field::project || field == Field::place) found.sets.emplace_back(instance, field);
    }
    if (sort == person) {
        // Together they are distinctive, even if neither is.
        const std::string given = ifc::text_at(instance, "GivenName");
        const std::string family = ifc::text_at(instance, "FamilyName");
        if (!given.empty() && !family.empty()) {
            found.add(text::concat(given, ' ', family), Field::person);
            found.add(text::concat(family, ' ', given), Field::person);
        }
    }
    return of_values;
}

Field Finder::look_at_values(const detail::Record& record, Findings& found) {
    Field of_values = Field::value;
    if (fields_.sort_of(record) == Fields::Sort::property && record.size() > 0)
        of_values = field_of_name(detail::Access::values(store_, record)[0]);
    has_leaves_ = false;
    const std::size_t known = found.texts.size();
    look_at_values(record, of_values, found);
    if (!is_personal(of_values)) return has_leaves_ ? of_values : Field::fixed;
    // Templates fill a property with its own name.
    const std::string_view name = detail::Access::values(store_, record)[0].as_string(buffer_);
    for (std::size_t each = known; each < found.texts.size(); ++each) {
        if (found.texts[each].text == name) found.texts[each].is_searched = false;
    }
    return of_values;
}

void Finder::look_at_values(const detail::Record& record, Field of_values, Findings& found) {
    holder_ = record.id;
    fields_.visit_instance(record, of_values, [&](const Leaf& leaf) { look_at_leaf(leaf, found); });
    holder_.reset();
}

void Finder::look_at_header(const detail::Record& record, Findings& found) {
    fields_.visit_header_record(record, [&](const Leaf& leaf) { look_at_leaf(leaf, found); });
}

void Finder::look_at_leaf(const Leaf& leaf, Findings& found) {
    has_leaves_ = true;
    if (does_all_text_go_ && leaf.field >= Field::free_text && leaf.field <= Field::planned_time) return;
    if (leaf.value.is_string()) return look_at_text(leaf, leaf.value.as_string(buffer_), found);
    if (!leaf.value.is_binary()) look_at_number(leaf, found);
}

void Finder::look_at_text(const Leaf& leaf, std::string_view text, Findings& found) const {
    if (leaf.field == Field::global_id && !guid::is_valid(text)) found.has_malformed_global_ids = true;
    if (leaf.field == Field::global_id || (leaf.field == Field::planned_time && text::is_iso_date_time(text))) return;
    const bool goes_whole = needs_stand_in(leaf, text);
    if (!goes_whole && is_personal(leaf.field)) return;
    const std::vector<PatternMatch> matches = find_patterns(text);
    if (goes_whole) {
        const bool is_searched = leaf.field <= Field::remark || leaf.field == Field::place;
        found.texts.push_back({std::string(text), leaf.field, holder_, true, is_searched && matches.empty(),
                               leaf.is_property_value && leaf.is_distinct});
    }
    std::string_view rest = text;
    for (const PatternMatch& match : matches) {
        found.texts.push_back({std::string(match.text), match.field, holder_, true, match.field == Field::address});
        if (!match.owner.empty()) found.add(match.owner, Field::person);
        // In `Ann Lee <ann@example.org>`, the rest is a name.
        if (goes_whole && leaf.field <= Field::address) found.add({rest.data(), match.text.data()}, leaf.field);
        rest = {match.text.data() + match.text.size(), text.data() + text.size()};
    }
    if (goes_whole && leaf.field <= Field::address && !matches.empty()) found.add(rest, leaf.field);
}

void Finder::look_at_damage(std::string_view damage, Findings& found) const {
    found.add_owners(damage);
    while (!damage.empty()) {
        std::string_view record = text::take_until(damage, ';');
        const std::string head = text::to_upper(text::take_until(record, '('));
        const auto is_of = [&](std::string_view entity) { return head.find(entity) != std::string::npos; };
        if (!is_of("IFCPERSON") && !is_of("IFCORGANIZATION") && !is_of("ADDRESS") && !is_of("FILE_NAME")) continue;
        while (!record.empty()) {
            const std::string_view piece = text::take_until(record, '\'');
            const std::string_view name = piece.substr(0, piece.find_first_of(",()#$"));
            if (!name.empty() && name.front() != '.')
                found.add(name, is_of("IFCPERSON") ? Field::person : Field::remark);
        }
    }
}

Field Finder::field_of_name(const Value& name) {
    constexpr std::size_t most_known = 1U << 16U;
    if (!name.unwrapped().is_string()) return Field::value;
    const std::string_view text = name.as_string(buffer_);
    if (const auto known = known_names_.find(text); known != known_names_.end()) return known->second;
    const Field field = field_named(text);
    if (known_names_.size() < most_known) known_names_.emplace(text, field);
    return field;
}

bool needs_stand_in(const Leaf& leaf, std::string_view text) {
    if (leaf.field == Field::description) return !text::trimmed(text).empty() && technical_part(text).empty();
    if (!is_personal(leaf.field) || text::trimmed(text).empty()) return false;
    // These have their own neutral values, or tell nothing.
    if (leaf.type == "IFCDURATION" && text::is_iso_duration(text)) return false;
    if (leaf.type == "IFCTIME" && text::is_iso_time(text)) return false;
    if (leaf.field == Field::time) return !text::is_iso_date(text) && !text::is_iso_date_time(text);
    if (leaf.field == Field::unknown) return !is_standard_term(text);
    return leaf.field != Field::place || text != "WKT";
}

std::string_view technical_part(std::string_view description) {
    const std::string_view text = text::trimmed(description);
    if (text.size() == 3 && text::is_digit(text[0]) && text[1] == ';' && text::is_digit(text[2])) return description;
    const std::size_t close = description.find(']');
    if (!text::starts_ignoring_case(text, "ViewDefinition") || close == std::string_view::npos) return {};
    return description.substr(0, close + 1);
}

}  // namespace ifcstep::anonymizing
