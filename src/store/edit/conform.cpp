#include "store/edit/conform.hpp"

#include <unordered_set>

#include "base/text/suggest.hpp"
#include "base/text/unicode.hpp"
#include "schema/limits.hpp"
#include "store/edit/refusal.hpp"
#include "store/print/display.hpp"
#include "store/records/names.hpp"
#include "store/values/equality.hpp"
#include "store/values/number_array.hpp"

namespace ifcstep::detail {
namespace {

Input conform_to(const Input& value, const Type& type, Check check);

[[noreturn]] void refuse_mismatch(const Input& value, const Type& type) {
    throw Refusal("it takes ", type.to_string(), ", not ", describe_value(value));
}

Input conform_item(const Input& value, const Type& type) {
    if (value.kind() != Kind::enumeration && value.kind() != Kind::string) refuse_mismatch(value, type);
    const Type& enumeration = type.resolved();
    if (enumeration.find_item(value.text())) return Input::enumeration(value.text());
    const std::vector<std::string_view> items(enumeration.items().begin(), enumeration.items().end());
    throw Refusal(type.to_string(), " has no item ", shortened(value.text()), suggestion(value.text(), items));
}

void check_width(std::size_t width, std::string_view unit, const Type& type) {
    const Type& simple = type.resolved();
    if (fits_width(simple, width)) return;
    throw Refusal(type.to_string(), " takes ", simple.has_fixed_width() ? "exactly " : "at most ", *simple.width(), ' ',
                  unit, ", not ", width);
}

bool accepts_instance(const Type& type, const Input& value) {
    if (value.kind() != Kind::instance || !value.instance().exists()) return false;
    const Binding& binding = binding_of(value.instance());
    if (binding.entity != nullptr) return type.accepts(*binding.entity);
    return std::any_of(binding.parts.begin(), binding.parts.end(),
                       [&](const Entity* part) { return type.accepts(*part); });
}

/// A bare value gets the wrapper of the one choice that can hold it.
Input wrap_for_select(const Input& value, const Type& type, Check check) {
    std::vector<Input> readings;
    for (const Type* choice : type.resolved().choices()) {
        if (choice->kind() == TypeKind::entity) continue;
        try {
            readings.push_back(Input::typed(choice->keyword(), conform_to(value, *choice, check)));
        } catch (const Refusal&) {
            continue;
        }
        if (readings.size() > 1) {
            throw Refusal(describe_value(value), " fits several types of ", type.to_string(), ", such as ",
                          readings[0].text(), " and ", readings[1].text(), "; give it as a typed value");
        }
    }
    if (readings.empty()) refuse_mismatch(value, type);
    return readings.front();
}

Input conform_choice(const Input& value, const Type& type, Check check) {
    const Type& select = type.resolved();
    if (accepts_instance(select, value)) return value;
    if (value.kind() != Kind::typed) return wrap_for_select(value, type, check);
    const Type* choice = select.find_choice(value.text());
    if (choice == nullptr) refuse_mismatch(value, type);
    return Input::typed(choice->keyword(), conform_to(value.members().front(), *choice, check));
}

void check_unique(const std::vector<Input>& members) {
    const auto hash_of = [](const Input* member) { return hash(*member); };
    const auto are_equal = [](const Input* left, const Input* right) { return equal(*left, *right); };
    std::unordered_set<const Input*, decltype(hash_of), decltype(are_equal)> seen(members.size());
    for (const Input& member : members) {
        if (member.kind() != Kind::null && !seen.insert(&member).second)
            throw Refusal("its members must differ, but ", describe_value(member), " is there twice");
    }
}

void check_member_count(std::size_t size, const Type& aggregate, Check check) {
    if (!fits_size(aggregate, check == Check::complete ? size : std::max(size, aggregate.min_size()))) {
        throw Refusal("it takes ", aggregate.to_string(), ", not a list of ", size);
    }
}

/// The first row and the first number stand for all. Nothing where members must differ or need wrappers.
std::optional<Input> conform_array(const Input& value, const Type& aggregate, Check check) {
    const NumberArray& array = *NumberArray::of(value);
    check_member_count(array.shape().rows, aggregate, check);
    if (array.shape().size() == 0 || aggregate.has_unique_members()) return std::nullopt;
    const Type* member = aggregate.base();
    if (const std::optional<std::size_t> columns = array.shape().columns) {
        const Type& row = member->resolved();
        if (row.kind() != TypeKind::aggregate || row.has_unique_members()) return std::nullopt;
        check_member_count(*columns, row, check);
        member = row.base();
    }
    const Input first = array.number(0);
    const Kind wanted = conform_to(first, *member, check).kind();
    if (wanted == first.kind()) return value;
    return wanted == Kind::real ? std::optional(array.to_reals()) : std::nullopt;
}

Input conform_aggregate(const Input& value, const Type& type, Check check) {
    if (value.kind() != Kind::list) refuse_mismatch(value, type);
    const Type& aggregate = type.resolved();
    if (NumberArray::of(value) != nullptr) {
        if (std::optional<Input> array = conform_array(value, aggregate, check)) return std::move(*array);
    }
    const std::size_t size = value.members().size();
    check_member_count(size, aggregate, check);
    std::vector<Input> members;
    members.reserve(size);
    for (const Input& member : value.members()) {
        const bool is_allowed_gap = member.kind() == Kind::null && aggregate.has_optional_members();
        members.push_back(is_allowed_gap ? member : conform_to(member, *aggregate.base(), check));
    }
    if (aggregate.has_unique_members() && size > 1) check_unique(members);
    return Input::list(std::move(members));
}

bool fits_simple_type(const Input& value, const Type& type) {
    const Kind kind = value.kind();
    switch (type.resolved().kind()) {
        case TypeKind::integer: return kind == Kind::integer;
        case TypeKind::real: return kind == Kind::real;
        case TypeKind::number: return kind == Kind::integer || kind == Kind::real;
        case TypeKind::boolean:
        case TypeKind::logical: return kind == Kind::enumeration && is_truth_value(type.resolved(), value.text());
        case TypeKind::string: return kind == Kind::string;
        case TypeKind::binary: return kind == Kind::binary;
        default: return accepts_instance(type.resolved(), value);
    }
}

/// Whether the value names the type that the attribute has anyway, so that no wrapper is written.
bool has_needless_wrapper(const Input& value, const Type& type) {
    if (value.kind() != Kind::typed) return false;
    const Type* layer = &type;
    while (layer->keyword() != value.text() && layer->kind() == TypeKind::defined) layer = layer->base();
    return layer->keyword() == value.text();
}

Input conform_to(const Input& value, const Type& type, Check check) {
    if (value.kind() == Kind::external) return value;
    if (has_needless_wrapper(value, type)) return conform_to(value.members().front(), type, check);
    const TypeKind wanted = type.resolved().kind();
    if (wanted == TypeKind::select) return conform_choice(value, type, check);
    if (wanted == TypeKind::aggregate) return conform_aggregate(value, type, check);
    if (wanted == TypeKind::enumeration) return conform_item(value, type);
    if (wanted == TypeKind::real && value.kind() == Kind::integer && value.text().empty())
        return static_cast<double>(value.integer());
    if (!fits_simple_type(value, type)) refuse_mismatch(value, type);
    if (wanted == TypeKind::string) check_width(text::count_characters(value.text()), "characters", type);
    if (wanted == TypeKind::binary && value.text().size() > 1) check_width(count_bits(value.text()), "bits", type);
    return value;
}

}  // namespace

Input conform(const Input& value, const Attribute* attribute, Check check) {
    if (attribute == nullptr || check == Check::syntax) return value;
    if (attribute->is_derived()) {
        if (value.kind() != Kind::derived && value.kind() != Kind::null)
            throw Refusal("it is derived, and takes only *");
        return Input::derived();
    }
    if (value.kind() != Kind::null) return conform_to(value, attribute->type(), check);
    if (!attribute->is_optional() && check == Check::complete) throw Refusal("it is mandatory");
    return value;
}

}  // namespace ifcstep::detail
