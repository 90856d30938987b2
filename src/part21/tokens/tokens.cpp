#include "part21/tokens/tokens.hpp"

#include <algorithm>
#include <limits>

#include "part21/tokens/unbroken.hpp"

namespace ifcstep::text {
namespace {

bool accept_name(Unbroken& text, Warnings& warnings) noexcept {
    if (!text.accept_if(is_name_start)) return false;
    for (text.accept_while(is_name_part); text.accept('-'); text.accept_while(is_name_part)) {
        warnings.add(Fault::odd_name, text.position() - 1);
    }
    return true;
}

}  // namespace

const char* scan_keyword(const char* at, Warnings& warnings) noexcept {
    Unbroken text(at);
    text.accept('!');
    return accept_name(text, warnings) ? text.position() : nullptr;
}

const char* scan_enumeration(const char* at, Warnings& warnings) noexcept {
    Unbroken text(at);
    return text.accept('.') && accept_name(text, warnings) && text.accept('.') ? text.position() : nullptr;
}

const char* scan_binary(const char* at, Warnings& warnings) noexcept {
    Unbroken text(at);
    if (!text.accept('"')) return nullptr;
    if (text.peek() < '0' || text.peek() > '3') warnings.add(Fault::odd_binary, at);
    while (hex_value(text.peek()) >= 0) {
        if (is_lower(text.take())) warnings.add(Fault::lower_case_hex, text.position() - 1);
    }
    return text.accept('"') ? text.position() : nullptr;
}

const char* scan_external(const char* at) noexcept {
    Unbroken text(at);
    const bool is_value = text.accept('@');
    if (is_value && text.accept_while(is_digit) > 0) return text.position();
    if (!(is_value || text.accept('#')) || !text.accept_if(is_name_start)) return nullptr;
    text.accept_while(is_name_part);
    return text.position();
}

IdToken scan_id(const char* at) noexcept {
    Unbroken text(at);
    if (!text.accept('#') || !is_digit(text.peek())) return {};
    Id id = 0;
    bool overflows = false;
    while (is_digit(text.peek())) {
        constexpr Id most = std::numeric_limits<Id>::max();
        const auto digit = static_cast<Id>(text.take() - '0');
        if (id >= most / 10) [[unlikely]]
            overflows |= id > most / 10 || digit > most % 10;
        id = id * 10 + digit;
    }
    return {text.position(), overflows ? std::nullopt : std::optional(id)};
}

std::string without_line_breaks(std::string_view token) {
    std::string joined(token);
    std::erase_if(joined, is_line_break);
    return joined;
}

std::string plain_name(std::string_view token) { return to_upper(without_line_breaks(token)); }

bool is_name(std::string_view name) noexcept {
    return !name.empty() && is_name_start(name.front()) && std::all_of(name.begin(), name.end(), is_name_part);
}

}  // namespace ifcstep::text
