#include <algorithm>
#include <array>
#include <cmath>

#include "base/text/concat.hpp"
#include "ops/anonymize/scrubber.hpp"
#include "part21/print.hpp"

namespace ifcstep::anonymizing {
namespace {

/// One grey pixel.
constexpr std::string_view blank_png =
    "89504E470D0A1A0A0000000D49484452000000010000000108000000003A7E9B55"
    "0000000A49444154789C636800000082008177CD72B60000000049454E44AE426082";

std::string blank_binary(const Leaf& leaf) {
    std::string digits = leaf.value.as_binary();
    if (digits.size() < 2) return text::concat('"', digits, '"');
    const bool has_whole_bytes = digits.front() == '0' && digits.size() % 2 == 1;
    if (leaf.field == Field::image_file && has_whole_bytes) return text::concat("\"0", blank_png, '"');
    std::fill(digits.begin() + 1, digits.end(), '0');
    return text::concat('"', digits, '"');
}

/// Zeros, but for what breaks the rules of a latitude: a part that is too large, and parts that differ in sign.
std::string blank_angle(const List& parts) {
    constexpr std::array<double, 4> limits{360, 60, 60, 1e6};
    const auto has_sign = [&](double sign) {
        return std::any_of(parts.begin(), parts.end(), [&](const Value& part) { return part.as_real() * sign > 0; });
    };
    const bool has_mixed_signs = has_sign(1) && has_sign(-1);
    std::string out = "(";
    double first_sign = 0;
    for (std::size_t index = 0; index < parts.size(); ++index) {
        const double part = parts[index].as_real();
        const double limit = limits[std::min(index, limits.size() - 1)];
        const double sign = part == 0 ? 0 : std::copysign(1., part);
        if (first_sign == 0) first_sign = sign;
        const double blank = std::abs(part) >= limit ? sign * std::min(std::abs(part), limit + 1)
                             : has_mixed_signs       ? sign
                                                     : 0;
        // Whether it was north or south must not show.
        const bool may_turn = std::none_of(limits.begin(), limits.end(), [&](double each) { return each == -part; });
        if (index > 0) out += ',';
        out += number_like(parts[index], may_turn ? blank * first_sign : blank);
    }
    return out += ')';
}

/// A day or a month that no calendar has stays, since it is a finding.
std::optional<double> blank_time(std::string_view type, double number) {
    if (type == "IFCYEARNUMBER") return 1970;
    const double most = type == "IFCDAYINMONTHNUMBER" ? 31 : type == "IFCMONTHINYEARNUMBER" ? 12 : 0;
    if (most == 0) return 0;
    return number >= 1 && number <= most ? std::optional(1.) : std::nullopt;
}

bool is_plain_number(std::string_view type) noexcept {
    return type == "IFCINTEGER" || type == "IFCREAL" || type == "IFCNUMERICMEASURE" || type == "IFCVALUE";
}

}  // namespace

std::string number_like(const Value& model, double number) {
    std::string out;
    const bool is_whole = model.is_integer() && number == std::round(number) && std::abs(number) < 1e15;
    part21::append_token(out, is_whole ? part21::Token{.kind = Kind::integer, .integer = std::llround(number)}
                                       : part21::Token{.kind = Kind::real, .real = number + 0.});
    return out;
}

std::optional<std::string> Scrubber::for_number(const Leaf& leaf) const {
    const double number = leaf.value.as_real();
    if (leaf.is_distinct || !std::isfinite(number)) return std::nullopt;
    Field field = leaf.field;
    std::optional<double> blank = 0.;
    if (field == Field::direction) {
        blank = 1;
    } else if (field == Field::time) {
        if (leaf.is_property_value && leaf.type != "IFCTIMESTAMP" && !is_plain_number(leaf.type)) return std::nullopt;
        blank = blank_time(leaf.type, number);
    } else if (leaf.is_property_value && field != Field::place) {
        const bool is_length = leaf.type.ends_with("LENGTHMEASURE");
        const bool may_be_coordinate = is_length || is_plain_number(leaf.type) || leaf.type == "IFCPLANEANGLEMEASURE";
        const RemovedCoordinates& removed = survey_.coordinates;
        if (may_be_coordinate &&
            (removed.is_repeated(number) || (field == Field::coordinate && removed.is_near(number)))) {
            field = Field::place;
        } else if ((field != Field::address && field != Field::project) || !is_plain_number(leaf.type)) {
            return std::nullopt;
        }
    }
    // Below zero, these types have a finding to keep.
    const bool must_be_positive = leaf.type.starts_with("IFCPOSITIVE");
    if (must_be_positive || leaf.type.starts_with("IFCNONNEGATIVE"))
        blank = number < 0 ? -1 : must_be_positive && number > 0 ? 1 : 0;
    if (!blank || *blank == number) return std::nullopt;
    return counted(field, number_like(leaf.value, *blank));
}

std::optional<std::string> Scrubber::token_for(const Leaf& leaf, Id holder) const {
    const Value& value = leaf.value;
    if (value.is_string()) {
        std::string buffer;
        const std::string_view text = value.as_string(buffer);
        std::optional<std::string> changed = text_for(leaf, text, holder);
        if (!changed || *changed == text) return std::nullopt;
        keep_length_class(text, *changed);
        return token_like(value.raw(), *changed);
    }
    if (!value.is_binary() && !value.is_list()) return for_number(leaf);
    if (leaf.is_distinct) return std::nullopt;
    std::string blank = value.is_binary() ? blank_binary(leaf) : blank_angle(value.as_list());
    return blank == value.raw()
               ? std::nullopt
               : std::optional(counted(value.is_binary() ? Field::image : leaf.field, std::move(blank)));
}

}  // namespace ifcstep::anonymizing
