#pragma once

#include <ifcstep/instance.hpp>

#include <cstdint>
#include <string>
#include <string_view>

namespace ifcstep::describing {

/// The same on every platform, unlike `std::hash`.
std::uint64_t hash_of_text(std::string_view text) noexcept;

/// 12 hex digits.
std::string digest_text(std::uint64_t digest);

/// In double quotes and on one line. No two texts give the same.
std::string in_quotes(std::string_view text);

/// The quoted name of a thing, or nothing if it has none.
std::string quoted_name_of(Instance instance);

/// `IfcWall "South"`
std::string entity_and_name(Instance instance);

}  // namespace ifcstep::describing
