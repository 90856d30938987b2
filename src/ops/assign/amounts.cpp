#include "ops/assign/amounts.hpp"

#include <algorithm>
#include <cmath>

#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "base/text/numbers.hpp"
#include "formats/plain/lists.hpp"
#include "ifc/attributes.hpp"

namespace ifcstep::ops {
namespace {

/// The longer symbol is tried first, since `mm` ends in `m`.
std::optional<UnitChoice> take_unit(std::string_view& text, const query::OwnUnit& unit) {
    const bool is_own = !unit.symbol.empty() && text.ends_with(unit.symbol);
    const bool is_project = !unit.project_symbol.empty() && text.ends_with(unit.project_symbol);
    if (!is_own && !is_project) return std::nullopt;
    const bool takes_own = is_own && (!is_project || unit.symbol.size() > unit.project_symbol.size());
    text = text::trimmed(text.substr(0, text.size() - (takes_own ? unit.symbol : unit.project_symbol).size()));
    return takes_own ? UnitChoice::own : UnitChoice::project;
}

std::vector<double> numbers_in(const Value& value) {
    std::vector<double> numbers;
    ifc::for_each_member(value, [&](const Value& member) {
        if (const std::optional<double> number = member.if_real()) numbers.push_back(*number);
    });
    return numbers;
}

/// In powers of ten.
double distance(double left, double right) {
    return std::abs(std::log10(std::abs(left)) - std::log10(std::abs(right)));
}

}  // namespace

std::optional<Amounts> Amounts::read(std::string_view text, bool may_be_list, const query::OwnUnit& unit,
                                     const formats::NumberStyle& numbers) {
    Amounts amounts(unit);
    text = text::trimmed(text);
    amounts.stated_ = take_unit(text, unit);
    if (const std::size_t open = text.find('('); open != 0 && open != std::string_view::npos && text.ends_with(')')) {
        amounts.type_name_ = text.substr(0, open);
        text = text.substr(open + 1, text.size() - open - 2);
    }
    const bool is_one =
        !may_be_list || (numbers.is_decimal_mark(',') && formats::NumberReadings(text).with_decimal_comma);
    for (const std::string_view member : is_one ? std::vector{text} : formats::split_list(text, 1)) {
        const std::optional<formats::Number> number = numbers.read(member);
        if (!number) return std::nullopt;
        amounts.numbers_.push_back(number->real);
    }
    return amounts.numbers_.empty() ? std::nullopt : std::optional(amounts);
}

UnitLikelihood Amounts::likely_unit(const Value& current) const {
    const std::vector<double> stored = numbers_in(current);
    UnitLikelihood least = UnitLikelihood::project;
    for (std::size_t i = 0; i < numbers_.size(); ++i) {
        if (unit_->from_project(numbers_[i]) == numbers_[i]) continue;
        const double own = stored.empty() ? 0 : stored[std::min(i, stored.size() - 1)];
        const double as_own = distance(numbers_[i], own);
        const double as_project = distance(numbers_[i], unit_->to_project(own));
        if (as_own < as_project) return UnitLikelihood::probably_own;
        if (!std::isfinite(as_project) || as_own <= 1) least = UnitLikelihood::probably_project;
    }
    return least;
}

std::string Amounts::in_own_unit(UnitChoice meant, const Value& current) const {
    const std::vector<double> stored = numbers_in(current);
    std::string list;
    for (std::size_t i = 0; i < numbers_.size(); ++i) {
        double number = numbers_[i];
        if (meant == UnitChoice::project) {
            number =
                i < stored.size() && unit_->to_project(stored[i]) == number ? stored[i] : unit_->from_project(number);
        }
        list.append(i == 0 ? "" : ", ") += text::real_text(number);
    }
    return type_name_.empty() ? list : text::concat(type_name_, '(', list, ')');
}

}  // namespace ifcstep::ops
