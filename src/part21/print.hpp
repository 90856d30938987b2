#pragma once

// The one printer of Part 21's tokens.

#include <ifcstep/id.hpp>
#include <ifcstep/kind.hpp>

#include <cstdint>
#include <string>
#include <string_view>

namespace ifcstep::part21 {

/// What one token means, however it is spelled. Members that its kind does not use are zero or empty.
struct Token {
    Kind kind = Kind::null;
    std::int64_t integer = 0;
    double real = 0;
    Id id = 0;
    /// A string's text, an enumerator, a binary's digits, an external name, a typed value's type, or the sign and
    /// digits of an integer beyond 64 bits. All but a string's are in upper case.
    std::string_view text{};
};

/// In strict ASCII. A list gives nothing, and a typed value its type: the caller prints what they hold.
void append_token(std::string& out, const Token& token);

/// Turns what `std::to_chars` made of a finite real, from `start` on, into Part 21: `12.`, `1.5E-07`.
void respell_real(std::string& out, std::size_t start);

}  // namespace ifcstep::part21
