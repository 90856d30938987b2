#include "ops/anonymize/text/global_ids.hpp"

#include <ifcstep/guid.hpp>

#include <algorithm>

#include "base/text/ascii.hpp"
#include "base/text/unicode.hpp"

namespace ifcstep::anonymizing {
namespace {

constexpr std::size_t global_id_size = 22;
constexpr std::size_t shortest_repeated = 8;

constexpr bool is_global_id_digit(char c) noexcept { return text::is_name_part(c) || c == '$'; }

/// Of the UUID that `text` begins with, with hyphens or without; else 0.
std::size_t uuid_size(std::string_view text) noexcept {
    constexpr std::string_view with_hyphens = "xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx";
    constexpr std::size_t digits = 32;
    const auto is_hex = [](char c) { return text::hex_value(c) >= 0; };
    const auto fits = [&](char c, char form) { return form == '-' ? c == '-' : is_hex(c); };
    if (text.size() < digits) return 0;
    if (std::ranges::equal(text.substr(0, with_hyphens.size()), with_hyphens, fits)) return with_hyphens.size();
    const std::string_view bare = text.substr(0, digits);
    return std::ranges::all_of(bare, is_hex) && !std::ranges::all_of(bare, text::is_digit) ? digits : 0;
}

}  // namespace

std::string GlobalIdMap::digits_for(std::string_view global_id) const {
    std::string digits;
    digits.reserve(32);
    for (const std::uint64_t half : {high_(global_id), low_(global_id)}) {
        text::append_hex(digits, static_cast<std::uint32_t>(half >> 32U), 8);
        text::append_hex(digits, static_cast<std::uint32_t>(half), 8);
    }
    // The marks of a random UUID.
    digits[12] = '4';
    digits[16] = text::hex_digits[8 + static_cast<std::size_t>(text::hex_value(digits[16])) % 4];
    return digits;
}

std::string GlobalIdMap::of(std::string_view global_id) const {
    if (guid::is_valid(global_id)) return guid::compress(digits_for(global_id));
    if (global_id.empty()) return {};
    return uuid_size(global_id) == global_id.size() ? of_uuid(global_id) : of_malformed(global_id);
}

std::string GlobalIdMap::of_uuid(std::string_view uuid) const {
    const std::string digits = digits_for(guid::compress(uuid));
    std::string replaced(uuid);
    for (std::size_t next = 0; char& c : replaced) {
        if (c != '-') c = digits[next++];
    }
    return std::ranges::any_of(uuid, text::is_upper) ? replaced : text::to_lower(replaced);
}

std::string GlobalIdMap::of_malformed(std::string_view global_id) const {
    // Shorter ones could not all stay different.
    constexpr std::size_t shortest = 12;
    const std::size_t size = std::max(text::count_characters(global_id), shortest);
    std::string replaced = guid::compress(digits_for(global_id));
    replaced.resize(size, '0');
    if (global_id.front() < '0' || global_id.front() > '3') replaced.front() = 'X';
    if (!std::ranges::all_of(global_id, is_global_id_digit)) replaced.back() = '-';
    return replaced;
}

bool GlobalIdMap::is_of_model(std::string_view text) const {
    return (has_malformed_ ? text.size() >= shortest_repeated : guid::is_valid(text)) && model_.find(text);
}

void GlobalIdMap::find(std::string_view text, std::vector<Substitution>& found) const {
    if (text.size() < shortest_repeated) return;
    if (guid::is_valid(text) || is_of_model(text)) return found.push_back({0, text.size(), of(text)});
    std::size_t run_end = 0;
    for (std::size_t at = 0; at + shortest_repeated <= text.size();) {
        const bool starts_run = at >= run_end;
        for (run_end = std::max(run_end, at); run_end < text.size() && is_global_id_digit(text[run_end]);) ++run_end;
        const std::size_t run = run_end - at;
        std::size_t size = uuid_size(text.substr(at));
        if (size == 0 && starts_run && is_of_model(text.substr(at, run))) size = run;
        if (size == 0 && run >= global_id_size && is_of_model(text.substr(at, global_id_size))) size = global_id_size;
        if (size != 0) found.push_back({at, at + size, of(text.substr(at, size))});
        at += std::max<std::size_t>(size, 1);
    }
}

}  // namespace ifcstep::anonymizing
