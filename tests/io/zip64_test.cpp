#include <doctest/doctest.h>

#include <algorithm>
#include <cstdint>
#include <memory>

#include "archives.hpp"
#include "formats/deflate/crc.hpp"
#include "io/archive/sparse_bytes.hpp"

namespace ifcstep::test {
namespace {

constexpr std::uint64_t four_gib = std::uint64_t{1} << 32U;

/// An archive without the data of its one huge member, which is all zeros.
struct SparseArchive {
    std::string text;
    std::size_t hole_at = 0;
    std::uint64_t hole_size = 0;

    formats::ZipReader open() const { return {std::make_unique<io::SparseBytes>(text, hole_at, hole_size), ""}; }
};

/// Three stored members, of which `last.txt` begins at `last_offset`.
SparseArchive sparse_archive(std::uint64_t last_offset) {
    SparseArchive archive;
    std::string directory;
    const auto add = [&](const char* name, std::string_view content, std::uint64_t size) {
        formats::CentralHeader header;
        header.name = name;
        header.crc = formats::crc_of(content);
        formats::set_sizes(header, size, size);
        const std::uint64_t offset = archive.text.size() + archive.hole_size;
        archive.text.append(formats::print_local_header(header)).append(content);
        formats::set_offset(header, offset);
        directory += formats::print_central_header(header);
    };
    add("first.txt", "", 0);
    archive.hole_at = archive.text.size() + formats::LocalHeader::fixed_bytes + std::string_view("huge").size();
    add("huge", "", last_offset - archive.hole_at);
    archive.hole_size = last_offset - archive.hole_at;
    add("last.txt", "the end", 7);

    formats::EndRecord end;
    end.members = 3;
    end.directory_size = directory.size();
    end.directory_offset = archive.text.size() + archive.hole_size;
    archive.text += directory + formats::print_end_record(end);
    return archive;
}

}  // namespace

TEST_CASE("a member that is pushed past 4 GiB gets a Zip64 offset") {
    const SparseArchive before = sparse_archive(four_gib - 2);
    const formats::ZipReader original = before.open();
    CHECK(original.members()[2].header.extra.empty());

    const formats::Deflated content = deflated("longer than before");
    SparseArchive after{{}, static_cast<std::size_t>(before.hole_at + content.compressed_size()), before.hole_size};
    std::uint64_t to_skip = after.hole_size;
    const io::Sink sink = [&](std::string_view bytes) {
        const std::size_t kept = std::min(bytes.size(), after.hole_at - std::min(after.hole_at, after.text.size()));
        const std::size_t skipped = std::min<std::uint64_t>(to_skip, bytes.size() - kept);
        after.text.append(bytes.substr(0, kept)).append(bytes.substr(kept + skipped));
        to_skip -= skipped;
    };
    formats::ZipWriter writer(sink);
    writer.copy_replacing(original, original.members()[0], content);
    writer.finish();

    const formats::ZipReader saved = after.open();
    CHECK(content_of(saved, saved.members()[0]) == "longer than before");
    CHECK(saved.members()[1].size == before.hole_size);
    CHECK(saved.members()[2].offset == four_gib - 2 + content.compressed_size());
    CHECK(content_of(saved, saved.members()[2]) == "the end");
}

TEST_CASE("a size from 4 GiB less one byte on stands in a Zip64 field of both headers") {
    for (const std::uint64_t size : {four_gib - 2, four_gib - 1, 5 * four_gib}) {
        formats::Deflated content = deflated("");
        content.size = size;
        std::string archive;
        const io::Sink sink = [&](std::string_view bytes) { archive += bytes; };
        formats::ZipWriter writer(sink);
        writer.add("huge", content);
        writer.finish();

        const formats::ZipReader zip(io::bytes_of_text(archive), "");
        const formats::ZipMember& member = zip.members()[0];
        CHECK(member.size == size);
        CHECK(member.compressed_size == content.compressed_size());
        CHECK(member.header.extra.size() == (size == four_gib - 2 ? 0U : 20U));
        CHECK(member.header.version_needed == (size == four_gib - 2 ? 20 : 45));
        CHECK(zip.local_header(member).extra == member.header.extra);
    }
}

}  // namespace ifcstep::test
