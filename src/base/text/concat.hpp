#pragma once

#include <concepts>
#include <string>
#include <string_view>

#include "base/compiler.hpp"

namespace ifcstep::text {

inline void append_piece(std::string& out, std::string_view piece) { out += piece; }

template <std::integral Number>
void append_piece(std::string& out, Number piece) {
    if constexpr (std::same_as<Number, char>) {
        out += piece;
    } else {
        out += std::to_string(piece);
    }
}

/// Joins texts, characters and integers into a message.
template <class... Pieces>
IFCSTEP_NOINLINE std::string concat(const Pieces&... pieces) {
    std::string out;
    (append_piece(out, pieces), ...);
    return out;
}

}  // namespace ifcstep::text
