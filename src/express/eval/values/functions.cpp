#include "express/eval/values/functions.hpp"

#include <cmath>
#include <numbers>

#include "base/text/ascii.hpp"
#include "base/text/numbers.hpp"
#include "base/text/unicode.hpp"
#include "base/text/words.hpp"
#include "express/eval/values/aggregate.hpp"
#include "express/eval/values/operators.hpp"

namespace ifcstep::validation {
namespace {

using text::as_number;

Datum number_in(std::string_view written) {
    const std::string_view digits = written.substr(written.starts_with('+') || written.starts_with('-'));
    if (digits.empty() || !text::is_digit(digits.front())) return {};
    if (written.starts_with('+')) written = digits;
    if (const auto integer = as_number<std::int64_t>(written)) return Datum::of(*integer);
    const auto real = as_number<double>(written);
    return real ? Datum::of(*real) : Datum();
}

/// The symbolic formats: `[sign][0]width[.decimals]` and then I, F or E.
Datum formatted(const Datum& number, std::string_view format) {
    if (format.empty()) format = number.kind() == Datum::Kind::integer ? "7I" : "10E";
    const bool always_signed = format.starts_with('+');
    format.remove_prefix(always_signed || format.starts_with('-'));
    const char style = format.empty() ? '\0' : format.back();
    format.remove_suffix(!format.empty());
    const std::size_t point = format.find('.');
    const auto width = as_number<std::uint8_t>(format.substr(0, point));
    const auto decimals =
        point == std::string_view::npos ? std::uint8_t{2} : as_number<std::uint8_t>(format.substr(point + 1));
    if (!width || !decimals || (style != 'I' && style != 'F' && style != 'E'))
        throw Unevaluable("FORMAT is supported with symbolic formats only");

    const auto notation = style == 'E' ? std::chars_format::scientific : std::chars_format::fixed;
    const std::string digits =
        text::to_upper(text::number_text(std::abs(number.real()), notation, style == 'I' ? 0 : *decimals));
    const std::string sign = number.real() < 0 ? "-" : always_signed ? "+" : "";
    const std::size_t padding = *width - std::min<std::size_t>(*width, sign.size() + digits.size());
    return Datum::owning(Datum::Kind::string, format.starts_with('0') ? sign + std::string(padding, '0') + digits
                                                                      : std::string(padding, ' ') + sign + digits);
}

Datum high_index(const Aggregate& aggregate) {
    Budget none;
    const auto size = static_cast<std::int64_t>(aggregate.size());
    if (aggregate.first_index() == 1) return Datum::of(size);
    return calculate(Operator::add, Datum::of(aggregate.first_index()), Datum::of(size - 1), none);
}

Datum high_bound(const Aggregate& aggregate) {
    if (aggregate.kind() == AggregateKind::array) return high_index(aggregate);
    const Type* declared = aggregate.declared();
    return declared != nullptr && declared->max_size() ? Datum::of_size(*declared->max_size()) : Datum();
}

Datum low_bound(const Aggregate& aggregate) {
    if (aggregate.kind() == AggregateKind::array) return Datum::of(aggregate.first_index());
    return Datum::of_size(aggregate.declared() != nullptr ? aggregate.declared()->min_size() : 0);
}

Datum arc_tangent(double rise, double run) {
    return run == 0 && rise != 0 ? Datum::of(std::copysign(std::numbers::pi / 2, rise)) : finite(std::atan(rise / run));
}

}  // namespace

Datum apply_function(express::Builtin function, const Datum& first, const Datum& second) {
    using express::Builtin;
    switch (function) {
        case Builtin::abs: return first.real() < 0 ? negated(first) : first;
        case Builtin::acos: return finite(std::acos(first.real()));
        case Builtin::asin: return finite(std::asin(first.real()));
        case Builtin::atan: return arc_tangent(first.real(), second.real());
        case Builtin::cos: return finite(std::cos(first.real()));
        case Builtin::exp: return finite(std::exp(first.real()));
        case Builtin::log: return finite(std::log(first.real()));
        case Builtin::log2: return finite(std::log2(first.real()));
        case Builtin::log10: return finite(std::log10(first.real()));
        case Builtin::sin: return finite(std::sin(first.real()));
        case Builtin::sqrt: return finite(std::sqrt(first.real()));
        case Builtin::tan: return finite(std::tan(first.real()));
        case Builtin::odd: return Datum::of(to_logical(first.integer() % 2 != 0));
        case Builtin::blength:
            if (first.kind() != Datum::Kind::binary) first.fail("a binary");
            return Datum::of_size(first.text().size());
        case Builtin::length: return Datum::of_size(text::count_characters(first.string()));
        case Builtin::value: return number_in(first.string());
        case Builtin::format: return formatted(first, second.string());
        case Builtin::hibound: return high_bound(first.aggregate());
        case Builtin::hiindex: return high_index(first.aggregate());
        case Builtin::lobound: return low_bound(first.aggregate());
        case Builtin::loindex: return Datum::of(first.aggregate().first_index());
        case Builtin::size_of: return Datum::of_size(first.aggregate().size());
        default: throw Unevaluable("it calls a procedure as a function");
    }
}

}  // namespace ifcstep::validation
