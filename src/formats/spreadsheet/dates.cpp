#include "formats/spreadsheet/dates.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <vector>

#include "base/power.hpp"
#include "base/text/ascii.hpp"
#include "base/text/words.hpp"

namespace ifcstep::formats {
namespace {

/// The abbreviations of the larger European languages, in lower case.
constexpr std::array<std::string_view, 12> month_names = {" jan janv ene gen sty ",
                                                          " feb f\u00E9vr fev lut ",
                                                          " mar m\u00E4r mrz mars mrt ",
                                                          " apr avr abr kwi ",
                                                          " may mai mei mag maj ",
                                                          " jun juin giu cze ",
                                                          " jul juil lug lip ",
                                                          " aug ao\u00FBt ago sie ",
                                                          " sep sept set wrz ",
                                                          " oct okt ott out ",
                                                          " nov lis ",
                                                          " dec dez d\u00E9c dic gru "};

struct DatePart {
    int number = 0;
    /// 0 for the name of a month.
    std::size_t digits = 0;
};

struct TimeOfDay {
    double seconds = 0;
    /// Of the last digit, in seconds.
    double resolution = 60;
};

struct Moment {
    std::vector<DatePart> date;
    char separator = 0;
    std::optional<TimeOfDay> time;
    bool has_iso_t = false;

