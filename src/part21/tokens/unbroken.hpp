#pragma once

#include <string_view>

#include "base/text/ascii.hpp"

namespace ifcstep::text {

/// Reads text as if it had no line breaks, which Part 21 drops even within a token.
class Unbroken {
public:
    explicit Unbroken(const char* at) noexcept : position_(at) {}

    /// Just past the last character taken.
    const char* position() const noexcept { return position_; }
    char peek() const noexcept { return *next(); }
    char take() noexcept {
        position_ = next() + 1;
        return position_[-1];
    }

    bool accept(char wanted) noexcept {
        return accept_if([=](char c) { return c == wanted; });
    }
    /// All of `wanted` or nothing.
    bool accept(std::string_view wanted) noexcept {
        return accept_all(wanted, [](char c) { return c; });
    }
    bool accept_any_case(std::string_view upper) noexcept {
        return accept_all(upper, [](char c) { return to_upper(c); });
    }
    template <class Test>
    bool accept_if(const Test& test) noexcept {
        if (!test(peek())) return false;
        take();
        return true;
    }
    /// Gives the number of characters taken.
    template <class Test>
    std::size_t accept_while(const Test& test) noexcept {
        std::size_t count = 0;
        while (accept_if(test)) ++count;
        return count;
    }

private:
    const char* next() const noexcept {
        const char* at = position_;
        while (is_line_break(*at)) ++at;
        return at;
    }

    template <class Fold>
    bool accept_all(std::string_view wanted, const Fold& fold) noexcept {
        Unbroken ahead = *this;
        for (const char c : wanted) {
            if (fold(ahead.take()) != c) return false;
        }
        *this = ahead;
        return true;
    }

    const char* position_;
};

/// For a scan of text that is known to be whole, in place of the end of its buffer.
inline constexpr const char* known_whole = nullptr;

inline bool reaches(const char* at, const char* end) noexcept { return end != known_whole && at >= end; }

}  // namespace ifcstep::text
