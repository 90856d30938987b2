#include "store/values/tokens.hpp"

#include "base/text/ascii.hpp"
#include "base/text/words.hpp"
#include "part21/tokens/tokens.hpp"

namespace ifcstep::detail {
namespace {

/// Without a plus sign or leading zeros.
std::string huge_integer_digits(std::string_view source) {
    const std::string digits = text::without_line_breaks(source);
    return (digits.front() == '-' ? "-" : "") + digits.substr(digits.find_first_not_of("+-0"));
}

/// One that was copied from a dangling reference has only its source text.
Id id_of_reference(const Input& reference) {
    if (Access::store(reference.instance()) != nullptr) return reference.instance().id();
    const std::string digits = text::without_line_breaks(Access::source_text(reference));
    return digits.empty() ? 0 : text::as_number<Id>(std::string_view(digits).substr(1)).value_or(0);
}

}  // namespace

part21::Token token_of(const Value& value, std::string& buffer) {
    part21::Token token{value.kind()};
    switch (token.kind) {
        case Kind::integer:
            if (const std::optional<std::int64_t> integer = value.if_integer()) {
                token.integer = *integer;
            } else {
                token.text = buffer = huge_integer_digits(value.raw());
            }
            break;
        case Kind::real: token.real = value.as_real(); break;
        case Kind::string: token.text = value.as_string(buffer); break;
        case Kind::enumeration: token.text = value.as_enumeration(); break;
        case Kind::binary: token.text = buffer = text::to_upper(value.as_binary()); break;
        case Kind::instance: token.id = value.as_id(); break;
        case Kind::typed: token.text = value.as_typed().type_name; break;
        case Kind::external: token.text = buffer = text::plain_name(value.raw()); break;
        default: break;
    }
    return token;
}

part21::Token token_of(const Input& value, std::string& buffer) {
    part21::Token token{value.kind(), value.integer(), value.real(), 0, value.text()};
    switch (token.kind) {
        case Kind::integer:
            if (!token.text.empty()) token.text = buffer = huge_integer_digits(token.text);
            break;
        case Kind::binary: token.text = buffer = text::to_upper(token.text); break;
        case Kind::instance: token.id = id_of_reference(value); break;
        case Kind::external: token.text = buffer = text::plain_name(Access::source_text(value)); break;
        default: break;
    }
    return token;
}

}  // namespace ifcstep::detail
