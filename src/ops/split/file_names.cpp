#include "ops/split/file_names.hpp"

#include <algorithm>
#include <array>
#include <optional>

#include "base/text/ascii.hpp"
#include "base/text/base_letters.hpp"
#include "base/text/concat.hpp"
#include "base/text/unicode.hpp"

namespace ifcstep::splitting {
namespace {

bool is_safe_in_file_name(char32_t code) {
    const auto is_within = [&](char32_t first, char32_t last) { return code >= first && code <= last; };
    if (code < 0x7F)
        return code >= ' ' && std::string_view(R"(<>:"/\|?*)").find(static_cast<char>(code)) == std::string_view::npos;
    const bool is_control = is_within(0x7F, 0x9F);
    // They would disguise the name, and macOS ignores some of them.
    const bool is_invisible =
        is_within(0x200B, 0x200F) || is_within(0x2028, 0x202E) || is_within(0x2060, 0x206F) || code == 0xFEFF;
    const bool is_no_character = is_within(0xFDD0, 0xFDEF) || (code & 0xFFFEU) == 0xFFFE;
    return !is_control && !is_invisible && !is_no_character && !text::is_compatibility_ideograph(code);
}

/// Windows opens a device for these, whatever follows a dot.
bool names_device(std::string_view stem) {
    std::string word = text::to_lower(stem.substr(0, stem.find('.')));
    word.erase(word.find_last_not_of(' ') + 1);
    constexpr std::array<std::string_view, 6> plain{"con", "prn", "aux", "nul", "conin$", "conout$"};
    if (std::ranges::count(plain, word) > 0) return true;
    if (!word.starts_with("com") && !word.starts_with("lpt")) return false;
    const std::string_view number = std::string_view(word).substr(3);
    constexpr std::array<std::string_view, 3> superscripts{"\xC2\xB9", "\xC2\xB2", "\xC2\xB3"};
    return (number.size() == 1 && text::is_digit(number[0])) || std::ranges::count(superscripts, number) > 0;
}

std::string safe_stem(std::string_view title) {
    // Systems allow 255 bytes, but some store accents apart, and Windows limits the whole path.
    constexpr std::size_t most_bytes = 100;
    std::string stem;
    title.remove_prefix(std::min(title.size(), title.find_first_not_of(' ')));
    while (!title.empty() && stem.size() < most_bytes) {
        const std::optional<char32_t> code = text::take_utf8(title);
        text::append_utf8(stem, code && is_safe_in_file_name(*code) ? *code : U'_');
    }
    stem.erase(stem.find_last_not_of(". ") + 1);
    if (stem.empty()) return "unnamed";
    // A dot would hide the file, and a dash make its name an option.
    if (stem.front() == '.' || stem.front() == '-' || names_device(stem)) stem.insert(0, 1, '_');
    return stem;
}

}  // namespace

std::string FileNames::take(std::string_view title) {
    const std::string stem = safe_stem(title);
    const auto [entry, is_new] = taken_.try_emplace(text::base_letters(stem), 1);
    if (is_new) return stem + ".ifc";
    for (std::size_t& number = entry->second;;) {
        const std::string numbered = text::concat(stem, " (", ++number, ')');
        if (taken_.try_emplace(text::base_letters(numbered), 1).second) return numbered + ".ifc";
    }
}

}  // namespace ifcstep::splitting
