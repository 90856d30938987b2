#pragma once

// The tokens of a record. A set of terminals has a `take(Token, at)` for each: it moves `at` past the
// token and tells its sink, or leaves `at` alone and gives false. A value's token is only looked for
// right at `at`, so the punctuation before it skips the blanks and comments after itself.

#include "part21/tokens/faults.hpp"

namespace ifcstep::part21::token {

struct InstanceName {};  ///< The `#12` that begins an instance.
struct EntityName {};
struct Equals {};
struct Open {};
struct Close {};
struct Empty {};  ///< A `)` with no value before it.
struct Comma {};
struct Semicolon {};
struct PartsOpen {};  ///< The `(` of a complex instance.

struct Reference {};
struct Null {};
struct Number {};
struct String {};
struct Enumeration {};
struct Derived {};
struct Binary {};
struct External {};
struct NumberList {};  ///< A whole long list of numbers, or of rows of them, that is checked a block at a time.
struct ListOpen {};
struct TypedOpen {};  ///< `IFCLABEL(`

// What is not there, and is read as `$`.
struct Omitted {};
struct EmptyTyped {};

/// Never matches. Reaching it tells the tolerant set what went wrong.
template <text::Fault fault>
struct Failure {};

}  // namespace ifcstep::part21::token
