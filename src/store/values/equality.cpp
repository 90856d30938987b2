#include "store/values/equality.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <unordered_map>

namespace ifcstep::detail {
namespace {

/// In the one form that equal tokens share.
template <class Any>
part21::Token comparable_token(const Any& value, Equality rule, std::string& buffer) {
    constexpr std::int64_t last_exact = std::int64_t{1} << 53;
    const part21::Token token = token_of(value, buffer);
    const bool is_real_too = rule.integer_equals_real && token.kind == Kind::integer && token.text.empty() &&
                             token.integer >= -last_exact && token.integer <= last_exact;
    return is_real_too ? part21::Token{.kind = Kind::real, .real = static_cast<double>(token.integer)} : token;
}

std::uint64_t comparable_bits(double real) {
    // Adding zero turns -0 into 0.
    return std::isnan(real) ? ~std::uint64_t{0} : std::bit_cast<std::uint64_t>(real + 0.);
}

Equality for_members(Equality rule) { return {.integer_equals_real = rule.integer_equals_real}; }

template <class Left, class Right>
bool equal_in_any_order(const Left& left, const Right& right, Equality rule) {
    // Grouped by hash, so that many equal members do not make it quadratic.
    std::unordered_map<std::uint64_t, std::vector<std::size_t>> unmatched(right.size());
    for (std::size_t i = 0; i < right.size(); ++i) unmatched[hash(right[i], rule)].push_back(i);
    return std::all_of(left.begin(), left.end(), [&](const auto& member) {
        std::vector<std::size_t>& alike = unmatched[hash(member, rule)];
        const auto match = std::ranges::find_if(alike, [&](std::size_t i) { return equal(member, right[i], rule); });
        if (match == alike.end()) return false;
        *match = alike.back();
        alike.pop_back();
        return true;
    });
}

template <class Left, class Right>
bool equal_members(const Left& left, const Right& right, Equality rule) {
    if (left.size() != right.size()) return false;
    const auto are_equal = [&](const auto& a, const auto& b) { return equal(a, b, for_members(rule)); };
    return std::equal(left.begin(), left.end(), right.begin(), are_equal) ||
           (rule.unordered && equal_in_any_order(left, right, for_members(rule)));
}

}  // namespace

template <ValueOrInput Left, ValueOrInput Right>
bool equal(const Left& left, const Right& right, Equality rule) {
    std::string left_buffer;
    std::string right_buffer;
    const part21::Token a = comparable_token(left, rule, left_buffer);
    const part21::Token b = comparable_token(right, rule, right_buffer);
    if (a.kind != b.kind || a.integer != b.integer || a.id != b.id || a.text != b.text) return false;
    if (a.kind == Kind::typed) return equal(inside(left), inside(right), rule);
    if (a.kind == Kind::list) return equal_members(members_of(left), members_of(right), rule);
    return comparable_bits(a.real) == comparable_bits(b.real);
}

template <ValueOrInput Any>
std::uint64_t hash(const Any& value, Equality rule) {
    std::string buffer;
    const part21::Token token = comparable_token(value, rule, buffer);
    // At most one of the four is set.
    const std::uint64_t content = static_cast<std::uint64_t>(token.integer) + comparable_bits(token.real) + token.id +
                                  (token.text.empty() ? 0 : std::hash<std::string_view>()(token.text));
    std::uint64_t result = mix(static_cast<std::uint64_t>(token.kind), content);
    if (token.kind == Kind::typed) return mix(result, hash(inside(value), rule));
    if (token.kind != Kind::list) return result;
    for (const auto& member : members_of(value)) {
        const std::uint64_t part = hash(member, for_members(rule));
        result = rule.unordered ? result + mix(0, part) : mix(result, part);
    }
    return result;
}

template bool equal(const Value&, const Value&, Equality);
template bool equal(const Value&, const Input&, Equality);
template bool equal(const Input&, const Input&, Equality);
template std::uint64_t hash(const Value&, Equality);
template std::uint64_t hash(const Input&, Equality);

}  // namespace ifcstep::detail
