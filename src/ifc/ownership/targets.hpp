#pragma once

// The instances that a value refers to, at any depth. References that dangle are skipped.

#include <ifcstep/instance.hpp>

#include "store/values/references.hpp"

namespace ifcstep::ifc {

template <class Test>
bool any_target(const Value& value, const Test& test) {
    return detail::any_reference(value, [&](const Value& reference) {
        const auto target = reference.if_instance();
        return target && test(*target);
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
