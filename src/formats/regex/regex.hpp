#pragma once

// Regular expressions that match in time linear in the text, through RE2.

#include <ifcstep/error.hpp>

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>

namespace ifcstep::formats {

/// The most bytes of a pattern.
inline constexpr std::size_t regex_size_limit = std::size_t{1} << 20;
/// The largest count in `x{n,m}`. It also bounds the product of nested counts.
inline constexpr std::size_t regex_repeat_limit = 1000;

/// Of kind `syntax` or `limit`. The message does not repeat the pattern.
class RegexError : public Error {
public:
    RegexError(ErrorKind kind, const std::string& message, std::size_t position)
        : Error(kind, message), position_(position) {}

    /// The byte of the pattern at which the fault begins; 0 for a fault of the whole.
    std::size_t position() const noexcept { return position_; }

private:
    std::size_t position_;
};

/// It is cheap to copy, and any number of threads may match at once.
/// Texts are UTF-8, and a stray byte in one counts as the character U+FFFD.
class Regex {
public:
    /// `pattern` is in RE2's syntax. Throws a `RegexError`, also if the compiled form would pass 32 MiB.
    explicit Regex(std::string_view pattern);

    /// Whether the text begins with a match.
    bool matches_start(std::string_view text) const;
    bool matches_whole(std::string_view text) const;
    /// Whether there is a match anywhere in it.
    bool matches_part(std::string_view text) const;

private:
    struct Compiled;

    std::shared_ptr<const Compiled> compiled_;
};

}  // namespace ifcstep::formats
