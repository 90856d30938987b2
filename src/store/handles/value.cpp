#include <ifcstep/value.hpp>

#include <array>

#include "base/compiler.hpp"
#include "base/text/concat.hpp"
#include "part21/tokens/numbers.hpp"
#include "part21/tokens/strings.hpp"
#include "store/values/equality.hpp"
#include "store/values/references.hpp"

namespace ifcstep {

using detail::Access;

std::string_view to_string(Kind kind) noexcept {
    constexpr std::array<std::string_view, 11> names{"null",   "derived",  "integer", "real",  "string",  "enumeration",
                                                     "binary", "instance", "list",    "typed", "external"};
    return names[static_cast<std::size_t>(kind)];
}

double detail::decode_real(const char* token) { return text::real_value(token); }

bool detail::decode_integer(const char* token, std::int64_t& integer) {
    const std::optional<std::int64_t> value = text::integer_value(token);
    integer = value.value_or(0);
    return value.has_value();
}

std::string_view detail::decode_string(const char* token, std::string& buffer) {
    return text::string_value(token, buffer);
}

std::string_view detail::decode_enumeration(const Store* store, const char* token) {
    const char* item = token + 1;
    if (const char* end = text::skip_capitals(item); *end == '.') return {item, end};
    text::Warnings known;
    return store->symbols.plain({item, text::scan_enumeration(token, known) - 1});
}

std::string detail::decode_binary(const char* token) {
    text::Warnings known;
    return text::without_line_breaks({token + 1, text::scan_binary(token, known) - 1});
}

Id detail::decode_id(const char* token) noexcept { return id_at(token); }

IFCSTEP_FLATTEN std::size_t detail::resolve_reference(const Store* store, const char* token) {
    store->require_model("follow a reference");
    return store->find(id_at(token)).value_or(no_slot);
}

void Value::fail(detail::Store* store, const char* text, const std::byte* blocks, std::size_t width, std::uint64_t cell,
                 std::string_view wanted) {
    const Value value({store, text, blocks, width}, cell);
    const std::optional<Id> id = text != nullptr ? text::scan_id(text).id : std::nullopt;
    throw Error(ErrorKind::wrong_type, text::concat(id ? text::concat('#', *id, ": ") : "",
                                                    detail::shortened(value.raw()), " is not ", wanted));
}

void List::fail(std::size_t index, std::size_t size) {
    throw Error(ErrorKind::not_found, text::concat("there is no position ", index, " among ", size, " values"));
}

bool Value::is_boolean() const { return is_enumeration() && if_boolean(); }

std::int64_t Value::as_integer() const {
    const std::optional<std::int64_t> integer = if_integer();
    if (!integer) fail(unwrapped().is_integer() ? "within 64 bits" : "an integer");
    return *integer;
}

std::string Value::as_string() const {
    std::string buffer;
    const std::string_view text = as_string(buffer);
    if (text.data() != buffer.data()) buffer = text;
    return buffer;
}

bool Value::as_boolean() const {
    const std::optional<bool> boolean = if_boolean();
    if (!boolean) fail("a boolean");
    return *boolean;
}

Instance Value::as_instance() const {
    if (const std::optional<Instance> instance = if_instance()) return *instance;
    const Id id = as_id();
    const Id source = text::scan_id(cells_.text).id.value_or(0);
    throw Error(ErrorKind::not_found, text::concat('#', source, " refers to #", id, ", which is not in the model"));
}

Typed Value::as_typed() const {
    if (!is_typed()) fail("a typed value");
    const char* name = cells_.text + Access::offset(*this);
    if (const char* end = text::skip_capitals(name); *end == '(' || *end == ' ')
        return {{name, end}, Access::inside(*this)};
    text::Warnings known;
    return {cells_.store->symbols.plain({name, text::scan_keyword(name, known)}), Access::inside(*this)};
}

std::optional<std::string> Value::if_string() const {
    return unwrapped().is_string() ? std::optional(as_string()) : std::nullopt;
}

std::optional<bool> Value::if_boolean() const {
    const std::optional<std::string_view> item = if_enumeration();
    return item == "T" || item == "F" ? std::optional(item == "T") : std::nullopt;
}

std::optional<std::string_view> Value::if_enumeration() const {
    return unwrapped().is_enumeration() ? std::optional(as_enumeration()) : std::nullopt;
}

std::optional<std::string> Value::if_binary() const {
    return unwrapped().is_binary() ? std::optional(as_binary()) : std::nullopt;
}

std::optional<Id> Value::if_id() const { return unwrapped().is_instance() ? std::optional(as_id()) : std::nullopt; }

std::optional<Typed> Value::if_typed() const { return is_typed() ? std::optional(as_typed()) : std::nullopt; }

bool operator==(const Value& left, const Value& right) { return detail::equal(left, right); }

}  // namespace ifcstep
