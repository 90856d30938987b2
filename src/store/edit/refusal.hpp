#pragma once

#include <stdexcept>

#include "base/text/concat.hpp"

namespace ifcstep::detail {

/// Why a value cannot be stored. The edit that catches it adds instance and attribute.
class Refusal : public std::runtime_error {
public:
    template <class... Pieces>
    explicit Refusal(const Pieces&... pieces) : std::runtime_error(text::concat(pieces...)) {}
};

}  // namespace ifcstep::detail
