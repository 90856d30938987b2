#include "part21/tokens/trivia.hpp"

#include "part21/scan/scan.hpp"

namespace ifcstep::text {
namespace {

std::uint32_t stars_and_nuls(const char* at) noexcept {
    const Bytes bytes(at);
    return (bytes.equal('*') | bytes.equal('\0')).bits();
}

/// Null if the comment does not close.
const char* skip_comment_body(const char* at, const char* end) noexcept {
    while (!reaches(at, end)) {
        const std::uint32_t stops = stars_and_nuls(at);
        if (stops == 0) {
            at += vector_bytes;
            continue;
        }
        at += first_bit(stops);
        if (Unbroken closer(at); closer.accept("*/")) return closer.position();
        ++at;
    }
    return nullptr;
}

}  // namespace

const char* skip_trivia(const char* at, const char* end) noexcept {
    for (;;) {
        while (is_blank(*at)) ++at;
        if (*at != '/' && *at != '\\') return at;
        Unbroken text(at);
        if (text.accept("/*")) {
            const char* after = skip_comment_body(text.position(), end);
            if (after == nullptr) return at;
            at = after;
        } else if (text.accept("\\N\\") || text.accept("\\F\\")) {
            at = text.position();
        } else {
            return at;
        }
    }
}

const char* skip_odd_trivia(const char* at, const char* end, Warnings& warnings) noexcept {
    for (at = skip_trivia(at, end); starts_line_comment(at); at = skip_trivia(skip_to_line_end(at), end)) {
        warnings.add(Fault::line_comment, at);
    }
    return at;
}

const char* skip_comment(const char* at, const char* end) noexcept {
    Unbroken text(at);
    return text.accept("/*") ? skip_comment_body(text.position(), end) : nullptr;
}

const char* skip_to_line_end(const char* at) noexcept {
    while (*at != '\0' && !is_line_break(*at)) ++at;
    return at;
}

}  // namespace ifcstep::text
