#pragma once

// The instances that a value refers to, at any depth. References that dangle are skipped.

#include <ifcstep/instance.hpp>

#include "store/values/references.hpp"

namespace ifcstep::detail {

template <class Test>
bool any_target(const Value& value, const Test& test) {
    return any_reference(value, [&](const Value& reference) {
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

inline bool has_dangling_reference(const Value& value) {
    return any_reference(value, [](const Value& reference) { return !reference.if_instance(); });
}

}  // namespace ifcstep::detail

namespace ifcstep::ifc {
using detail::any_target;
using detail::for_each_target;
}  // namespace ifcstep::ifc
