#include "base/keyed_hash.hpp"

#include <bit>
#include <string>

#include "base/named_uuid.hpp"
#include "base/os/random.hpp"
#include "base/text/concat.hpp"

namespace ifcstep {
namespace {

struct SipState {
    std::uint64_t v0, v1, v2, v3;

    void mix(int rounds) noexcept {
        for (; rounds > 0; --rounds) {
            v0 += v1;
            v2 += v3;
            v1 = std::rotl(v1, 13) ^ v0;
            v3 = std::rotl(v3, 16) ^ v2;
            v0 = std::rotl(v0, 32) + v3;
            v2 += v1;
            v1 = std::rotl(v1, 17) ^ v2;
            v3 = std::rotl(v3, 21) ^ v0;
            v2 = std::rotl(v2, 32);
        }
    }
    void absorb(std::uint64_t word) noexcept {
        v3 ^= word;
        mix(2);
        v0 ^= word;
    }
};

/// Of up to eight bytes, the first lowest.
std::uint64_t word_of_bytes(std::string_view bytes) noexcept {
    std::uint64_t word = 0;
    for (std::size_t byte = bytes.size(); byte-- > 0;) word = word << 8U | static_cast<unsigned char>(bytes[byte]);
    return word;
}

}  // namespace

KeyedHash KeyedHash::with_random_key() { return KeyedHash({os::random_word(), os::random_word()}); }

KeyedHash KeyedHash::with_passphrase(std::string_view passphrase) {
    return KeyedHash(Key{}).derived(uuid_for_name(passphrase));
}

KeyedHash KeyedHash::derived(std::string_view purpose) const {
    return KeyedHash({(*this)(text::concat("low ", purpose)), (*this)(text::concat("high ", purpose))});
}

std::uint64_t KeyedHash::operator()(std::string_view text) const noexcept {
    SipState state{key_[0] ^ 0x736f6d6570736575U, key_[1] ^ 0x646f72616e646f6dU, key_[0] ^ 0x6c7967656e657261U,
                   key_[1] ^ 0x7465646279746573U};
    const std::uint64_t size = text.size();
    for (; text.size() >= 8; text.remove_prefix(8)) state.absorb(word_of_bytes({text.data(), 8}));
    state.absorb(word_of_bytes(text) | size << 56U);
    state.v2 ^= 0xFFU;
    state.mix(4);
    return state.v0 ^ state.v1 ^ state.v2 ^ state.v3;
}

}  // namespace ifcstep
