#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace ifcstep::formats {

/// Takes a number off the front of `bytes`. Missing bytes count as 0.
template <std::unsigned_integral Number>
Number take_integer(std::string_view& bytes) noexcept {
    const std::string_view taken = bytes.substr(0, sizeof(Number));
    std::uint64_t number = 0;
    for (std::size_t at = 0; at < taken.size(); ++at)
        number |= std::uint64_t{static_cast<unsigned char>(taken[at])} << 8 * at;
    bytes.remove_prefix(taken.size());
    return static_cast<Number>(number);
}

template <std::unsigned_integral... Numbers>
void take_integers(std::string_view& bytes, Numbers&... numbers) noexcept {
    ((numbers = take_integer<Numbers>(bytes)), ...);
}

/// Each number takes as many bytes as its type.
template <std::unsigned_integral... Numbers>
std::string little_endian(Numbers... numbers) {
    std::string bytes;
    const auto append = [&](std::uint64_t number, std::size_t size) {
        for (std::size_t at = 0; at < size; ++at) bytes += static_cast<char>(number >> 8 * at);
    };
    (append(numbers, sizeof(Numbers)), ...);
    return bytes;
}

}  // namespace ifcstep::formats
