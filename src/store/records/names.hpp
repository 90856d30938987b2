#pragma once

// What an instance's type name stands for, and the errors for names that stand for nothing.

#include <string_view>

#include "store/records/access.hpp"

namespace ifcstep::detail {

inline const TypeName& type_of(Instance instance) {
    const Symbol symbol = outline_of(instance).symbol();
    return Access::store(instance)->symbols[symbol];
}

inline const Binding& binding_of(Instance instance) {
    const Symbol symbol = outline_of(instance).symbol();
    return Access::store(instance)->binding(symbol);
}

/// Whether the type, or one of its parts, has this name in any case.
bool is_named(const TypeName& type, std::string_view name) noexcept;

[[noreturn]] void fail_without_schema(const Store& store);
[[noreturn]] void fail_on_entity(const Store& store, std::string_view name);
[[noreturn]] void fail_on_unknown_entity(Instance instance);
[[noreturn]] void fail_on_attribute(Instance instance, std::string_view name);
[[noreturn]] void fail_on_inverse(Instance instance, std::string_view name);

}  // namespace ifcstep::detail
