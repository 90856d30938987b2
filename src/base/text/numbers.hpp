#pragma once

// Numbers to text, whatever the locale.

#include <array>
#include <charconv>
#include <cmath>
#include <string>

namespace ifcstep::text {

/// `format` is what `std::to_chars` takes after the number. Without a precision, a real gets the fewest digits that
/// read back the same.
template <class Number, class... Format>
void append_number(std::string& out, Number number, Format... format) {
    // Room for the largest real in fixed notation, with 255 decimals.
    std::array<char, 600> digits;
    const char* end = std::to_chars(digits.data(), digits.data() + digits.size(), number, format...).ptr;
    out.append(digits.data(), static_cast<std::size_t>(end - digits.data()));
}

template <class Number, class... Format>
std::string number_text(Number number, Format... format) {
    std::string out;
    append_number(out, number, format...);
    return out;
}

/// Fixed notation for zero and for sizes from `least` up to `limit`, and scientific for the rest.
inline std::chars_format notation_for(double real, double least, double limit) noexcept {
    const double size = std::abs(real);
    return size == 0 || (size >= least && size < limit) ? std::chars_format::fixed : std::chars_format::scientific;
}

/// A real for people: the fewest digits that read back the same, with an exponent only where it is huge or tiny.
inline std::string real_text(double real) { return number_text(real, notation_for(real, 1e-6, 1e15)); }

}  // namespace ifcstep::text
