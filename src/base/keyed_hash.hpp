#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace ifcstep {

/// SipHash-2-4. Without the key, a hash tells nothing of its text, and a guess at the text cannot be checked.
class KeyedHash {
public:
    using Key = std::array<std::uint64_t, 2>;

    explicit KeyedHash(const Key& key) noexcept : key_(key) {}
    static KeyedHash with_random_key();
    /// The same on every system.
    static KeyedHash with_passphrase(std::string_view passphrase);

    std::uint64_t operator()(std::string_view text) const noexcept;
    /// An unrelated function, for more bits or another purpose.
    KeyedHash derived(std::string_view purpose) const;

private:
    Key key_;
};

}  // namespace ifcstep
