#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string_view>

namespace ifcstep::formats {

/// Bits in Deflate's order, the lowest of each byte first. Past the end there are zeros.
class BitReader {
public:
    /// So many can be taken after a `refill`. All 64 can be peeked at.
    static constexpr unsigned refilled_bits = 56;

    BitReader(std::string_view bytes, std::uint64_t position) noexcept
        : bytes_(bytes), next_(static_cast<std::size_t>(position / 8)) {
        refill();
        skip(position % 8);
        refill();
    }

    std::uint64_t position() const noexcept { return std::uint64_t{next_} * 8 - count_; }
    bool is_past_end() const noexcept { return position() > std::uint64_t{bytes_.size()} * 8; }
    /// Whether a refill would find a whole word.
    bool is_far_from_end() const noexcept { return next_ + sizeof bits_ <= bytes_.size(); }

    void refill() noexcept { add(is_far_from_end() ? whole_word() : word_by_bytes()); }
    void refill_far_from_end() noexcept { add(whole_word()); }

    /// The next is the lowest.
    std::uint64_t peek() const noexcept { return bits_; }
    void skip(unsigned count) noexcept {
        bits_ >>= count;
        count_ -= count;
    }
    unsigned take(unsigned count) noexcept {
        const auto taken = static_cast<unsigned>(bits_) & ((1U << count) - 1);
        skip(count);
        return taken;
    }

private:
    void add(std::uint64_t word) noexcept {
        // Only whole bytes count. The bits above them are right too, and are put there again next time.
        bits_ |= word << count_;
        next_ += 7 - count_ / 8;
        count_ |= refilled_bits;
    }

    std::uint64_t whole_word() const noexcept {
        if (std::endian::native != std::endian::little) return word_by_bytes();
        std::uint64_t word = 0;
        std::memcpy(&word, bytes_.data() + next_, sizeof word);
        return word;
    }

    std::uint64_t word_by_bytes() const noexcept {
        std::uint64_t word = 0;
        for (std::size_t byte = 0; byte < sizeof word && next_ + byte < bytes_.size(); ++byte)
            word |= std::uint64_t{static_cast<unsigned char>(bytes_[next_ + byte])} << 8 * byte;
        return word;
    }

    std::string_view bytes_;
    std::size_t next_;
    std::uint64_t bits_ = 0;
    unsigned count_ = 0;
};

}  // namespace ifcstep::formats
