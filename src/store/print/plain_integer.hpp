#pragma once

#include <ifcstep/value.hpp>

#include <array>
#include <charconv>
#include <string>

#include "part21/tokens/tokens.hpp"

namespace ifcstep::detail {

template <class Number>
void append_number(std::string& out, Number number) {
    std::array<char, 32> digits;
    const char* end = std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr;
    out.append(digits.data(), static_cast<std::size_t>(end - digits.data()));
}

/// An integer of any size, without a plus sign or leading zeros.
inline void append_plain_integer(std::string& out, const Value& integer) {
    if (const std::optional<std::int64_t> value = integer.if_integer()) return append_number(out, *value);
    const std::string digits = text::without_line_breaks(integer.raw());
    out.append(digits.front() == '-' ? "-" : "").append(digits, digits.find_first_not_of("+-0"));
}

}  // namespace ifcstep::detail
