#include "query/selector/comparison.hpp"

#include <compare>

#include "base/text/ascii.hpp"
#include "base/text/numbers.hpp"
#include "base/text/words.hpp"
#include "formats/plain/numbers.hpp"
#include "ifc/attributes.hpp"
#include "query/values.hpp"

namespace ifcstep::query {
namespace {

bool is_in_order(Operator op, std::partial_ordering order) {
    switch (op) {
        case Operator::less: return std::is_lt(order);
        case Operator::less_or_equal: return std::is_lteq(order);
        case Operator::greater: return std::is_gt(order);
        case Operator::greater_or_equal: return std::is_gteq(order);
        default: return std::is_eq(order);
    }
}

Findings findings_of(bool matches, Findings kind) {
    return static_cast<Findings>(found::value | kind | (matches ? found::match : 0));
}

bool text_matches(const Comparison& comparison, std::string_view held) {
    const Operand& operand = comparison.operand;
    const bool searches = comparison.op == Operator::contains;
    if (operand.regex) return searches ? operand.regex->matches_part(held) : operand.regex->matches_start(held);
    if (operand.kind != Operand::Kind::text) return false;
    if (searches) return held.find(operand.text) != std::string_view::npos;
    if (comparison.op == Operator::equals || !operand.real) return is_in_order(comparison.op, held <=> operand.text);
    // Exporters write numbers as labels, and nobody wants "10" to be less than 9.
    const std::optional<double> number = text::as_number<double>(text::trimmed(held));
    return number && is_in_order(comparison.op, *number <=> *operand.real);
}

bool number_matches(const Comparison& comparison, const PathValue& value) {
    const Operand& operand = comparison.operand;
    const bool is_whole = value.kind == PathValue::Kind::integer;
    if (operand.regex || comparison.op == Operator::contains)
        return text_matches(comparison, is_whole ? text::number_text(value.integer) : text::real_text(value.real));
    if (is_whole && operand.integer) return is_in_order(comparison.op, value.integer <=> *operand.integer);
    const double real = is_whole ? static_cast<double>(value.integer) : value.real;
    return operand.real && is_in_order(comparison.op, real <=> *operand.real);
}

}  // namespace

Findings compare_text(const Comparison& comparison, std::string_view text) {
    if (text_matches(comparison, text)) return findings_of(true, found::text);
    const std::string& wanted = comparison.operand.text;
    const bool is_near =
        comparison.op == Operator::equals && !wanted.empty() && text::equals_ignoring_case(text, wanted);
    // A logical that is unknown is no sign that its like are text.
    return findings_of(false, is_near ? found::text | found::other_case : text == "UNKNOWN" ? 0 : found::text);
}

Findings compare_instance(const Comparison& comparison, Instance instance) {
    const std::string& wanted = comparison.operand.text;
    // Most patterns would match some GlobalId by chance.
    if (comparison.op == Operator::equals && !wanted.empty()) {
        const bool has_id = wanted.starts_with('#') && formats::id_from(wanted) == instance.id();
        if (has_id || ifc::text_at(instance, "GlobalId") == wanted) return findings_of(true, 0);
    }
    const std::string label = label_of(instance);
    return label.empty() ? found::value : compare_text(comparison, label);
}

Findings compare(const Comparison& comparison, const PathValue& value) {
    using Kind = PathValue::Kind;
    switch (value.kind) {
        case Kind::nothing: return 0;
        case Kind::boolean:
            return findings_of(comparison.op == Operator::equals && comparison.operand.real == (value.boolean ? 1 : 0),
                               found::boolean);
        case Kind::integer:
        case Kind::real: return findings_of(number_matches(comparison, value), found::number);
        case Kind::text: return compare_text(comparison, value.text);
        case Kind::instance: return compare_instance(comparison, value.instance);
        case Kind::set: return found::value;
        case Kind::list: break;
    }
    Findings all = 0;
    for (const PathValue& item : value.items) all |= compare(comparison, item);
    return all;
}

}  // namespace ifcstep::query
