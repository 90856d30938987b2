#include "base/text/dates.hpp"

#include <array>
#include <optional>

#include "base/text/words.hpp"

namespace ifcstep::text {
namespace {

/// Just two digits, and no more than `most`.
std::optional<int> take_two_digits(std::string_view& text, int most) noexcept {
    const std::string_view digits = take_digits(text);
    const std::optional<int> number = digits.size() == 2 ? as_number<int>(digits) : std::nullopt;
    return number && *number <= most ? number : std::nullopt;
}

int days_in_month(int year, int month) noexcept {
    constexpr std::array<int, 12> days = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    const bool is_leap_year = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    return days[static_cast<std::size_t>(month - 1)] + static_cast<int>(month == 2 && is_leap_year);
}

bool take_date(std::string_view& text) noexcept {
    take_prefix(text, "-");
    const std::string_view digits = take_digits(text);
    const bool is_padded_right = digits.size() == 4 || (digits.size() > 4 && digits.front() != '0');
    const std::optional<int> year = is_padded_right && digits != "0000" ? as_number<int>(digits) : std::nullopt;
    const std::optional<int> month = year && take_prefix(text, "-") ? take_two_digits(text, 12) : std::nullopt;
    if (month.value_or(0) == 0 || !take_prefix(text, "-")) return false;
    return take_two_digits(text, days_in_month(*year, *month)).value_or(0) > 0;
}

bool take_fraction(std::string_view& text) noexcept { return !take_prefix(text, ".") || !take_digits(text).empty(); }

bool take_time(std::string_view& text) noexcept {
    if (take_prefix(text, "24:00:00")) return true;
    // The sixtieth second is a leap second.
    return take_two_digits(text, 23) && take_prefix(text, ":") && take_two_digits(text, 59) && take_prefix(text, ":") &&
           take_two_digits(text, 60) && take_fraction(text);
}

bool is_zone_or_nothing(std::string_view text) noexcept {
    if (text.empty() || text == "Z") return true;
    return (take_prefix(text, "+") || take_prefix(text, "-")) && take_two_digits(text, 14) && take_prefix(text, ":") &&
           take_two_digits(text, 59) && text.empty();
}

/// Numbers, each followed by one of `designators`, in their order. Only seconds may have a fraction.
bool is_duration_part(std::string_view text, std::string_view designators) noexcept {
    while (!text.empty()) {
        if (take_digits(text).empty()) return false;
        const bool has_fraction = text.starts_with('.');
        if (!take_fraction(text) || text.empty() || (has_fraction && text.front() != 'S')) return false;
        const std::size_t position = designators.find(text.front());
        if (position == std::string_view::npos) return false;
        designators.remove_prefix(position + 1);
        text.remove_prefix(1);
    }
    return true;
}

}  // namespace

bool is_iso_date(std::string_view text) noexcept { return take_date(text) && is_zone_or_nothing(text); }

bool is_iso_time(std::string_view text) noexcept { return take_time(text) && is_zone_or_nothing(text); }

bool is_iso_date_time(std::string_view text) noexcept {
    return take_date(text) && take_prefix(text, "T") && is_iso_time(text);
}

bool is_iso_duration(std::string_view text) noexcept {
    take_prefix(text, "-");
    if (!take_prefix(text, "P") || text.empty() || text.ends_with('T')) return false;
    const std::string_view days = take_until(text, 'T');
    return is_duration_part(days, "YMD") && is_duration_part(text, "HMS");
}

}  // namespace ifcstep::text
