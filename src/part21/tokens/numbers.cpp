#include "part21/tokens/numbers.hpp"

#include <fast_float/fast_float.h>

#include <array>
#include <cfloat>
#include <charconv>
#include <cmath>
#include <limits>

#include "base/compiler.hpp"
#include "part21/scan/digits.hpp"
#include "part21/tokens/tokens.hpp"
#include "part21/tokens/unbroken.hpp"

namespace ifcstep::text {
namespace {

constexpr bool is_sign(char c) noexcept { return c == '-' || c == '+'; }

/// Whether a plain reading of a number that stops here has seen all of it.
constexpr bool ends_number(char c) noexcept { return c == ',' || c == ')' || c == ' '; }

/// What C libraries print: `1.#INF`, `1.#QNAN0`, `nan(ind)`, `Infinity`. Exporters then add a point.
bool accept_non_finite(Unbroken& text) noexcept {
    Unbroken ahead = text;
    if (ahead.accept("1.#")) {
        const auto accept = [&](std::string_view word) { return ahead.accept_any_case(word); };
        if (!accept("INF") && !accept("IND") && !accept("QNAN") && !accept("SNAN")) return false;
        ahead.accept_while(is_digit);
    } else {
        if (ahead.accept_any_case("NAN")) {
            Unbroken cause = ahead;
            if (cause.accept('(') && cause.accept_while(is_name_part) > 0 && cause.accept(')')) ahead = cause;
        } else if (!ahead.accept_any_case("INFINITY") && !ahead.accept_any_case("INF")) {
            return false;
        }
        if (is_name_part(ahead.peek()) || ahead.peek() == '(') return false;
        ahead.accept('.');
    }
    text = ahead;
    return true;
}

/// As `from_chars` wants it.
std::string plain_number(const char* at, const char* end) {
    std::string plain = plain_name({at, end});
    return plain.front() == '+' ? plain.substr(1) : plain;
}

std::optional<std::int64_t> spelled_integer(const char* at, const char* end) {
    const std::string plain = plain_number(at, end);
    std::int64_t value = 0;
    const bool fits = std::from_chars(plain.data(), plain.data() + plain.size(), value).ec == std::errc();
    return fits ? std::optional(value) : std::nullopt;
}

double spelled_real(const char* at, const char* end) {
    const std::string plain = plain_number(at, end);
    if (plain.find("INF") != std::string::npos) return plain.front() == '-' ? -HUGE_VAL : HUGE_VAL;
    if (plain.find('N') != std::string::npos) return std::numeric_limits<double>::quiet_NaN();
    double value = 0;
    fast_float::from_chars(plain.data(), plain.data() + plain.size(), value);
    return value;
}

const char* end_of_number(const char* at) {
    Warnings known;
    return scan_number(at, known).end;
}

IFCSTEP_NOINLINE bool convert_any_integer(const char* at, std::int64_t& value) {
    const std::optional<std::int64_t> spelled = spelled_integer(at, end_of_number(at));
    value = spelled.value_or(0);
    return spelled.has_value();
}

IFCSTEP_NOINLINE double any_real(const char* at) {
    double value = 0;
    const char* end = fast_float::from_chars(at, at + padding, value).ptr;
    return ends_number(*end) ? value : spelled_real(at, end_of_number(at));
}

/// The digits of a real that are converted at once.
constexpr std::size_t quick_digits = 16;
/// All those that a double holds exactly.
constexpr auto powers_of_ten = [] {
    std::array<double, 23> powers{1};
    for (std::size_t power = 1; power < powers.size(); ++power) powers[power] = 10 * powers[power - 1];
    return powers;
}();

/// Passes the exponent that begins at `at`, up to three digits of it.
int take_exponent(const char*& at) noexcept {
    const bool is_negative = *++at == '-';
    at += static_cast<int>(is_sign(*at));
    int size = 0;
    for (const char* const limit = at + 3; at != limit && is_digit(*at); ++at) size = 10 * size + (*at - '0');
    return is_negative ? -size : size;
}

}  // namespace

NumberToken scan_number(const char* at, Warnings& warnings) {
    Unbroken text(at);
    text.accept_if(is_sign);
    if (accept_non_finite(text)) {
        warnings.add(Fault::not_finite, at);
        return {text.position(), true};
    }

    const std::size_t whole_digits = text.accept_while(is_digit);
    const bool has_point = text.accept('.');
    if (whole_digits + text.accept_while(is_digit) == 0) return {};
    bool is_odd = whole_digits == 0;
    std::size_t exponent_digits = 0;
    if (to_upper(text.peek()) == 'E') {
        is_odd |= text.take() == 'e' || !has_point;
        text.accept_if(is_sign);
        exponent_digits = text.accept_while(is_digit);
        if (exponent_digits == 0) return {};
        is_odd |= text.accept('.');
    }

    const NumberToken token{text.position(), has_point || exponent_digits > 0};
    if (is_odd) warnings.add(Fault::odd_real, at);
    if (whole_digits <= safe_digits && exponent_digits <= 2) return token;
    if (token.is_real && std::isinf(spelled_real(at, token.end))) warnings.add(Fault::real_overflow, at);
    if (!token.is_real && !spelled_integer(at, token.end)) warnings.add(Fault::integer_overflow, at);
    return token;
}

bool convert_integer(const char* at, std::int64_t& value) {
    const char* first = at + static_cast<int>(*at == '-');
    const std::size_t count = leading_digits(first);
    if (count == 0 || !ends_number(first[count])) return convert_any_integer(at, value);
    const auto magnitude = static_cast<std::int64_t>(digits_value(first, count));
    value = first == at ? magnitude : -magnitude;
    return true;
}

double real_value(const char* at) {
    const NumberStops stops(at);
    // A zero before the point would take the place of a digit that counts.
    const std::size_t skipped = stops.sign + static_cast<std::size_t>(at[stops.sign] == '0');
    const std::size_t whole = stops.first - skipped;
    const std::size_t count = stops.second - skipped - 1;
    if (at[stops.first] != '.' || count > quick_digits) return any_real(at);
    std::size_t power = quick_digits - whole;
    if (const char* end = at + stops.second; !ends_number(*end)) {
        // A power that would be negative wraps around, and is too large as well.
        if (*end == 'E') power -= static_cast<std::size_t>(take_exponent(end));
        if (!ends_number(*end) || power >= powers_of_ten.size()) return any_real(at);
    }

    // Where a double holds both numbers exactly, one division rounds correctly (Clinger, 1990).
    // It holds all below 2^53, and the even ones up to 10^16.
    const std::uint64_t significand = sixteen_digits_value(at + skipped, whole, count);
    if ((significand >> std::numeric_limits<double>::digits & significand) != 0 || FLT_EVAL_METHOD != 0)
        return any_real(at);
    const double magnitude = static_cast<double>(static_cast<std::int64_t>(significand)) / powers_of_ten[power];
    return std::bit_cast<double>(std::bit_cast<std::uint64_t>(magnitude) | std::uint64_t{stops.sign} << 63U);
}

}  // namespace ifcstep::text
