#pragma once

// The instances that a value refers to, at any depth. References that dangle are skipped.

#include <ifcstep/instance.hpp>

#include "store/values/references.hpp"

namespace ifcstep::ifc {

template <class Test>
bool any_target(const Value& value, const Test& test) {
    return detail::any_reference(value, [&](const Value& reference) {
        // `if_instance` does the same, but cannot be inlined.
        const detail::Store& store = *detail::Access::cells(reference).store;
        store.require_model("follow a reference");
        const std::optional<detail::Slot> slot = store.find(detail::referenced_id(reference));
        return slot && test(detail::Access::instance(store, *slot));
    });
}

template <class Visit>
void for_each_target(const Value& value, const Visit& visit) {
    any_target(value, [&](Instance target) {
        visit(target);
        return false;
    });
}

}  // namespace ifcstep::ifc
