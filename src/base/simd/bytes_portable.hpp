#pragma once

#include <cstddef>
#include <cstdint>

#include "base/simd/bit_flags.hpp"

namespace ifcstep::text {

/// Sixteen bytes, for a processor without vector instructions.
class Bytes {
public:
    using Flags = BitFlags<std::uint32_t>;
    static constexpr std::size_t size = 16;

    explicit Bytes(const char* at) noexcept : at_(at) {}

    Flags equal(char byte) const noexcept {
        return flag([&](unsigned lane) { return at_[lane] == byte; });
    }
    Flags equal(Bytes other) const noexcept {
        return flag([&](unsigned lane) { return at_[lane] == other.at_[lane]; });
    }
    Flags within(char low, char high) const noexcept {
        return flag([&](unsigned lane) { return static_cast<unsigned char>(at_[lane] - low) <= high - low; });
    }

private:
    template <class Test>
    static Flags flag(const Test& test) noexcept {
        std::uint32_t set = 0;
        for (unsigned lane = 0; lane < size; ++lane) set |= static_cast<std::uint32_t>(test(lane)) << lane;
        return {set};
    }

    const char* at_;
};

}  // namespace ifcstep::text
