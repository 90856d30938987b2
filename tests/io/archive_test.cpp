#include <ifcstep/stream.hpp>

#include <sstream>

#include "formats/zip/reader.hpp"
#include "support/reading.hpp"

namespace ifcstep::test {
namespace {

std::vector<std::string> members_of(const std::filesystem::path& path) {
    io::ZipReader zip(io::bytes_of_file(path), "");
    std::vector<std::string> members;
    for (const io::ZipMember& member : zip.members()) {
        std::string content(member.info.uncompressed_size, '\0');
        zip.open(member, io::ZipReader::Form::expanded);
        zip.read(content.data(), content.size());
        members.push_back(member.name + ':' + content);
    }
    std::sort(members.begin(), members.end());
    return members;
}

}  // namespace

TEST_CASE("the extension decides whether an archive is written") {
    const ScratchFolder folder;
    const std::string text = with_frame("#1=A();\n");
    parse(text).write(folder / "Tower.ifcZIP");
    CHECK(members_of(folder / "Tower.ifcZIP") == std::vector{"Tower.ifc:" + text});
    read(folder / "Tower.ifcZIP").write(folder / "plain.ifc");
    CHECK(file_text(folder / "plain.ifc") == text);
}

TEST_CASE("the other files of an archive survive a save") {
    const ScratchFolder folder;
    const std::filesystem::path original = fixture("cases/frame-zip-with-extras.ifc");
    read(original).write(folder / "copy.ifczip");
    CHECK(members_of(original).size() > 1);
    CHECK(members_of(folder / "copy.ifczip") == members_of(original));

    write_file(folder / "misnamed.ifc", file_text(original));
    read(folder / "misnamed.ifc").write(folder / "misnamed.ifc");
    CHECK(members_of(folder / "misnamed.ifc") == members_of(original));
    read(folder / "misnamed.ifc", {.file_name = "a name for messages"}).write(folder / "misnamed.ifc");
    CHECK(members_of(folder / "misnamed.ifc") == members_of(original));
}

TEST_CASE("an archive is streamed from a pipe") {
    std::istringstream in(parse_data("#1=A();\n#2=B();\n").to_string({.zip = true}));
    CHECK(stream(in, [](Instance) {}).instances == 2);
}

TEST_CASE("a damaged archive never gives other text") {
    const std::string text = with_frame("#1=A('some text to compress');\n");
    const std::string archive = parse(text).to_string({.zip = true});
    std::size_t refused = 0;
    for (std::size_t at = 0; at < archive.size(); ++at) {
        std::string damaged = archive;
        damaged[at] = static_cast<char>(damaged[at] ^ 0x10);
        try {
            CHECK(parse(damaged).to_string() == text);
        } catch (const ReadError&) {
            ++refused;
        }
    }
    CHECK(refused > archive.size() / 2);
    CHECK(contains(failure(ErrorKind::io, [&] { parse(archive.substr(0, archive.size() - 30)); }), "cut short"));
}

TEST_CASE("an archive may expand only so far") {
    std::string archive = parse_data("#1=A();\n").to_string({.zip = true});
    CHECK(contains(failure(ErrorKind::limit, [&] { parse(archive, {.limits = {.archive_bytes = 100}}); }),
                   "limit of 100"));
    constexpr std::size_t top_byte_of_size = 27;
    archive[archive.find("PK\1\2") + top_byte_of_size] = 0x40;
    CHECK(contains(failure(ErrorKind::limit, [&] { parse(archive); }), "times its size"));
}

}  // namespace ifcstep::test
