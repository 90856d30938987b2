#include "store/values/domains.hpp"

#include <ifcstep/print.hpp>

#include <vector>

#include "base/text/concat.hpp"

namespace ifcstep::detail {
namespace {

std::optional<double> number_in(const part21::Token& token) {
    if (token.kind == Kind::real) return token.real;
    if (token.kind != Kind::integer) return std::nullopt;
    // Beyond 64 bits, only the sign matters to any bound.
    constexpr double huge = 1e300;
    return token.text.empty() ? static_cast<double>(token.integer) : token.text.starts_with('-') ? -huge : huge;
}

}  // namespace

template <ValueOrInput Any>
bool lies_in(const Domain& domain, const Any& value) {
    std::string buffer;
    const part21::Token token = token_of(value, buffer);
    if (token.kind == Kind::string) return domain.allows(token.text);
    if (const std::optional<double> number = number_in(token)) return domain.allows({&*number, 1});
    if (token.kind != Kind::list) return true;
    std::vector<double> numbers;
    for (const auto& member : members_of(value)) {
        const std::optional<double> number = number_in(token_of(member, buffer));
        if (!number) return true;
        numbers.push_back(*number);
    }
    return domain.allows(numbers);
}

template <ValueOrInput Any>
std::string describe_outside(const Domain& domain, const Type& type, const Any& value) {
    return text::concat("is ", shortened(to_part21(value, {.readable = true})), ", but an ", type.name(), " must be ",
                        domain.requirement());
}

template <ValueOrInput Any>
std::optional<std::string> find_outside(const Domains& domains, const Type& type, const Any& value) {
    const Type& resolved = type.resolved();
    if (value.kind() == Kind::typed) {
        std::string buffer;
        const Type* choice = resolved.find_choice(token_of(value, buffer).text);
        return find_outside(domains, choice != nullptr ? *choice : type, inside(value));
    }
    for (const Type* layer = &type; layer->kind() == TypeKind::defined; layer = layer->base()) {
        for (const Domain& domain : domains.of(*layer)) {
            if (!lies_in(domain, value)) return describe_outside(domain, *layer, value);
        }
    }
    if (resolved.kind() != TypeKind::aggregate || value.kind() != Kind::list) return std::nullopt;
    for (const auto& member : members_of(value)) {
        if (std::optional<std::string> cause = find_outside(domains, *resolved.base(), member)) return cause;
    }
    return std::nullopt;
}

template bool lies_in(const Domain&, const Value&);
template std::string describe_outside(const Domain&, const Type&, const Value&);
template std::optional<std::string> find_outside(const Domains&, const Type&, const Value&);
template std::optional<std::string> find_outside(const Domains&, const Type&, const Input&);

}  // namespace ifcstep::detail
