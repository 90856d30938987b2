#include "part21/shortest.hpp"

#include <array>
#include <bit>
#include <cfloat>
#include <cstdint>
#include <cstdlib>

#include "part21/scan/digits.hpp"

namespace ifcstep::part21 {
namespace {

constexpr auto powers_of_five = [] {
    std::array<std::uint64_t, 19> powers{1};
    for (std::size_t power = 1; power < powers.size(); ++power) powers[power] = 5 * powers[power - 1];
    return powers;
}();

constexpr std::uint64_t ten_to_the(std::size_t power) noexcept { return powers_of_five[power] << power; }

std::uint64_t with_digits_appended(std::uint64_t number, const char* digits, std::size_t count) noexcept {
    for (; count > 8; count -= 8, digits += 8) number = number * ten_to_the(8) + text::few_digits_value(digits, 8);
    return number * ten_to_the(count) + text::few_digits_value(digits, count);
}

}  // namespace

// The text is `decimal` / 10^decimals, and the double near it is `binary` / 2^(shift + decimals). Times
// 2^shift * 10^decimals both are integers, whose difference is small, so it survives the overflow of the products.
bool are_shortest_digits(const char* digits, std::size_t whole, std::size_t decimals) noexcept {
    constexpr int fraction_bits = 52;
    constexpr int exponent_bias = 1023;
    constexpr std::uint64_t leading_one = std::uint64_t{1} << fraction_bits;

    const std::uint64_t decimal =
        with_digits_appended(with_digits_appended(0, digits, whole), digits + whole + 1, decimals);
    // Two roundings leave this at most one double away from the nearest.
    const auto near =
        std::bit_cast<std::uint64_t>(static_cast<double>(decimal) / static_cast<double>(ten_to_the(decimals)));
    const std::uint64_t binary = leading_one + near % leading_one;
    const int shift = exponent_bias + fraction_bits - static_cast<int>((near >> fraction_bits) + decimals);
    // At a power of two the gap between doubles changes.
    if (shift <= 0 || binary < leading_one + 2 || binary >= 2 * leading_one - 2 || FLT_EVAL_METHOD != 0) return false;

    const auto double_gap = static_cast<std::int64_t>(powers_of_five[decimals]);
    const std::int64_t digit_gap = std::int64_t{1} << shift;
    auto error = static_cast<std::int64_t>(binary * powers_of_five[decimals] - (decimal << shift));
    error -= double_gap * (static_cast<int>(2 * error > double_gap) - static_cast<int>(2 * error < -double_gap));

    const std::int64_t to_shorter_below = (digits[whole + decimals] - '0') * digit_gap + error;
    const std::int64_t to_shorter_above = 10 * digit_gap - to_shorter_below;
    return 2 * std::abs(error) < digit_gap && 2 * to_shorter_below > double_gap && 2 * to_shorter_above > double_gap;
}

}  // namespace ifcstep::part21
