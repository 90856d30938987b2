#include "ops/anonymize/text/stand_ins.hpp"

#include <algorithm>
#include <array>

#include "base/text/ascii.hpp"
#include "base/text/unicode.hpp"
#include "part21/scan/scan.hpp"
#include "part21/tokens/strings.hpp"
#include "part21/tokens/unbroken.hpp"

namespace ifcstep::anonymizing {
namespace {

bool has_high_byte(std::string_view text) noexcept {
    return std::ranges::any_of(text, [](char c) { return static_cast<unsigned char>(c) >= 0x80; });
}

std::string_view word_for(Field field) noexcept {
    switch (field) {
        case Field::person: return "Person";
        case Field::organization: return "Organization";
        case Field::address: return "Address";
        case Field::project: return "Name";
        case Field::link: return "Link";
        case Field::place:
        case Field::direction: return "Place";
        case Field::time: return "Time";
        default: return "Text";
    }
}

/// Readers stumble over the characters that need an escape, so one of each sort stays.
std::string start_of_stand_in(std::string_view text, Field field) {
    std::string start;
    // Room for a hash.
    start.reserve(32);
    for (const std::string_view prefix : {"Pset_", "Qto_"}) {
        if (text.starts_with(prefix)) start = prefix;
    }
    start += word_for(field);
    if (text.find('\\') != std::string_view::npos) start += '\\';
    if (has_high_byte(text)) start += "\xC3\xA9";
    if (text.find('\'') != std::string_view::npos) start += '\'';
    return start;
}

bool reads_as(std::string token, std::string_view text) {
    const std::size_t size = token.size();
    token.append(text::padding, '\0');
    text::Warnings warnings;
    std::string buffer;
    return text::scan_string(token.data(), token.data() + size, warnings) == token.data() + size &&
           text::string_value(token.data(), buffer) == text;
}

}  // namespace

void StandIns::add(std::string_view text, Field field) {
    if (has(text)) return;
    std::string start = start_of_stand_in(text, field);
    added_.emplace(text, are_numbered_ ? start + std::to_string(added_.size() + 1) : hashed(text, std::move(start)));
}

std::string StandIns::of(std::string_view text) const {
    const auto found = added_.find(text);
    return found != added_.end() ? found->second : hashed(text, start_of_stand_in(text, Field::free_text));
}

std::string StandIns::hashed(std::string_view text, std::string start) const {
    const std::uint64_t hash = hash_(text);
    std::array<char, 17> end{'_'};
    for (std::size_t digit = 1; digit < end.size(); ++digit)
        end[digit] = text::hex_digits[hash >> (64 - 4 * digit) & 15U];
    return std::move(start.append(end.data(), end.size()));
}

bool keep_length_class(std::string_view original, std::string& changed) {
    // A label holds 255 characters, and a text in the header 256.
    constexpr std::size_t label_width = 255;
    if (std::max(original.size(), changed.size()) <= label_width) return true;
    const std::size_t before = std::min(text::count_characters(original), label_width + 2);
    const std::size_t after = text::count_characters(changed);
    if (before > label_width && after < before) changed.append(before - after, '_');
    return before == label_width + 2 || after <= std::max(before, label_width);
}

std::string token_like(std::string_view model_token, std::string_view text) {
    std::string strict;
    strict.reserve(text.size() + 2);
    const auto is_plain = [](char c) { return c >= ' ' && c <= '~' && c != '\'' && c != '\\'; };
    if (std::ranges::all_of(text, is_plain)) return std::move(strict.append("'").append(text).append("'"));
    text::append_string(strict, text);
    if (strict.find('\\') == std::string::npos) return strict;

    text::Warnings habits;
    text::scan_string(model_token.data(), text::known_whole, habits);
    const bool is_raw = has_high_byte(model_token);
    if (!is_raw && !habits.has(text::Fault::lone_backslash)) return strict;
    std::string token = "'";
    std::string escaped;
    for (std::string_view rest = text; !rest.empty();) {
        const char* begin = rest.data();
        const char32_t code = text::take_utf8(rest).value_or(text::replacement_character);
        const std::string_view character(begin, rest.data());
        const bool is_byte = habits.has(text::Fault::not_utf8) && code >= 0xA0 && code <= 0xFF;
        if (is_byte || (code == '\\' && habits.has(text::Fault::lone_backslash))) {
            token += static_cast<char>(code);
        } else if (code >= 0x80 && is_raw && !habits.has(text::Fault::not_utf8)) {
            token += character;
        } else {
            escaped.clear();
            text::append_string(escaped, character);
            token.append(escaped, 1, escaped.size() - 2);
        }
    }
    token += '\'';
    return reads_as(token, text) ? token : strict;
}

}  // namespace ifcstep::anonymizing
