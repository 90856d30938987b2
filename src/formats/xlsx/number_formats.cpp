#include "formats/xlsx/number_formats.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>

#include "base/text/numbers.hpp"
#include "base/text/words.hpp"
#include "formats/plain/numbers.hpp"
#include "formats/spreadsheet/grid.hpp"

namespace ifcstep::formats {
namespace {

constexpr std::int64_t milliseconds_in_day = 86'400'000;
/// The serial of 10000-01-01.
constexpr double end_of_dates = 2'958'466;

/// The first section of a code in lower case, without its literal texts, colours, conditions and locale.
std::string format_placeholders(std::string_view code) {
    std::string kept;
    while (!code.empty() && code.front() != ';') {
        const char mark = code.front();
        code.remove_prefix(1);
        if (mark == '"') {
            text::take_until(code, '"');
        } else if (mark == '[') {
            const std::string within = text::to_lower(text::take_until(code, ']'));
            if (!within.empty() && within.find_first_not_of("hms") == std::string::npos) kept += 'h';
        } else if (mark == '\\' || mark == '_' || mark == '*') {
            code.remove_prefix(std::min<std::size_t>(code.size(), 1));
        } else {
            kept += text::to_lower(mark);
        }
    }
    return kept;
}

std::string zero_padded(std::int64_t number, std::size_t digits) {
    const std::string bare = std::to_string(number);
    return std::string(digits - std::min(digits, bare.size()), '0') + bare;
}

std::string clock_text(std::int64_t milliseconds) {
    const std::int64_t seconds = milliseconds / 1000;
    const std::string whole =
        zero_padded(seconds / 3600, 2) + ':' + zero_padded(seconds / 60 % 60, 2) + ':' + zero_padded(seconds % 60, 2);
    return milliseconds % 1000 == 0 ? whole : whole + '.' + zero_padded(milliseconds % 1000, 3);
}

std::string calendar_text(std::int64_t serial, DateSystem dates) {
    using namespace std::chrono;
    // Excel counts a 29 February 1900, which there never was.
    constexpr std::int64_t false_leap_day = 60;
    const sys_days origin = dates == DateSystem::from_1904 ? sys_days(year(1904) / 1 / 1)
                            : serial < false_leap_day      ? sys_days(year(1899) / 12 / 31)
                                                           : sys_days(year(1899) / 12 / 30);
    const year_month_day date(origin + days(static_cast<int>(serial)));
    return zero_padded(static_cast<int>(date.year()), 4) + '-' + zero_padded(static_cast<unsigned>(date.month()), 2) +
           '-' + zero_padded(static_cast<unsigned>(date.day()), 2);
}

std::string serial_text(double serial, bool is_time, DateSystem dates) {
    if (serial < 0 || serial >= end_of_dates) return "";
    const std::int64_t milliseconds = std::llround(serial * static_cast<double>(milliseconds_in_day));
    if (is_time) return clock_text(milliseconds);
    const std::string day = calendar_text(milliseconds / milliseconds_in_day, dates);
    return milliseconds % milliseconds_in_day == 0 ? day : day + 'T' + clock_text(milliseconds % milliseconds_in_day);
}

}  // namespace

/// From 27 on they are those of East Asia and Thailand.
NumberFormat builtin_number_format(std::size_t id) noexcept {
    using Kind = NumberFormat::Kind;
    const auto is_in = [=](std::size_t first, std::size_t last) { return id >= first && id <= last; };
    if (id == 49) return {Kind::text};
    if (is_in(9, 10) || is_in(67, 68)) return {Kind::percent};
    if (is_in(18, 21) || is_in(32, 33) || is_in(45, 47) || is_in(75, 76) || is_in(78, 80)) return {Kind::time};
    if (is_in(14, 22) || is_in(27, 36) || is_in(50, 58) || is_in(71, 81)) return {Kind::date};
    return {};
}

NumberFormat number_format_of(std::string_view code) {
    using Kind = NumberFormat::Kind;
    const std::string placeholders = format_placeholders(code);
    const auto has_any = [&](const char* marks) { return placeholders.find_first_of(marks) != std::string::npos; };
    if (placeholders == "@") return {Kind::text};
    if (has_any("%")) return {Kind::percent};
    if (code.size() > 1 && code.size() <= UINT8_MAX && code.find_first_not_of('0') == std::string_view::npos)
        return {Kind::padded, static_cast<std::uint8_t>(code.size())};
    // Only the fraction of a second has digits in a date.
    const bool has_digits = has_any("#?") || (has_any("0") && placeholders.find("s.0") == std::string::npos);
    if (has_digits) return {};
    if (has_any("yd")) return {Kind::date};
    if (has_any("hs")) return {Kind::time};
    return {has_any("m") ? Kind::date : Kind::plain};
}

std::string formatted_number(double number, NumberFormat format, DateSystem dates) {
    using Kind = NumberFormat::Kind;
    const bool is_moderate = std::abs(number) < 1e15;
    switch (format.kind) {
        case Kind::percent: return is_moderate ? text::real_text(rounded(100 * number, most_cell_digits)) + '%' : "";
        case Kind::padded:
            if (!is_moderate || number < 0 || number != std::trunc(number)) return "";
            return zero_padded(static_cast<std::int64_t>(number), format.digits);
        case Kind::date:
        case Kind::time: return serial_text(number, format.kind == Kind::time, dates);
        default: return "";
    }
}

}  // namespace ifcstep::formats
