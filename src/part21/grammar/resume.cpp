#include "part21/grammar/resume.hpp"

#include <cstring>

#include "part21/grammar/frame.hpp"
#include "part21/tokens/trivia.hpp"

namespace ifcstep::part21 {
namespace {

/// Two runs of this length stay within what a window guarantees to lie ahead.
constexpr int longest_run = 30;

template <class Test>
const char* skip_short_run(const char* at, const Test& test) noexcept {
    for (int count = 0; count < longest_run && test(*at); ++count) ++at;
    return at;
}

}  // namespace

bool starts_instance(const char* at) noexcept {
    return at[0] == '#' && text::is_digit(at[1]) &&
           *skip_short_run(skip_short_run(at + 1, text::is_digit), text::is_blank) == '=';
}

bool starts_named_record(const char* at) noexcept {
    if (*at == '!') ++at;
    const char* after_name = skip_short_run(skip_short_run(at, text::is_name_part), text::is_name_part);
    return text::is_name_start(*at) && *skip_short_run(after_name, text::is_blank) == '(';
}

bool starts_statement(const char* at, Records records) noexcept {
    return starts_instance(at) || starts_marker(at) || (records == Records::header_records && starts_named_record(at));
}

const char* find_resume_point(const char* from, const char* limit, Records records) noexcept {
    bool follows_boundary = true;
    for (const char* at = from; at < limit; ++at) {
        if (*at == ';' || text::is_line_break(*at)) {
            follows_boundary = true;
        } else if (follows_boundary && !text::is_blank(*at) && *at != '\0') {
            if (starts_statement(at, records) || text::starts_comment(at)) return at;
            follows_boundary = false;
        }
    }
    return limit;
}

const char* guess_instance_start(const char* from, const char* limit) noexcept {
    for (; from < limit; ++from) {
        from = static_cast<const char*>(std::memchr(from, '#', static_cast<std::size_t>(limit - from)));
        if (from == nullptr) break;
        if (starts_instance(from)) return from;
    }
    return limit;
}

}  // namespace ifcstep::part21
