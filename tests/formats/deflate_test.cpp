#include <doctest/doctest.h>

#include <numeric>
#include <string>
#include <string_view>
#include <utility>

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
}

TEST_CASE("chunks join into one stream that both inflaters read") {
    for (const std::size_t size : {std::size_t{0}, std::size_t{1}, chunk_bytes, chunk_bytes + 1, 8 * chunk_bytes}) {
        CAPTURE(size);
        const std::string bytes = mixed_bytes(size);
        const std::string stream = deflated_stream(bytes, 1, chunk_bytes);
        std::string whole(size, '\0');
        CHECK(formats::inflate_whole(stream, whole));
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

TEST_CASE("a cut stream, or one of another size, is not inflated whole") {
    const std::string bytes = mixed_bytes(5000);
    const std::string stream = deflated_stream(bytes, 1, bytes.size());
    const std::string cut = stream.substr(0, stream.size() / 2);
    std::string out(bytes.size() + 1, '\0');
    CHECK_FALSE(formats::inflate_whole(stream, out));
    CHECK_FALSE(formats::inflate_whole(stream, {out.data(), bytes.size() - 1}));
    CHECK_FALSE(formats::inflate_whole(cut, {out.data(), bytes.size()}));
    CHECK(inflated_in_pieces(cut, bytes.size()).size() < bytes.size());
}

}  // namespace ifcstep::test
