#pragma once

// What is personal by its form alone. Each function is linear in the text.

#include <string_view>
#include <vector>

#include "ops/anonymize/text/field.hpp"

namespace ifcstep::anonymizing {

struct PatternMatch {
    /// Within the text that was searched.
    std::string_view text;
    Field field = Field::link;
    /// The login in a home folder's path, or what stands before the `@`.
    std::string_view owner{};
};

/// E-mail addresses, international telephone numbers, URLs, absolute paths, EPSG codes and time stamps, in order and
/// apart.
std::vector<PatternMatch> find_patterns(std::string_view text);

/// "a company's name", "a file's name" and so on, for a text that may hold one. Else empty.
std::string_view resemblance_of(std::string_view text, std::string_view folded);

}  // namespace ifcstep::anonymizing
