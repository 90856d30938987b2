#include "part21/scan/stop_bits.hpp"

#include "base/compiler.hpp"
#include "base/simd/processor.hpp"
#include "part21/scan/scan.hpp"

#ifdef IFCSTEP_AVX
#include "base/simd/bytes_avx.hpp"
#endif

namespace ifcstep::text {
namespace {

/// `members` has a bit for each of `count` bytes from `offset` on.
void note_stops(StopBits::Bits& stops, std::size_t offset, std::size_t count, std::uint64_t members) noexcept {
    const std::uint64_t word = little_endian(~members);
    std::memcpy(stops.data() + offset / 8, &word, count / 8);
}

template <class Vector>
void classify_with(const char* text, std::size_t blocks, StopBits& stops) noexcept {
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

void classify_anywhere(const char* text, std::size_t blocks, StopBits& stops) noexcept {
    classify_with<Bytes>(text, blocks, stops);
}

#ifdef IFCSTEP_AVX

IFCSTEP_TARGET("avx2")
IFCSTEP_FLATTEN void classify_with_avx2(const char* text, std::size_t blocks, StopBits& stops) noexcept {
    classify_with<Avx2Bytes>(text, blocks, stops);
}

IFCSTEP_TARGET("avx512bw")
IFCSTEP_FLATTEN void classify_with_avx512(const char* text, std::size_t blocks, StopBits& stops) noexcept {
    classify_with<Avx512Bytes>(text, blocks, stops);
}

constexpr std::array every_classifier{Classifier{"baseline", classify_anywhere}, Classifier{"AVX2", classify_with_avx2},
                                      Classifier{"AVX-512", classify_with_avx512}};

std::size_t count_supported() noexcept {
    const WideVectors widest = widest_vectors();
    if (widest == WideVectors::none) return 1;
    return widest == WideVectors::avx512 ? 3 : 2;
}

#else

constexpr std::array every_classifier{Classifier{"baseline", classify_anywhere}};

std::size_t count_supported() noexcept { return every_classifier.size(); }

#endif

}  // namespace

std::span<const Classifier> classifiers() noexcept {
    static const std::size_t supported = count_supported();
    return std::span(every_classifier).first(supported);
}

}  // namespace ifcstep::text
