#pragma once

// Integer arithmetic that returns nothing where the result does not fit.

#include <cstdint>
#include <optional>

namespace ifcstep {

constexpr std::optional<std::int64_t> checked_add(std::int64_t left, std::int64_t right) noexcept {
    if (right > 0 ? left > INT64_MAX - right : left < INT64_MIN - right) return std::nullopt;
    return left + right;
}

constexpr std::optional<std::int64_t> checked_subtract(std::int64_t left, std::int64_t right) noexcept {
    if (right > 0 ? left < INT64_MIN + right : left > INT64_MAX + right) return std::nullopt;
    return left - right;
}

constexpr std::optional<std::int64_t> checked_multiply(std::int64_t left, std::int64_t right) noexcept {
    if (left == 0) return 0;
    // The division below would itself overflow.
    if (left == -1) return checked_subtract(0, right);
    const auto wrapped =
        static_cast<std::int64_t>(static_cast<std::uint64_t>(left) * static_cast<std::uint64_t>(right));
    if (wrapped / left != right) return std::nullopt;
    return wrapped;
}

}  // namespace ifcstep
