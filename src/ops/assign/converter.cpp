#include "ops/assign/converter.hpp"

#include <ifcstep/model.hpp>

#include <algorithm>

#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "base/text/dates.hpp"
#include "base/text/suggest.hpp"
#include "formats/plain/lists.hpp"
#include "formats/plain/truth_values.hpp"
#include "ops/assign/type_guess.hpp"
#include "query/selector/words.hpp"

namespace ifcstep::ops {
namespace {

// Selects and lists may hold each other without end outside IFC.
constexpr std::size_t deepest_conversion = 32;

[[noreturn]] void fail_to_convert(std::string_view text, std::string_view wanted) {
    throw Error(ErrorKind::refused, text::concat('\'', text, "' is not ", wanted));
}

/// `ITEM` for `.ITEM.`
std::string_view without_points(std::string_view item) {
    item = text::trimmed(item);
    return item.size() > 2 && item.front() == '.' && item.back() == '.' ? item.substr(1, item.size() - 2) : item;
}

Input logical_from(std::string_view word, bool may_be_unknown) {
    const std::optional<std::string_view> item = logical_item(word);
    if (!item || (item == "U" && !may_be_unknown)) {
        fail_to_convert(word, may_be_unknown ? "true, false or unknown" : "true or false");
    }
    return Input::enumeration(*item);
}

Input item_from(const Type& enumeration, std::string_view word) {
    const std::span<const std::string> items = enumeration.items();
    if (const auto position = enumeration.find_item(without_points(word))) return Input::enumeration(items[*position]);

    std::string wanted = text::concat("an item of ", enumeration.name(), " (");
    for (const std::string& item : items) wanted += item + (&item == &items.back() ? ")" : ", ");
    fail_to_convert(word, wanted + detail::suggestion(word, std::vector<std::string_view>(items.begin(), items.end())));
}

/// The least that is asked of a date, even where its whole form is not checked: `3/4/24` can mean two days.
Input string_from(const Type& type, std::string_view text) {
    const bool begins_with_day = text::is_iso_date(text.substr(0, std::string_view("2024-01-31").size()));
    if (type.name() == "IfcDate" && !begins_with_day) fail_to_convert(text, "a date of the form 2024-01-31");
    if (type.name() == "IfcDateTime" && !begins_with_day) {
        fail_to_convert(text, "a date and time of the form 2024-01-31T12:00:00");
    }
    return text;
}

std::size_t list_depth(const Type& member_type) {
    std::size_t depth = 1;
    const Type* type = &member_type.resolved();
    for (; type->kind() == TypeKind::aggregate && depth < deepest_conversion; ++depth) type = &type->base()->resolved();
    return depth;
}

bool is_numeric_type(const Type& type) {
    const TypeKind kind = type.resolved().kind();
    return kind == TypeKind::integer || kind == TypeKind::real || kind == TypeKind::number;
}

}  // namespace

std::optional<std::string_view> logical_item(std::string_view word) {
    word = without_points(word);
    if (const std::optional<bool> truth = formats::typed_truth(word)) return *truth ? "T" : "F";
    if (text::equals_ignoring_case(word, "unknown") || text::equals_ignoring_case(word, "u")) return "U";
    return std::nullopt;
}

Input TextConverter::convert(const Type& type, std::string_view text, const Value& current) const {
    const Type& resolved = type.resolved();
    switch (resolved.kind()) {
        case TypeKind::string: return string_from(type, text);
        case TypeKind::boolean: return logical_from(text, false);
        case TypeKind::logical: return logical_from(text, true);
        case TypeKind::binary: return Input::binary(text::trimmed(text));
        case TypeKind::enumeration: return item_from(resolved, text);
        case TypeKind::entity: return reference(text);
        case TypeKind::select: return deeper().choice(resolved, text, current);
        case TypeKind::aggregate: return deeper().convert_list(*resolved.base(), text, current);
        default: return number(resolved, text);
    }
}

Input TextConverter::convert_list(const Type& member_type, std::string_view text, const Value& current) const {
    if (is_numeric_type(member_type) && numbers_.is_decimal_mark(',') &&
        formats::NumberReadings(text).with_decimal_comma) {
        return Input::list({convert(member_type, text)});
    }
    const List old = current.if_list().value_or(List());
    std::vector<Input> members;
    for (const std::string_view member : formats::split_list(text, list_depth(member_type))) {
        const Value like = old.empty() ? Value() : old[std::min(members.size(), old.size() - 1)];
        members.push_back(member == "$" ? Input() : convert(member_type, formats::unquoted(member), like));
    }
    return Input::list(std::move(members));
}

std::optional<Input> TextConverter::convert_named(std::string_view text) const {
    const std::size_t open = text.find('(');
    if (open == std::string_view::npos || !text.ends_with(')')) return std::nullopt;
    const Type* type = model_.schema().find_type(text.substr(0, open));
    if (type == nullptr) return std::nullopt;
    return deeper().wrapped(*type, formats::unquoted(text.substr(open + 1, text.size() - open - 2)), {});
}

Instance TextConverter::reference(std::string_view text) const {
    text = text::trimmed(text);
    if (model_.schema().find_entity(text) != nullptr) fail_to_convert(text, "an id or a GlobalId");
    const std::vector<Instance> found = query::instances_named(model_, text);
    if (found.empty()) fail_to_convert(text, "an id or a GlobalId");
    if (found.size() > 1) fail_to_convert(text, "the GlobalId of just one instance; give an id");
    return found.front();
}

Input TextConverter::number(const Type& type, std::string_view text) const {
    const std::optional<formats::Number> amount = numbers_.read(text);
    if (type.kind() == TypeKind::integer) {
        if (!amount || !amount->integer) fail_to_convert(text, "a whole number that fits 64 bits");
        return *amount->integer;
    }
    if (!amount) fail_to_convert(text, "a finite number");
    return amount->real;
}

Input TextConverter::choice(const Type& select, std::string_view text, const Value& current) const {
    if (std::optional<Input> named = convert_named(text)) return std::move(*named);

    std::vector<const Type*> wrappers;
    for (const Type* type : select.choices()) {
        if (type->kind() != TypeKind::entity) wrappers.push_back(type);
    }
    const bool takes_instances = wrappers.size() < select.choices().size();
    if (wrappers.empty() || (takes_instances && (text.starts_with('#') || model_.find(text)))) return reference(text);

    const Type* type = current.is_typed() ? select.find_choice(current.as_typed().type_name) : nullptr;
    if (type == nullptr)
        type = wrappers.size() == 1 ? wrappers.front() : select.find_choice(guess_type({&text, 1}, numbers_).name);
    if (type != nullptr) return wrapped(*type, text, current);
    throw Error(ErrorKind::refused, text::concat("the type of '", text, "' is ambiguous in ", select.name(),
                                                 "; name it, as in ", wrappers.front()->name(), '(', text, ')'));
}

Input TextConverter::wrapped(const Type& type, std::string_view text, const Value& current) const {
    return Input::typed(type.name(), convert(type, text, current));
}

TextConverter TextConverter::deeper() const {
    if (depth_ == deepest_conversion) throw Error(ErrorKind::refused, "the value nests too deeply");
    TextConverter inner = *this;
    ++inner.depth_;
    return inner;
}

}  // namespace ifcstep::ops
