#pragma once

#include "part21/scan/digits.hpp"
#include "part21/tokens/tokens.hpp"
#include "store/records/access.hpp"

namespace ifcstep::detail {

/// Of a reference's text.
[[gnu::always_inline]] inline Id id_at(const char* reference) noexcept {
    const char* digits = reference + 1;
    const std::size_t count = text::leading_digits(digits);
    if (count - 1 < 8 && digits[count] >= ' ') [[likely]]
        return text::few_digits_value(digits, count);
    return *text::scan_id(reference).id;
}

inline Id referenced_id(const Value& reference) noexcept { return id_at(Access::text(reference)); }

/// Calls `visit(id)` for each reference in `value`, at any depth.
template <class Visit>
void for_each_reference(const Value& value, const Visit& visit) {
    Value inner = value.unwrapped();
    if (inner.is_instance()) return visit(referenced_id(inner));
    if (!inner.is_list()) return;
    for (Value member : inner.as_list()) {
        if (member.is_instance()) {
            visit(referenced_id(member));
        } else if (member.is_list() || member.is_typed()) {
            for_each_reference(member, visit);
        }
    }
}

/// The attributes whose text differs between two states of an instance; `before` may be absent.
std::vector<std::size_t> changed_positions(const Store& store, const Record& before, const Record& after);

}  // namespace ifcstep::detail
