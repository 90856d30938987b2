#pragma once

// The statements that hold no values. Each `scan_X` fills in `statement` from its `begin`, or gives false.

#include "part21/grammar/statement.hpp"

namespace ifcstep::part21 {

/// `HEADER;`, `ENDSEC;` and their kin. Of `DATA(...)` it takes just the name.
bool scan_marker(Statement& statement, const char* end) noexcept;
/// Whether a marker with its semicolon stands here. It looks only a few bytes ahead.
bool starts_marker(const char* at) noexcept;

/// `//` comments, extra semicolons and NUL bytes.
bool scan_filler(Statement& statement, const char* end) noexcept;

/// A slip of the keyboard before a marker: too few bytes to have been a record.
bool scan_stray_bytes(Statement& statement) noexcept;

/// `<name>=...;` or `#12=<uri>;`. They are kept as text.
bool scan_link(Statement& statement, const char* end) noexcept;

/// Base64, up to the section's end.
bool scan_signature(Statement& statement) noexcept;

}  // namespace ifcstep::part21
