#include "part21/scan/stop_bits.hpp"

#include "base/simd/variants.hpp"
#include "part21/scan/scan.hpp"

namespace ifcstep::text {
namespace {

/// `members` has a bit for each byte of one vector.
template <class Vector>
void note_stops(char* stops, std::uint64_t members) noexcept {
    const std::uint64_t word = little_endian(~members);
    std::memcpy(stops, &word, Vector::size / 8);
}

struct Classify {
    template <class Vector>
    static void run(const char* text, std::size_t blocks, StopBits& stops) noexcept {
        // The next stretch is on its way from memory while the parser goes through this one.
        constexpr std::size_t prefetch_distance = StopBits::most_blocks * StopBits::block_bytes;
        constexpr std::size_t word_bytes = StopBits::block_bytes / 8;
        for (std::size_t at = 0; at < blocks * word_bytes; at += word_bytes, text += StopBits::block_bytes) {
            prefetch_line(text + prefetch_distance);
            for (std::size_t offset = 0; offset < StopBits::block_bytes; offset += Vector::size) {
                const Vector bytes(text + offset);
                const std::array members{digits_in(bytes).bits(), capitals_in(bytes).bits(),
                                         plain_text_in(bytes).bits()};
                note_stops<Vector>(&stops.digits[at + offset / 8], members[0]);
                note_stops<Vector>(&stops.capitals[at + offset / 8], members[1]);
                note_stops<Vector>(&stops.plain_text[at + offset / 8], members[2]);
            }
        }
    }
};

}  // namespace

std::span<const Variant<Classifier>> classifiers() noexcept { return Variants<Classify, Classifier>::supported(); }

}  // namespace ifcstep::text
