#include <ifcstep/error.hpp>

#include <doctest/doctest.h>
#include <libdeflate.h>

#include <numeric>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/byte_source.hpp"
#include "formats/deflate/crc.hpp"
#include "formats/deflate/deflater.hpp"
#include "formats/deflate/inflater.hpp"
#include "support/random.hpp"

namespace ifcstep::test {
namespace {

constexpr std::size_t chunk_bytes = formats::Deflater::chunk_bytes;

/// Stretches of text, noise and zeros, so that every kind of block occurs.
std::string mixed_bytes(std::size_t size) {
    Random random(size);
    std::string noise(100'000, '\0');
    for (char& byte : noise) byte = static_cast<char>(random.below(256));
    std::string lines;
    while (lines.size() < noise.size()) lines += "#" + std::to_string(random.below(99'999)) + "=IFCWALL($);\n";
    const std::string zeros(noise.size(), '\0');

    std::string bytes;
    for (std::size_t turn = 0; bytes.size() < size; ++turn) {
        const std::string& stretch = turn % 3 == 0 ? lines : random.below(2) == 0 ? noise : zeros;
        bytes.append(stretch, 0, random.below(stretch.size()));
    }
    bytes.resize(size);
    return bytes;
}

std::string deflated_stream(std::string_view bytes, unsigned threads, std::size_t step) {
    formats::Deflater deflater(threads);
    for (std::size_t at = 0; at < bytes.size(); at += step) deflater.write(bytes.substr(at, step));
    const formats::Deflated deflated = std::move(deflater).finish();
    CHECK(deflated.size == bytes.size());
    CHECK(deflated.crc == formats::crc_of(bytes));
    return std::accumulate(deflated.pieces.begin(), deflated.pieces.end(), std::string());
}

/// As other programs write it, without chunks. Level 0 stores.
std::string plain_stream(std::string_view bytes, int level) {
    libdeflate_compressor* compressor = libdeflate_alloc_compressor(level);
    std::string stream(libdeflate_deflate_compress_bound(compressor, bytes.size()), '\0');
    stream.resize(libdeflate_deflate_compress(compressor, bytes.data(), bytes.size(), stream.data(), stream.size()));
    libdeflate_free_compressor(compressor);
    return stream;
}

std::string inflated_in_pieces(std::string_view stream, std::size_t most) {
    const auto source = io::bytes_of_text(stream);
    formats::Inflater inflater([&](char* out, std::size_t count) { return source->read(out, count); });
    std::string bytes(most, '\0');
    const std::size_t first = inflater.read(bytes.data(), most / 3);
    bytes.resize(first + inflater.read(bytes.data() + first, most - first));
    return bytes;
}

}  // namespace

TEST_CASE("the checksum is that of ZIP, and can be continued") {
    CHECK(formats::crc_of("123456789") == 0xCBF43926);
    CHECK(formats::crc_of("6789", formats::crc_of({}, formats::crc_of("12345"))) == 0xCBF43926);
    CHECK(formats::joined_crc(formats::crc_of("12"), formats::crc_of("3456789"), 7) == 0xCBF43926);
    CHECK(formats::joined_crc(0xCBF43926, 0, 0) == 0xCBF43926);
}

TEST_CASE("chunks join into one stream that both inflaters read") {
    for (const std::size_t size : {std::size_t{0}, std::size_t{1}, chunk_bytes, chunk_bytes + 1, 8 * chunk_bytes}) {
        CAPTURE(size);
        const std::string bytes = mixed_bytes(size);
        const std::string stream = deflated_stream(bytes, 1, chunk_bytes);
        std::string whole(size, '\0');
        CHECK(formats::inflate_whole(stream, whole, 2) == formats::crc_of(bytes));
        CHECK((whole == bytes));
        CHECK((inflated_in_pieces(stream, size + 1) == bytes));
    }
}

TEST_CASE("the stream depends neither on the threads nor on the calls") {
    const std::string bytes = mixed_bytes(17 * chunk_bytes + 5);
    const std::string stream = deflated_stream(bytes, 1, bytes.size());
    CHECK(stream.size() < bytes.size() / 2);
    CHECK((deflated_stream(bytes, 3, 70'001) == stream));
    CHECK((inflated_in_pieces(stream, bytes.size()) == bytes));
}

TEST_CASE("any stream inflates alike on any number of threads, and that can be cancelled") {
    const std::string bytes = mixed_bytes(22 * chunk_bytes);
    // Stored, this looks like the ends of chunks.
    std::string misleading = bytes.substr(0, 3 * chunk_bytes);
    for (std::size_t at = chunk_bytes / 2; at < misleading.size(); at += 999)
        misleading.replace(at, 4, formats::Deflater::chunk_end);
    const std::pair<std::string_view, std::string> cases[]{{bytes, plain_stream(bytes, 1)},
                                                           {bytes, deflated_stream(bytes, 2, chunk_bytes)},
                                                           {misleading, plain_stream(misleading, 0)}};
    for (const auto& [original, stream] : cases) {
        for (const unsigned threads : {1U, 2U, 5U}) {
            std::string whole(original.size(), '\0');
            CHECK(formats::inflate_whole(stream, whole, threads) == formats::crc_of(original));
            CHECK((whole == original));
            const Progress cancel = [](std::uint64_t done, std::uint64_t) { return done == 0; };
            CHECK_THROWS_AS(formats::inflate_whole(stream, whole, threads, cancel), Error);
        }
        CHECK((inflated_in_pieces(stream, original.size()) == original));
    }
}

TEST_CASE("matches that overlap what they make, and rare bytes with long code words") {
    Random random(1);
    std::string bytes;
    for (std::size_t period = 1; period < 40; ++period) {
        for (std::size_t byte = 0; byte < period; ++byte) bytes += static_cast<char>(random.below(256));
        for (std::size_t byte = random.below(700); byte > 0; --byte) bytes += bytes[bytes.size() - period];
    }
    while (bytes.size() < 400'000) bytes += static_cast<char>(random.below(random.below(400) == 0 ? 256 : 12));
    for (const std::size_t size : {std::size_t{30}, std::size_t{9000}, bytes.size()}) {
        for (const int level : {0, 1, 6, 10})
            CHECK((inflated_in_pieces(plain_stream(bytes.substr(0, size), level), size + 1) == bytes.substr(0, size)));
    }
}

TEST_CASE("a changed stream that still inflates gives what libdeflate gives") {
    Random random(2);
    libdeflate_decompressor* reference = libdeflate_alloc_decompressor();
    std::size_t inflated = 0;
    for (const std::size_t size : {60U, 3000U}) {
        const std::string sound = plain_stream(mixed_bytes(size), 6);
        for (int turn = 0; turn < 2000; ++turn) {
            std::string stream = sound;
            reinterpret_cast<unsigned char&>(stream[random.below(stream.size())]) ^= 1U << random.below(8);
            std::vector<char> ours(size);
            std::vector<char> theirs(size);
            if (!formats::inflate_whole(stream, ours, 1)) continue;
            ++inflated;
            CHECK(libdeflate_deflate_decompress(reference, stream.data(), stream.size(), theirs.data(), size,
                                                nullptr) == LIBDEFLATE_SUCCESS);
            CHECK((ours == theirs));
        }
    }
    libdeflate_free_decompressor(reference);
    CHECK(inflated > 100);
}

TEST_CASE("a cut stream, or one of another size, is not inflated whole") {
    const std::string bytes = mixed_bytes(5000);
    const std::string stream = deflated_stream(bytes, 1, bytes.size());
    const std::string cut = stream.substr(0, stream.size() / 2);
    std::string out(bytes.size() + 1, '\0');
    CHECK_FALSE(formats::inflate_whole(stream, out, 1));
    CHECK_FALSE(formats::inflate_whole(stream, {out.data(), bytes.size() - 1}, 1));
    CHECK_FALSE(formats::inflate_whole(cut, {out.data(), bytes.size()}, 1));
    CHECK(inflated_in_pieces(cut, bytes.size()).size() < bytes.size());
}

}  // namespace ifcstep::test
