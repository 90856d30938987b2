#include "formats/bcf/uuid.hpp"

#include <ifcstep/guid.hpp>

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

#include "base/text/ascii.hpp"

namespace ifcstep::formats {
namespace {

/// 8c1f5a52-6d3e-4b79-9a47-e2b1c5d8f364. Were it changed, every topic that users have imported would come again.
constexpr std::string_view uuid_namespace = "\x8c\x1f\x5a\x52\x6d\x3e\x4b\x79\x9a\x47\xe2\xb1\xc5\xd8\xf3\x64";

using Sha1 = std::array<std::uint32_t, 5>;
constexpr std::size_t sha1_block_bytes = 64;

void add_sha1_block(Sha1& hash, std::string_view block) noexcept {
    std::array<std::uint32_t, 80> words{};
    for (std::size_t n = 0; n < sha1_block_bytes; ++n)
        words[n / 4] = words[n / 4] << 8U | static_cast<unsigned char>(block[n]);
    for (std::size_t n = 16; n < words.size(); ++n)
        words[n] = std::rotl(words[n - 3] ^ words[n - 8] ^ words[n - 14] ^ words[n - 16], 1);

    Sha1 state = hash;
    for (std::size_t n = 0; n < words.size(); ++n) {
        const auto [a, b, c, d, e] = state;
        const std::uint32_t mixed = n < 20   ? ((b & c) | (~b & d)) + 0x5A827999U
                                    : n < 40 ? (b ^ c ^ d) + 0x6ED9EBA1U
                                    : n < 60 ? ((b & c) | (b & d) | (c & d)) + 0x8F1BBCDCU
                                             : (b ^ c ^ d) + 0xCA62C1D6U;
        state = {std::rotl(a, 5) + mixed + e + words[n], a, std::rotl(b, 30), c, d};
    }
    for (std::size_t n = 0; n < hash.size(); ++n) hash[n] += state[n];
}

/// As FIPS 180-4 defines it.
Sha1 sha1_of(std::string message) {
    const std::uint64_t bits = std::uint64_t{8} * message.size();
    message += '\x80';
    while (message.size() % sha1_block_bytes != sha1_block_bytes - sizeof bits) message += '\0';
    for (int shift = 56; shift >= 0; shift -= 8) message += static_cast<char>(bits >> shift);

    Sha1 hash{0x67452301U, 0xEFCDAB89U, 0x98BADCFEU, 0x10325476U, 0xC3D2E1F0U};
    for (std::size_t at = 0; at < message.size(); at += sha1_block_bytes)
        add_sha1_block(hash, std::string_view(message).substr(at));
    return hash;
}

}  // namespace

std::string uuid_for_name(std::string_view name) {
    Sha1 hash = sha1_of(std::string(uuid_namespace).append(name));
    hash[1] = (hash[1] & 0xFFFF0FFFU) | 0x5000U;      // The version.
    hash[2] = (hash[2] & 0x3FFFFFFFU) | 0x80000000U;  // The variant.
    std::string digits;
    for (std::size_t n = 0; n < 4; ++n) text::append_hex(digits, hash[n], 8);
    return guid::expand(guid::compress(digits));
}

}  // namespace ifcstep::formats
