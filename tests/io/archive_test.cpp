#include <ifcstep/stream.hpp>

#include <sstream>

#include "archives.hpp"
#include "support/reading.hpp"

namespace ifcstep::test {

TEST_CASE("the extension decides whether an archive is written") {
    const ScratchFolder folder;
    const std::string text = with_frame("#1=A();\n");
    parse(text).write(folder / "Tower.ifcZIP");
    CHECK(files_in(file_text(folder / "Tower.ifcZIP")) == ArchivedFiles{{"Tower.ifc", text}});
    read(folder / "Tower.ifcZIP").write(folder / "plain.ifc");
    CHECK(file_text(folder / "plain.ifc") == text);
}

TEST_CASE("an archive with an unchanged model is saved byte for byte, also in place under another extension") {
    const ScratchFolder folder;
    const std::string original = file_text(fixture("cases/frame-zip-with-extras.ifc"));
    CHECK(files_in(original).size() > 1);
    CHECK(parse(original).to_string({.zip = true}) == original);

    write_file(folder / "misnamed.ifc", original);
    read(folder / "misnamed.ifc").write(folder / "misnamed.ifc");
    CHECK(file_text(folder / "misnamed.ifc") == original);
    read(folder / "misnamed.ifc", {.file_name = "a name for messages"}).write(folder / "misnamed.ifc");
    CHECK(file_text(folder / "misnamed.ifc") == original);
}

TEST_CASE("a changed model takes the place of the old one in its archive") {
    // The change comes after much that is equal.
    const std::string text = "\xEF\xBB\xBF" + with_frame("/*" + std::string(600'000, '-') + "*/\n#1=A();\n#2=B();\n");
    Model model = parse(archive_of({{"a.txt", "before"}, {"in/m.ifc", text}, {"a.txt", "after"}}));
    model.remove(model.by_id(2));
    CHECK(model.to_string() != text);
    CHECK((files_in(model.to_string({.zip = true})) ==
           ArchivedFiles{{"a.txt", "before"}, {"in/m.ifc", model.to_string()}, {"a.txt", "after"}}));
}

TEST_CASE("a model in UTF-16 stays so in its archive, unless it is normalized") {
    const std::string narrow = parse_data("#1=A();\n").to_string({.normalize = true});
    std::string wide;
    for (const char letter : narrow) wide.append({letter, '\0'});
    const Model model = parse(archive_of({{"m.ifc", wide}}));
    CHECK(files_in(model.to_string({.zip = true})) == ArchivedFiles{{"m.ifc", wide}});
    CHECK(files_in(model.to_string({.normalize = true, .zip = true})) == ArchivedFiles{{"m.ifc", narrow}});
}

TEST_CASE("the attribute files of macOS are no models") {
    const std::string text = with_frame("#1=A();\n");
    const std::string attributes("\0\5\x16\7\0\2\0\0Mac OS X", 16);
    for (const char* name : {"._m.ifc", "in/._m.ifc", "in\\._m.ifc", "__MACOSX/._m.ifc", "in/__MACOSX/m.ifc"}) {
        CAPTURE(name);
        CHECK(parse(archive_of({{name, attributes}, {"m.stp", text}})).to_string() == text);
        CHECK(contains(failure(ErrorKind::io, [&] { parse(archive_of({{name, attributes}})); }), "no .ifc file"));
    }
    for (const char* name : {"._m.ifc", "a._m.ifc", "._in/m.ifc"})
        CHECK(parse(archive_of({{name, text}})).to_string() == text);
}

TEST_CASE("an archive is streamed from a pipe") {
    std::istringstream in(parse_data("#1=A();\n#2=B();\n").to_string({.zip = true}));
    CHECK(stream(in, [](Instance) {}).instances == 2);
}

TEST_CASE("bytes around an archive are kept") {
    const std::string before = archive_of({{"other.ifc", "the first of two archives"}});
    const std::string after = "padding PK\5\6 that looks like the end of an archive";
    Model model = parse(before + archive_of({{"m.ifc", with_frame("#1=A();\n")}, {"a.txt", "a"}}) + after);
    model.remove(model.by_id(1));
    const std::string saved = model.to_string({.zip = true});
    CHECK(saved.starts_with(before));
    CHECK(saved.ends_with(after));
    CHECK(files_in(saved) == ArchivedFiles{{"m.ifc", with_frame("")}, {"a.txt", "a"}});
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
