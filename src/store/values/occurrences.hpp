#pragma once

#include <optional>

#include "part21/links.hpp"
#include "store/values/references.hpp"

namespace ifcstep::detail {

/// Calls `visit(text, number)` for each `#12` in a value, and for each `@12` of edition 3, at any depth.
template <class Visit>
void for_each_occurrence(const Value& value, const Visit& visit) {
    const Value inner = value.unwrapped();
    if (inner.is_instance()) {
        visit(Access::text(inner), referenced_id(inner));
    } else if (inner.is_list() && !Access::is_packed(inner.as_list())) {
        for (const Value member : inner.as_list()) for_each_occurrence(member, visit);
    } else if (inner.kind() == Kind::external) {
        const char* text = Access::text(inner);
        if (const std::optional<Id> number = part21::occurrence_number(text)) visit(text, *number);
    }
}

template <class Visit>
void for_each_occurrence_number(const Value& value, const Visit& visit) {
    for_each_occurrence(value, [&](const char*, Id number) { visit(number); });
}

}  // namespace ifcstep::detail