    bool is_year_first() const { return date.size() == 3 && date[0].digits == 4; }
    bool has_month_name() const { return std::ranges::find(date, 0U, &DatePart::digits) != date.end(); }
};

bool take_one_of(std::string_view& text, std::string_view characters) {
    if (text.empty() || characters.find(text.front()) == std::string_view::npos) return false;
    text.remove_prefix(1);
    return true;
}

std::optional<DatePart> take_number(std::string_view& text) {
    const std::string_view digits = text::take_digits(text);
    const std::optional<int> number = text::as_number<int>(digits);
    return number ? std::optional(DatePart{*number, digits.size()}) : std::nullopt;
}

std::optional<DatePart> take_month(std::string_view& text) {
    const std::string_view word = text.substr(0, text.find_first_of("-/. "));
    const std::string key = ' ' + text::to_lower(word) + ' ';
    for (std::size_t month = 0; month < month_names.size(); ++month) {
        if (month_names[month].find(key) == std::string_view::npos) continue;
        text.remove_prefix(word.size());
        return DatePart{static_cast<int>(month) + 1, 0};
    }
    return std::nullopt;
}

/// All of `text`: `13:56`, `01:56:51 PM`, `23:51:39.574`.
std::optional<TimeOfDay> read_time(std::string_view text) {
    const auto hours = take_number(text);
    const auto minutes = hours && take_one_of(text, ":") ? take_number(text) : std::nullopt;
    if (!minutes) return std::nullopt;
    TimeOfDay time{minutes->number * 60.0, 60};
    if (const auto seconds = take_one_of(text, ":") ? take_number(text) : std::nullopt) {
        time = {time.seconds + seconds->number, 1};
        if (const auto fraction = take_one_of(text, ".,") ? take_number(text) : std::nullopt) {
            time.resolution = real_power(10.0, -static_cast<double>(fraction->digits));
            time.seconds += fraction->number * time.resolution;
        }
    }
    text = text::trimmed(text);
    if (!text.empty() && text != "AM" && text != "PM") return std::nullopt;
    time.seconds += 3600.0 * (text.empty() ? hours->number : hours->number % 12 + (text == "PM" ? 12 : 0));
    return time;
}

std::optional<Moment> read_moment(std::string_view text) {
    Moment moment;
    moment.time = read_time(text);
    if (moment.time) return moment;
    while (!text.empty() && moment.date.size() < 3) {
        std::optional<DatePart> part = take_number(text);
        if (!part) part = take_month(text);
        if (!part) return std::nullopt;
        moment.date.push_back(*part);
        if (moment.date.size() == 3 || text.empty()) break;
        moment.separator = text.front();
        if (!take_one_of(text, "-/. ")) return std::nullopt;
        take_one_of(text, " ");
    }
    if (moment.date.size() < 2 || (moment.separator == ' ' && !moment.has_month_name())) return std::nullopt;
    if (text.empty()) return moment;
    moment.has_iso_t = text.front() == 'T';
    if (take_one_of(text, "T ")) moment.time = read_time(text);
    return moment.time ? std::optional(moment) : std::nullopt;
}

bool is_same_year(DatePart left, DatePart right) {
    return left.digits == 4 && right.digits == 4 ? left.number == right.number
                                                 : left.number % 100 == right.number % 100;
}

bool is_day_and_month(int first, int second) {
    const auto [least, most] = std::minmax(first, second);
    return least >= 1 && least <= 12 && most <= 31;
}

/// `1/2/24`, `01.02.24` and `1.2.2024`, but not the likes of a version, `1.2.24`.
bool has_spreadsheet_form(const Moment& cell) {
    const std::vector<DatePart>& date = cell.date;
    if (date.size() != 3 || !is_day_and_month(date[0].number, date[1].number)) return false;
    const bool is_padded = date[0].digits != 1 && date[1].digits != 1;
    return date[2].digits == 4 ||
           (date[2].digits == 2 && (is_padded || cell.separator == '/' || cell.has_month_name()));
}

/// A spreadsheet completes `1/2` with the present year, and `1/2024` with the first day.
bool is_completed_date(const Moment& cell, DatePart first, DatePart second) {
    constexpr int earliest_present_year = 20;
    const std::vector<DatePart>& date = cell.date;
    const auto is_pair = [&](DatePart left, DatePart right) {
        return left.number == first.number && is_same_year(right, second);
    };
    if (date.size() == 2) return cell.has_month_name() && (is_pair(date[0], date[1]) || is_pair(date[1], date[0]));
    if (cell.is_year_first()) return is_pair(date[1], date[2]) || is_pair(date[2], date[1]);
    if (!has_spreadsheet_form(cell)) return false;
    if (is_pair(date[0], date[1]) && date[2].number % 100 >= earliest_present_year) return true;
    return second.number > 31 && date[0].number * date[1].number == first.number && is_same_year(date[2], second);
}

bool is_same_date(const Moment& cell, const Moment& original) {
    const std::vector<DatePart>& now = cell.date;
    const std::vector<DatePart>& before = original.date;
    if (now.empty() || before.empty()) return now.empty() && before.empty();
    if (before.size() == 2) return is_completed_date(cell, before[0], before[1]);
    if (now.size() != 3) return false;
    const auto same = [&](std::size_t here, std::size_t there) { return now[here].number == before[there].number; };
    if (cell.is_year_first()) {
        // Whoever turns a date into ISO's form means it, unless it was nearly that.
        const bool is_plausible = is_day_and_month(now[1].number, now[2].number) && now[1].digits + now[2].digits == 4;
        return original.is_year_first() && is_plausible && same(0, 0) && same(1, 1) && same(2, 2);
    }
    if (!has_spreadsheet_form(cell)) return false;
    if (!original.is_year_first()) return same(0, 0) && same(1, 1) && is_same_year(now[2], before[2]);
    return is_same_year(now[2], before[0]) && ((same(0, 1) && same(1, 2)) || (same(0, 2) && same(1, 1)));
}

bool is_same_time(const Moment& cell, const Moment& original) {
    if (cell.has_iso_t && !original.has_iso_t) return false;
    const TimeOfDay before = original.time.value_or(TimeOfDay());
    if (!cell.time) return !original.time || (before.seconds == 0 && !cell.is_year_first());
    if (cell.time->resolution <= before.resolution) return std::abs(cell.time->seconds - before.seconds) < 1e-10;
    // Beside a date in a local form the seconds are not shown; elsewhere only their fraction is cut.
    const bool may_be_cut = cell.time->resolution < 1 || (!cell.date.empty() && !cell.has_iso_t);
    return may_be_cut && std::abs(cell.time->seconds - before.seconds) < cell.time->resolution;
}

}  // namespace

bool is_reformatted_date(std::string_view cell, std::string_view original) {
    const std::optional<Moment> now = read_moment(cell);
    const std::optional<Moment> before = now ? read_moment(original) : std::nullopt;
    return before && is_same_date(*now, *before) && is_same_time(*now, *before);
}

}  // namespace ifcstep::formats
