#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "base/text/concat.hpp"

namespace ifcstep::text {

/// "1 wall", "2 walls"
inline std::string counted(std::uint64_t count, std::string_view noun) {
    return concat(count, ' ', noun, count == 1 ? "" : "s");
}

}  // namespace ifcstep::text
