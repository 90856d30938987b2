#pragma once

// What may stand between tokens.

#include "part21/tokens/faults.hpp"
#include "part21/tokens/unbroken.hpp"

namespace ifcstep::text {

/// Skips blanks, comments and the print directives. It stops at a comment that does not close before `end`.
const char* skip_trivia(const char* at, const char* end) noexcept;

/// The same, and `//` comments too.
const char* skip_odd_trivia(const char* at, const char* end, Warnings& warnings) noexcept;

/// Past one comment; null if none begins here, or if it does not close before `end`.
const char* skip_comment(const char* at, const char* end) noexcept;

inline bool starts_comment(const char* at) noexcept { return *at == '/' && Unbroken(at).accept("/*"); }
inline bool starts_line_comment(const char* at) noexcept { return at[0] == '/' && at[1] == '/'; }

const char* skip_to_line_end(const char* at) noexcept;

}  // namespace ifcstep::text
