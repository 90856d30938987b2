#pragma once

#include <arm_neon.h>

#include <cstddef>
#include <cstdint>

namespace ifcstep::text {

/// Sixteen bytes, or a flag for each. NEON is part of every AArch64.
class Bytes {
public:
    static constexpr std::size_t size = 16;

    explicit Bytes(const char* at) noexcept : lanes_(vld1q_u8(reinterpret_cast<const std::uint8_t*>(at))) {}

    Bytes equal(char byte) const noexcept { return Bytes(vceqq_u8(lanes_, all(byte))); }
    Bytes equal(Bytes other) const noexcept { return Bytes(vceqq_u8(lanes_, other.lanes_)); }
    Bytes within(char low, char high) const noexcept {
        return Bytes(vcleq_u8(vsubq_u8(lanes_, all(low)), all(high - low)));
    }
    Bytes operator|(Bytes other) const noexcept { return Bytes(vorrq_u8(lanes_, other.lanes_)); }
    Bytes without(Bytes other) const noexcept { return Bytes(vbicq_u8(lanes_, other.lanes_)); }
    /// The first byte's flag is the lowest bit.
    std::uint32_t bits() const noexcept {
        // Give each byte its own bit, pair byte n with byte n + 8, and add up the pairs.
        const uint8x16_t weighted = vandq_u8(lanes_, vreinterpretq_u8_u64(vdupq_n_u64(0x8040201008040201)));
        return vaddvq_u16(vreinterpretq_u16_u8(vzip1q_u8(weighted, vextq_u8(weighted, weighted, 8))));
    }

private:
    explicit Bytes(uint8x16_t lanes) noexcept : lanes_(lanes) {}

    static uint8x16_t all(int byte) noexcept { return vdupq_n_u8(static_cast<std::uint8_t>(byte)); }

    uint8x16_t lanes_;
};

}  // namespace ifcstep::text
