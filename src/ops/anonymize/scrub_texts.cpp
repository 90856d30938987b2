#include <ifcstep/guid.hpp>

#include <algorithm>

#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "base/text/dates.hpp"
#include "ops/anonymize/findings.hpp"
#include "ops/anonymize/scrubber.hpp"
#include "ops/anonymize/text/folding.hpp"
#include "ops/anonymize/text/patterns.hpp"
#include "ops/anonymize/text/vocabulary.hpp"

namespace ifcstep::anonymizing {
namespace {

/// Of two that overlap, the first takes the place of both.
std::string substituted(std::string_view text, std::vector<Substitution>& parts) {
    std::ranges::stable_sort(parts, [](const Substitution& left, const Substitution& right) {
        return left.begin != right.begin ? left.begin < right.begin : left.end > right.end;
    });
    std::string out;
    std::size_t done = 0;
    for (const Substitution& part : parts) {
        if (part.begin >= done) out.append(text.substr(done, part.begin - done)).append(part.text);
        done = std::max(done, part.end);
    }
    return out.append(text.substr(done));
}

/// `en`, `de-CH`, `EUR`: too short to hide anything in.
bool is_code(std::string_view text) {
    const auto is_letters = [](std::string_view part) { return std::ranges::all_of(part, text::is_letter); };
    const std::size_t hyphen = std::min(text.find('-'), text.size());
    return hyphen <= 3 && text.size() - hyphen <= 3 && is_letters(text.substr(0, hyphen));
}

/// Whether it has a meaning for rules or readers, where it stands.
bool is_meaningful(const Leaf& leaf, std::string_view text) {
    if (leaf.type == "IFCLANGUAGEID" || leaf.field == Field::code) return is_code(text);
    if (leaf.field == Field::term) return is_standard_phrase(text);
    return (leaf.field == Field::name || leaf.field == Field::item) && is_standard_term(text);
}

bool has_only_common_words(std::string_view text) {
    return std::ranges::none_of(folded_words(text), [](const std::string& word) {
        return word.size() > 2 && commonness_of(word) == Commonness::rare;
    });
}

}  // namespace

std::string Scrubber::counted(Field field, std::string text) const {
    tally_.count(field == Field::direction ? Field::place : field == Field::description ? Field::unknown : field);
    return text;
}

std::optional<std::string> Scrubber::text_for(const Leaf& leaf, std::string_view text, Id holder) const {
    if (text::trimmed(text).empty()) return std::nullopt;
    if (leaf.field == Field::global_id) return for_global_id(text);
    if (needs_stand_in(leaf, text)) return counted(leaf.field, survey_.stand_ins.of(text));
    if (leaf.is_property_value && leaf.is_distinct && survey_.personal_items.contains(text))
        return counted(Field::value, survey_.stand_ins.of(text));
    if (leaf.type == "IFCDURATION" && text::is_iso_duration(text)) return std::nullopt;
    const bool is_dated = leaf.field == Field::time || leaf.field == Field::planned_time;
    if (is_dated ? text::is_iso_date_time(text) || text::is_iso_date(text)
                 : leaf.type == "IFCTIME" && text::is_iso_time(text))
        return for_time(leaf, text);
    if (is_personal(leaf.field)) return std::nullopt;
    if (leaf.field == Field::description) return for_description(text);
    if (leaf.field == Field::image_format && (text == "BMP" || text == "GIF" || text == "JPG" || text == "PNG"))
        return "PNG";
    // The schema's name decides how the file is read.
    if (leaf.field == Field::fixed &&
        (text == model_.schema_name() || text::starts_ignoring_case(text, "IFC") || model_.find_schema() == nullptr))
        return std::nullopt;
    if (!options_.all_text) return without_repeats(leaf, text, holder);
    return is_meaningful(leaf, text) ? std::nullopt : for_free_text(text);
}

std::optional<std::string> Scrubber::for_global_id(std::string_view text) const {
    if (!options_.global_ids) {
        if (guid::is_valid(text)) return std::nullopt;
        // A malformed one is a text like any other.
        std::vector<Substitution> names;
        survey_.names.find(text, folded(text), names);
        if (!options_.all_text && names.empty() && find_patterns(text).empty()) return std::nullopt;
    }
    return counted(Field::global_id, global_ids_.of(text));
}

std::optional<std::string> Scrubber::for_time(const Leaf& leaf, std::string_view text) const {
    if (leaf.is_distinct || (leaf.field != Field::time && !options_.all_text)) return std::nullopt;
    return counted(Field::time, text::is_iso_date(text)        ? "1970-01-01"
                                : text::is_iso_date_time(text) ? "1970-01-01T00:00:00"
                                                               : "00:00:00");
}

std::optional<std::string> Scrubber::for_description(std::string_view text) const {
    const std::string_view kept = technical_part(text);
    if (options_.all_text && !has_only_common_words(kept))
        return counted(Field::free_text, text::concat("ViewDefinition [", survey_.stand_ins.of(kept), ']'));
    if (auto scrubbed = without_repeats({}, kept, 0)) return scrubbed;
    return kept == text ? std::nullopt : std::optional(counted(Field::description, std::string(kept)));
}

std::optional<std::string> Scrubber::for_free_text(std::string_view text) const {
    // A text that names an object must still do so.
    if (global_ids_.is_of_model(text)) return for_global_id(text);
    return counted(Field::free_text, survey_.stand_ins.of(text));
}

std::optional<std::string> Scrubber::without_repeats(const Leaf& leaf, std::string_view text, Id holder) const {
    const std::uint64_t hash = hash_(text);
    std::atomic<std::uint64_t>& harmless = harmless_[hash & (harmless_.size() - 1)];
    if (harmless.load(std::memory_order_relaxed) == hash) return std::nullopt;
    if (text.size() > NameSearch::longest_name && survey_.stand_ins.has(text))
        return counted(Field::value, survey_.stand_ins.of(text));
    std::vector<Substitution> parts;
    if (options_.global_ids) global_ids_.find(text, parts);
    for (const PatternMatch& match : find_patterns(text)) {
        const auto begin = static_cast<std::size_t>(match.text.data() - text.data());
        parts.push_back({begin, begin + match.text.size(), survey_.stand_ins.of(match.text)});
    }
    std::string plain;
    fold(text, plain);
    survey_.names.find(text, plain, parts);
    survey_.coordinates.find(text, parts);
    const std::string_view resemblance = resemblance_of(text, plain);
    if (parts.empty() && resemblance.empty()) {
        harmless.store(hash, std::memory_order_relaxed);
        return std::nullopt;
    }
    if (is_meaningful(leaf, text)) return std::nullopt;
    if (parts.empty()) {
        tally_.add_kept(holder, text, resemblance);
        return std::nullopt;
    }
    if (global_ids_.is_of_model(text)) return for_global_id(text);

    std::string scrubbed = substituted(text, parts);
    if (!keep_length_class(text, scrubbed)) scrubbed = survey_.stand_ins.of(text);
    if (const std::string_view rest = resemblance_of(scrubbed, folded(scrubbed)); !rest.empty())
        tally_.add_kept(holder, scrubbed, rest);
    return counted(Field::value, std::move(scrubbed));
}

}  // namespace ifcstep::anonymizing
