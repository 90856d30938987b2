#pragma once

// Names, enumeration items, binaries and ids in every spelling that is tolerated.
// A `scan_X` gives the end of the token at `at`, or null if none stands there.

#include <ifcstep/id.hpp>

#include <optional>
#include <string>
#include <string_view>

#include "part21/tokens/faults.hpp"

namespace ifcstep::text {

/// `IFCWALL` or `!OWN`.
const char* scan_keyword(const char* at, Warnings& warnings) noexcept;
/// `.ITEM.`
const char* scan_enumeration(const char* at, Warnings& warnings) noexcept;
/// `"0FF"`
const char* scan_binary(const char* at, Warnings& warnings) noexcept;
/// `@12`, `@NAME` or `#NAME`.
const char* scan_external(const char* at) noexcept;

struct IdToken {
    const char* end = nullptr;
    /// Nothing beyond 64 bits.
    std::optional<Id> id;
};

/// `#12`
IdToken scan_id(const char* at) noexcept;

std::string without_line_breaks(std::string_view token);
/// In upper case and on one line.
std::string plain_name(std::string_view token);

/// Whether it can be written as a keyword or an enumeration item, case aside.
bool is_name(std::string_view name) noexcept;

}  // namespace ifcstep::text
