#pragma once

#include <cstdint>

namespace ifcstep::text {

/// Sixteen bytes, for a processor without vector instructions.
class Bytes {
public:
    struct Flags {
        std::uint32_t set;

        Flags operator|(Flags other) const noexcept { return {set | other.set}; }
        Flags without(Flags other) const noexcept { return {set & ~other.set}; }
        /// The first byte's flag is the lowest bit.
        std::uint32_t bits() const noexcept { return set; }
    };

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
        for (unsigned lane = 0; lane < 16; ++lane) set |= static_cast<std::uint32_t>(test(lane)) << lane;
        return {set};
    }

    const char* at_;
};

}  // namespace ifcstep::text
