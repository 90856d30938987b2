#pragma once

#include <string>
#include <string_view>

namespace ifcstep::text {

/// UTF-8 text without case, accents and other marks. Texts that differ only in case or in their Unicode normalisation
/// give the same, except by compatibility ideographs, and by ligatures that a change of case takes apart.
std::string base_letters(std::string_view text);

/// Normalisation turns most of these into other ideographs.
constexpr bool is_compatibility_ideograph(char32_t code) noexcept {
    return (code >= 0xF900 && code < 0xFB00) || (code >= 0x2F800 && code < 0x2FA20);
}

}  // namespace ifcstep::text
