#include <ifcstep/stream.hpp>

#include <array>
#include <sstream>

#include "archives.hpp"
#include "formats/zip/little_endian.hpp"
#include "support/random.hpp"
#include "support/reading.hpp"

namespace ifcstep::test {
namespace {

// Where fields lie in a local header. In a central header they lie two bytes later.
constexpr std::size_t crc_field = 14;
constexpr std::size_t compressed_size_field = 18;
constexpr std::size_t size_field = 22;
constexpr std::size_t central_offset_field = 42;

std::string archived_text() { return with_frame("#1=A('some text to compress');\n#2=B();\n"); }
std::string archive_to_damage() { return archive_of({{"m.ifc", archived_text()}, {"notes.txt", "some notes"}}); }

std::string overwritten(std::string archive, std::size_t at, std::uint32_t value) {
    return archive.replace(at, sizeof value, formats::little_endian(value));
}

/// In both headers of the first member, so that they agree.
std::string with_false_field(const std::string& archive, std::size_t field, std::uint32_t value) {
    return overwritten(overwritten(archive, field, value), archive.find("PK\1\2") + field + 2, value);
}

void check_refused(const std::string& archive, std::string_view reason) {
    CHECK(contains(failure(ErrorKind::io, [&] { parse(archive, {.recover = true}); }), reason));
    std::istringstream in(archive);
    CHECK(contains(failure(ErrorKind::io, [&] { stream(in, [](Instance) {}); }), reason));
}

std::string mutated_archive(std::string archive, Random& random) {
    constexpr std::array<std::uint32_t, 6> edges{0, 1, 0xFFFF, 0x7FFFFFFF, 0xFFFFFFFE, 0xFFFFFFFF};
    for (std::size_t left = 1 + random.below(3); left > 0; --left) {
        const std::size_t at = random.below(archive.size());
        switch (random.below(5)) {
            case 0: archive[at] = static_cast<char>(random.below(256)); break;
            case 1: archive = overwritten(archive, at, random.pick(edges)); break;
            case 2: archive = overwritten(archive, at, static_cast<std::uint32_t>(random.below(archive.size()))); break;
            case 3: archive.erase(at, 1 + random.below(8)); break;
            default: archive.insert(random.below(archive.size()), archive.substr(at, random.below(64)));
        }
    }
    return archive;
}

}  // namespace

TEST_CASE("an archive that is cut anywhere is refused") {
    const std::string archive = archive_to_damage();
    for (std::size_t size = 4; size < archive.size(); ++size)
        CHECK(contains(failure(ErrorKind::io, [&] { parse(archive.substr(0, size)); }), "cut short"));
}

TEST_CASE("a cut archive is not mistaken for one that it holds") {
    const std::string inner = archive_to_damage();
    formats::LocalHeader header;
    header.name = "old.ifczip";
    formats::set_sizes(header, inner.size(), inner.size());
    check_refused(formats::print_local_header(header) + inner + "PK\3\4", "its directory is missing");
    formats::set_sizes(header, 0, 0);
    header.flags = formats::LocalHeader::descriptor_flag;
    check_refused(formats::print_local_header(header) + inner, "its directory is missing");
}

TEST_CASE("false sizes, checksums and offsets of an archive are named") {
    const std::string archive = archive_to_damage();
    const auto size = static_cast<std::uint32_t>(archived_text().size());
    check_refused(with_false_field(archive, crc_field, 1), "the checksum of m.ifc is wrong");
    check_refused(overwritten(archive, crc_field, 1), "the two headers of m.ifc disagree");
    for (const std::uint32_t stated : {0U, size - 1, size + 1, 200'000'000U})
        check_refused(with_false_field(archive, size_field, stated), "m.ifc does not unpack to its stated");
    check_refused(with_false_field(archive, compressed_size_field, 20), "m.ifc does not unpack to its stated");
    check_refused(with_false_field(archive, compressed_size_field, 5000), "its members overlap");
    check_refused(overwritten(archive, archive.rfind("PK\1\2") + central_offset_field, 0), "its members overlap");
    check_refused(overwritten(archive, archive.find("PK\1\2") + central_offset_field, 9999), "header of m.ifc");
    check_refused(overwritten(archive, archive.rfind("PK\1\2"), 0), "lists 1 of 2 members");
    check_refused(overwritten(archive, archive.rfind("PK\5\6") + 4, 1), "split over several files");
}

TEST_CASE("a damaged neighbour lets the model be read, and stops a save before it writes") {
    const std::string archive = archive_to_damage();
    Model model = parse(overwritten(archive, archive.rfind("PK\3\4"), 0));
    model.remove(model.by_id(2));
    std::ostringstream out;
    CHECK(contains(failure(ErrorKind::io, [&] { model.write(out, {.zip = true}); }), "header of notes.txt"));
    CHECK(out.str().empty());
}

TEST_CASE("a mutated archive is refused, or gives the same text and can be saved") {
    const std::array originals{archive_to_damage(), file_text(fixture("archives/mixed.ifczip"))};
    for (const std::string& original : originals) {
        const std::string text = parse(original).to_string();
        Random random(original.size());
        std::size_t refused = 0;
        std::size_t saved = 0;
        for (int round = 0; round < 2000; ++round) {
            CAPTURE(round);
            const std::string archive = mutated_archive(original, random);
            std::string written;
            std::string normalized;
            try {
                const Model model = parse(archive, {.threads = 1});
                CHECK(model.to_string() == text);
                normalized = model.to_string({.normalize = true});
                written = model.to_string({.normalize = true, .zip = true});
            } catch (const ReadError&) {
                ++refused;
                continue;
            }
            CHECK(parse(written, {.threads = 1}).to_string() == normalized);
            ++saved;
        }
        CHECK(refused > 1000);
        CHECK(saved > 20);
    }
}

}  // namespace ifcstep::test
