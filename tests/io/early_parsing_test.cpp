#include <libdeflate.h>

#include "formats/deflate/crc.hpp"
#include "io/archives.hpp"
#include "support/models.hpp"

namespace ifcstep::test {
namespace {

/// As other programs make them: one stream, which must be decoded from its start.
std::string archive_in_one_stream(std::string_view text, std::uint32_t crc) {
    const std::unique_ptr<libdeflate_compressor, decltype(&libdeflate_free_compressor)> compressor(
        libdeflate_alloc_compressor(1), libdeflate_free_compressor);
    std::string stream(text.size(), '\0');
    stream.resize(
        libdeflate_deflate_compress(compressor.get(), text.data(), text.size(), stream.data(), stream.size()));
    std::string archive;
    const io::Sink sink = [&](std::string_view bytes) { archive += bytes; };
    formats::ZipWriter writer(sink);
    writer.add("m.ifc", {{stream}, text.size(), crc});
    writer.finish();
    return archive;
}

/// Several parts long, with records that only look like one, with warnings, and with lists of numbers.
std::string long_and_mixed_text() {
    std::string numbers = "(0";
    for (int number = 1; number < 3000; ++number) numbers.append(",").append(std::to_string(number));
    std::string data;
    for (std::size_t id = 1; data.size() < 4'500'000; ++id) {
        data.append("#").append(std::to_string(id));
        if (id % 5000 == 0) {
            data.append("=LIST(").append(numbers).append("),1E5);\r\n");
        } else {
            data.append("=NOTE('#7=FAKE();").append(id % 300, 'x').append("'); /* #8=FAKE(); */\r\n");
        }
    }
    return "\xEF\xBB\xBF" + with_frame(data);
}

TEST_CASE("an archive that is parsed while it is unpacked reads as its text does") {
    const std::string text = long_and_mixed_text();
    const std::uint32_t crc = formats::crc_of(text);
    const Model plain = parse(text, {.threads = 1});
    for (const unsigned threads : {2U, 5U}) {
        const Model model = parse(archive_in_one_stream(text, crc), {.threads = threads});
        CHECK(model.diagnostics().size() == plain.diagnostics().size());
        CHECK(std::equal(model.begin(), model.end(), plain.begin(), plain.end(), [](Instance left, Instance right) {
            return left.id() == right.id() && left.raw() == right.raw();
        }));
    }
    CHECK_THROWS_AS(parse(archive_in_one_stream(text, crc + 1), {.threads = 2}), Error);
}

}  // namespace
}  // namespace ifcstep::test
