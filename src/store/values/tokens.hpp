#pragma once

// A stored `Value` and an `Input` seen alike, so that one printer and one comparison serve both.

#include <ifcstep/input.hpp>
#include <ifcstep/value.hpp>

#include <concepts>
#include <optional>
#include <string>

#include "part21/print.hpp"
#include "store/records/access.hpp"

namespace ifcstep::detail {

template <class Type>
concept ValueOrInput = std::same_as<Type, Value> || std::same_as<Type, Input>;

/// The token's text may lie in `buffer`.
part21::Token token_of(const Value& value, std::string& buffer);
part21::Token token_of(const Input& value, std::string& buffer);

/// Of a list.
inline List members_of(const Value& list) { return list.as_list(); }
inline const std::vector<Input>& members_of(const Input& list) { return list.members(); }

/// What a typed value holds.
inline Value inside(const Value& typed) { return Access::inside(typed); }
inline const Input& inside(const Input& typed) { return typed.members().front(); }

/// What a reference names. Nothing for one that dangles.
inline std::optional<Instance> target_of(const Value& reference) { return reference.if_instance(); }
inline std::optional<Instance> target_of(const Input& reference) {
    return reference.instance().exists() ? std::optional(reference.instance()) : std::nullopt;
}

}  // namespace ifcstep::detail
