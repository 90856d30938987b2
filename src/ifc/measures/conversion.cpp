#include <fast_float/fast_float.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>

#include "base/power.hpp"
#include "base/text/ascii.hpp"
#include "ifc/measures/unit.hpp"

namespace ifcstep::ifc {
namespace {

/// Those that a double holds exactly.
constexpr std::array<double, 23> exact_powers_of_ten{1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                     1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                                     1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

/// To at most 15.
double rounded_to_digits(double number, int digits) noexcept {
    const double size = std::abs(number);
    const double limit = exact_powers_of_ten[static_cast<std::size_t>(digits)];
    // The quotient of two exact numbers is rounded just as their decimal would be, and is far quicker to get.
    const auto beyond =
        std::ranges::partition_point(exact_powers_of_ten, [&](double power) { return size * power < limit; });
    if (beyond != exact_powers_of_ten.begin() && beyond != exact_powers_of_ten.end())
        return std::round(number * beyond[-1]) / beyond[-1];
    std::array<char, 32> text{};
    const char* end =
        std::to_chars(text.data(), text.data() + text.size(), number, std::chars_format::scientific, digits - 1).ptr;
    fast_float::from_chars(text.data(), end, number);
    return number;
}

/// The short decimal that `number` would be but for the rounding of terms of this magnitude, else `number`.
double without_rounding_noise(double number, double magnitude, int digits, double roundings) noexcept {
    if (!std::isfinite(number) || (number == std::trunc(number) && std::abs(number) < 1e15)) return number;
    const double noise = roundings * std::numeric_limits<double>::epsilon() * magnitude;
    if (std::abs(number) <= noise) return 0;
    if (magnitude > std::abs(number)) digits -= static_cast<int>(std::log10(magnitude / std::abs(number)));
    const double clean = rounded_to_digits(number, std::max(digits, 1));
    return std::abs(clean - number) <= noise ? clean : number;
}

/// Exporters often build a derived unit from the wrong elements, so its declared type counts first.
bool measure_the_same(const Unit& left, const Unit& right) {
    if (left.type && left.type == right.type) return true;
    if (left.size->dimensions != right.size->dimensions) return false;
    // Angles, solid angles and ratios have no dimensions to tell them apart.
    const auto is_user_defined = [](const Unit& unit) { return !unit.type && unit.instance; };
    return left.size->dimensions != Dimensions{} || left.type == right.type || is_user_defined(left) ||
           is_user_defined(right);
}

}  // namespace

std::optional<Conversion> Conversion::between(const Unit& from, const Unit& to) {
    if (from.type && from.type == to.type && from.type->is_fixed) return Conversion();
    if (from.size && to.size)
        return measure_the_same(from, to) ? std::optional(Conversion(*from.size, *to.size)) : std::nullopt;
    const bool is_same_unit =
        !from.size && !to.size && from.type == to.type && text::equals_ignoring_case(symbol_of(from), symbol_of(to));
    return is_same_unit ? std::optional(Conversion()) : std::nullopt;
}

Conversion::Conversion(const UnitSize& from, const UnitSize& to) noexcept : factor_(from.scale / to.scale) {
    if (!is_same_scale(from.zero, to.zero)) {
        shift_ = (from.zero - to.zero) / to.scale;
        shift_magnitude_ = std::max(std::abs(from.zero), std::abs(to.zero)) / to.scale;
    }
    if (factor_ == 1) return;
    const double power_of_ten = real_power(10., std::round(std::log10(factor_)));
    if (!is_same_scale(factor_, power_of_ten)) return;
    factor_ = power_of_ten;
    is_decimal_ = shift_ == 0;
}

double Conversion::operator()(double amount) const noexcept {
    if (is_identity()) return amount;
    const double result = roughly(amount);
    // Moving the point keeps all 15 digits that a double is good for. Other factors carry errors of their own.
    if (is_decimal_) return without_rounding_noise(result, std::abs(result), 15, 2);
    // The shorter the decimal, the less likely it is chance; so it may also absorb the noise of the way here.
    const double magnitude = std::max(std::abs(result), shift_magnitude_);
    const double shorter = without_rounding_noise(result, magnitude, 9, 12);
    return shorter != result ? shorter : without_rounding_noise(result, magnitude, 13, 3);
}

}  // namespace ifcstep::ifc
