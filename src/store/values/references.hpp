#pragma once

// The two walks over the references in a value, at any depth: one reads them, and one replaces them.

#include <ifcstep/input.hpp>

#include <optional>
#include <utility>
#include <vector>

#include "base/compiler.hpp"
#include "part21/scan/digits.hpp"
#include "part21/tokens/tokens.hpp"
#include "store/records/access.hpp"

namespace ifcstep::detail {

/// Of a reference's text.
IFCSTEP_ALWAYS_INLINE inline Id id_at(const char* reference) noexcept {
    const char* digits = reference + 1;
    const std::size_t count = text::leading_digits(digits);
    if (count - 1 < 8 && digits[count] >= ' ') [[likely]]
        return text::few_digits_value(digits, count);
    return *text::scan_id(reference).id;
}

IFCSTEP_ALWAYS_INLINE inline Id referenced_id(const Value& reference) noexcept {
    return id_at(Access::text(reference));
}

/// Calls `test(reference)` in order, dangling ones too, until it gives true.
template <class Test>
bool any_reference(const Value& value, const Test& test) {
    Value inner = value.unwrapped();
    if (inner.is_instance()) return test(inner);
    if (!inner.is_list()) return false;
    const List members = inner.as_list();
    if (Access::is_packed(members)) return false;
    for (Value member : members) {
        if (member.is_instance() ? test(member)
                                 : (member.is_list() || member.is_typed()) && any_reference(member, test))
            return true;
    }
    return false;
}

template <class Visit>
void for_each_reference(const Value& value, const Visit& visit) {
    any_reference(value, [&](const Value& reference) {
        visit(reference);
        return false;
    });
}

/// A copy of `value` with `map(reference)` in the place of each reference. Where that gives nothing, the reference
/// is left out; so is a list or a typed value that thereby loses all it held, and then the result may be nothing too.
/// All else keeps its spelling. The bounds of lists are for the caller to check.
template <class Map>
std::optional<Input> map_references(const Value& value, const Map& map) {
    if (value.is_instance()) return map(value);
    if (value.is_typed()) {
        std::optional<Input> inner = map_references(Access::inside(value), map);
        if (!inner) return std::nullopt;
        return Input::typed(value.as_typed().type_name, std::move(*inner));
    }
    if (!value.is_list()) return Input(value);
    std::vector<Input> members;
    members.reserve(value.as_list().size());
    for (const Value member : value.as_list()) {
        if (std::optional<Input> mapped = map_references(member, map)) members.push_back(std::move(*mapped));
    }
    if (members.empty() && !value.as_list().empty()) return std::nullopt;
    return Input::list(std::move(members));
}

}  // namespace ifcstep::detail
