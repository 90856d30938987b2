// From a file's values to the types that views give.

#include <ifcstep/view_values.hpp>

#include "api/views/messages.hpp"

namespace ifcstep::detail {
namespace {

[[noreturn]] void fail_to_decode(const Place& place, const Value& value, std::string_view wanted) {
    fail_at(ErrorKind::wrong_type, place, text::concat("holds ", shortened(value.raw()), ", which is not ", wanted));
}

template <class Result>
Result required(std::optional<Result> result, const Place& place, const Value& value, std::string_view wanted) {
    if (!result) fail_to_decode(place, value, wanted);
    return std::move(*result);
}

}  // namespace

void decode(const Place& place, const Value& value, std::int64_t& out) {
    out = required(value.if_integer(), place, value, "an integer of 64 bits");
}

void decode(const Place& place, const Value& value, double& out) {
    out = required(value.if_real(), place, value, "a number");
}

void decode(const Place& place, const Value& value, bool& out) {
    out = required(value.if_boolean(), place, value, "a boolean");
}

void decode(const Place& place, const Value& value, std::string& out) {
    out = required(value.if_string(), place, value, "a string");
}

void decode(const Place& place, const Value& value, Logical& out) {
    out = value.if_enumeration() == "U" ? Logical() : Logical(required(value.if_boolean(), place, value, "a logical"));
}

void decode(const Place& place, const Value& value, Binary& out) {
    out.digits = required(value.if_binary(), place, value, "a binary");
}

void decode(const Place& place, const Value& value, Instance& out) {
    const std::optional<Instance> instance = value.if_instance();
    if (!instance && value.if_id())
        fail_at(ErrorKind::not_found, place, text::concat("refers to #", value.as_id(), ", which the model lacks"));
    out = required(instance, place, value, "a reference");
}

List decode_list(const Place& place, const Value& value) { return required(value.if_list(), place, value, "a list"); }

Instance decode_view(const Place& place, const Value& value, Declared view) {
    Instance instance;
    decode(place, value, instance);
    if (is_view_of(instance, view)) return instance;
    fail_at(ErrorKind::wrong_type, place,
            text::concat("refers to ", describe(instance), ", which is not an ", view.name));
}

std::size_t decode_item(const Place& place, const Value& value, const Type& enumeration) {
    if (const std::optional<std::string_view> item = value.if_enumeration()) {
        if (const std::optional<std::size_t> position = enumeration.find_item(*item)) return *position;
    }
    fail_to_decode(place, value, text::concat("an item of the view's ", enumeration.name()));
}

std::string_view item_at(const Type& enumeration, std::size_t position) {
    if (position < enumeration.items().size()) return enumeration.items()[position];
    throw Error(ErrorKind::wrong_type, text::concat(enumeration.name(), " has no item number ", position));
}

void fail_past_the_end(std::size_t index, std::size_t size) {
    throw Error(ErrorKind::not_found, text::concat("no position ", index, " among ", size, " instances"));
}

}  // namespace ifcstep::detail
