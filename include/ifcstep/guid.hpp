#pragma once

#include <ifcstep/detail/export.hpp>

#include <string>
#include <string_view>

/// GlobalIds: a 128-bit UUID in the 22 characters that IFC uses.
namespace ifcstep::guid {

/// A new one, from a random UUID of version 4.
IFCSTEP_API std::string make();

/// From a UUID's 32 hex digits; hyphens and braces are skipped. Throws an `Error` for anything else.
IFCSTEP_API std::string compress(std::string_view uuid);

/// To `01234567-89ab-4cde-8f01-23456789abcd`. Throws an `Error` unless `is_valid`.
IFCSTEP_API std::string expand(std::string_view global_id);

IFCSTEP_API bool is_valid(std::string_view global_id) noexcept;

}  // namespace ifcstep::guid
