#include "part21/scan/stop_bits.hpp"

#include "base/simd/variants.hpp"
#include "part21/scan/scan.hpp"

namespace ifcstep::text {
namespace {

/// `members` has a bit for each of `count` bytes from `offset` on.
void note_stops(StopBits::Bits& stops, std::size_t offset, std::size_t count, std::uint64_t members) noexcept {
    const std::uint64_t word = little_endian(~members);
    std::memcpy(stops.data() + offset / 8, &word, count / 8);
}

struct Classify {
    template <class Vector>
    static void run(const char* text, std::size_t blocks, StopBits& stops) noexcept {
        // The next stretch is on its way from memory while the parser goes through this one.
        constexpr std::size_t prefetch_distance = StopBits::most_blocks * StopBits::block_bytes;
        for (std::size_t offset = 0; offset < blocks * StopBits::block_bytes; offset += Vector::size) {
            prefetch_line(text + offset + prefetch_distance);
            const Vector bytes(text + offset);
            const std::array members{digits_in(bytes).bits(), capitals_in(bytes).bits(), plain_text_in(bytes).bits()};
            note_stops(stops.digits, offset, Vector::size, members[0]);
            note_stops(stops.capitals, offset, Vector::size, members[1]);
            note_stops(stops.plain_text, offset, Vector::size, members[2]);
        }
    }
};

}  // namespace

std::span<const Variant<Classifier>> classifiers() noexcept { return Variants<Classify, Classifier>::supported(); }

}  // namespace ifcstep::text
