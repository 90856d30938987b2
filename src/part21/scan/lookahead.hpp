#pragma once

#include <algorithm>

#include "base/compiler.hpp"
#include "part21/scan/scan.hpp"
#include "part21/scan/stop_bits.hpp"

namespace ifcstep::text {

/// Sorts bytes into classes some way ahead of a parser. The end of a token is then the next bit in a word, which
/// takes half as long to find as comparing its bytes does, and the parser can do nothing before it knows that end.
class Lookahead {
public:
    /// The text is padded, and may go on after `end`, where scans are only slower.
    explicit Lookahead(const char* end) noexcept : end_(end) {}

    const char* end() const noexcept { return end_; }

    const char* skip_capitals(const char* at) noexcept { return skip(stops_.capitals, at); }
    const char* skip_plain_text(const char* at) noexcept { return skip(stops_.plain_text, at); }
    NumberStops number_stops(const char* at) noexcept {
        return {at, static_cast<std::uint32_t>(stops_from(stops_.digits, at))};
    }

private:
    /// A word that is loaded from a whole byte of stops holds those of at least so many bytes.
    static constexpr std::size_t sure_bytes = 56;

    std::uint64_t stops_from(const StopBits::Bits& stops, const char* at) noexcept {
        auto offset = reinterpret_cast<std::uintptr_t>(at) - begin_;
        if (offset >= size_) [[unlikely]] {
            move_to(at);
            offset = 0;
        }
        return load_word(stops.data() + offset / 8) >> offset % 8;
    }

    const char* skip(const StopBits::Bits& stops, const char* at) noexcept {
        for (;; at += sure_bytes) {
            if (const std::uint64_t bits = stops_from(stops, at); bits != 0) [[likely]]
                return at + first_bit(bits);
        }
    }

    /// The stretches start short and grow, since a parser may give up at its first record.
    IFCSTEP_COLD void move_to(const char* at) noexcept {
        constexpr std::size_t block = StopBits::block_bytes;
        static_assert(block <= padding);
        const auto left = static_cast<std::size_t>(std::max(at, end_) - at);
        const std::size_t blocks = std::min({2 * size_ / block + 3, StopBits::most_blocks, left / block + 1});
        classifiers().back().run(at, blocks, stops_);
        begin_ = reinterpret_cast<std::uintptr_t>(at);
        size_ = (blocks - 1) * block + 1;
    }

    const char* end_;
    /// The places from which a whole word of stops is known.
    std::uintptr_t begin_ = 0;
    std::size_t size_ = 0;
    StopBits stops_;
};

}  // namespace ifcstep::text
