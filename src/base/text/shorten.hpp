#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "base/text/unicode.hpp"

namespace ifcstep::text {

/// At most `bytes` of `text`, cut between characters and then followed by "...".
inline std::string shortened(std::string_view text, std::size_t bytes = 60) {
    if (text.size() <= bytes) return std::string(text);
    while (bytes > 0 && is_continuation(text[bytes])) --bytes;
    return std::string(text.substr(0, bytes)) + "...";
}

}  // namespace ifcstep::text
