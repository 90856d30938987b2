#include <algorithm>
#include <cmath>

#include "base/text/words.hpp"
#include "ops/anonymize/position.hpp"

namespace ifcstep::anonymizing {
namespace {

bool has_within(const std::vector<double>& sorted, double number, double tolerance) {
    const auto next = std::ranges::lower_bound(sorted, number - tolerance);
    return next != sorted.end() && *next <= number + tolerance;
}

bool is_multiple(double number, double step) { return std::abs(std::remainder(number, step)) < step * 1e-6; }

}  // namespace

void RemovedCoordinates::add_length(double length) {
    constexpr double foot = 0.3048;
    if (!std::isfinite(length)) return;
    // A value that is round in its own unit is no more telling in another.
    const double size = std::abs(length);
    const bool is_telling = size >= 10 && !is_multiple(size, size < 1e4 ? 0.5 : 100);
    for (const double factor : {1., 1e3, 1e-3, foot, 1 / foot}) {
        if (is_telling && size * factor >= (factor == 1 ? 10 : 1e4)) exact_.push_back(size * factor);
        if (size >= 1e4 && size * factor >= 1e4) on_map_.push_back(size * factor);
    }
}

void RemovedCoordinates::add_degrees(double degrees) {
    if (std::isfinite(degrees) && degrees != 0) degrees_.push_back(std::abs(degrees));
}

void RemovedCoordinates::sort() {
    for (std::vector<double>* numbers : {&exact_, &on_map_, &degrees_}) std::ranges::sort(*numbers);
}

bool RemovedCoordinates::is_repeated(double number) const {
    const double size = std::abs(number);
    if (!std::isfinite(size)) return false;
    // Four decimals of a degree are ten metres.
    return has_within(exact_, size, size * 1e-6) || (has_within(degrees_, size, 1e-4) && !is_multiple(size, 0.001));
}

bool RemovedCoordinates::is_near(double number) const {
    return std::isfinite(number) && has_within(on_map_, std::abs(number), std::abs(number) * 0.01);
}

void RemovedCoordinates::find(std::string_view text, std::vector<Substitution>& found) const {
    constexpr std::size_t shortest = 6;
    if (exact_.empty() && on_map_.empty() && degrees_.empty()) return;
    for (std::string_view rest = text; rest.size() >= shortest;) {
        if (!text::is_digit(rest.front())) {
            rest.remove_prefix(1);
            continue;
        }
        const std::size_t begin = text.size() - rest.size();
        const std::size_t whole_digits = text::take_digits(rest).size();
        const bool has_decimals = rest.size() > 1 && (rest[0] == '.' || rest[0] == ',') && text::is_digit(rest[1]);
        const std::string_view after_whole = rest;
        if (has_decimals) text::take_digits(rest = rest.substr(1));
        const std::size_t end = text.size() - rest.size();
        if (end - begin < shortest) continue;
        std::string written(text.substr(begin, end - begin));
        if (has_decimals) written[whole_digits] = '.';
        const double number = text::as_number<double>(written).value_or(0);
        // Without decimals, a large number is more often an element's id.
        if (is_repeated(number) || (has_decimals && number >= 1e5 && is_near(number))) {
            // `458657,5438232` is two numbers.
            const bool is_pair = has_decimals && after_whole[0] == ',' && rest.starts_with('.');
            if (is_pair) text::take_digits(rest = rest.substr(1));
            found.push_back({begin, text.size() - rest.size(), "0"});
        }
    }
}

}  // namespace ifcstep::anonymizing
