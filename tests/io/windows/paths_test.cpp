#include <ifcstep/file_path.hpp>

#include <string>

#include "base/os/folder.hpp"
#include "base/os/windows/api.hpp"
#include "support/reading.hpp"

namespace ifcstep::test {

TEST_CASE("every name that Windows allows comes back from UTF-8") {
    CHECK(path_to_utf8(L"t\u00E5rn \u5854 \U0001F3D7") == "tårn 塔 🏗");
    for (const std::wstring& name : {std::wstring(L"t\u00E5rn \u5854 \U0001F3D7"), std::wstring{L'a', 0xD800},
                                     std::wstring{0xDC00, 0xD800, L'b'}, std::wstring()}) {
        const bool comes_back = path_from_utf8(path_to_utf8(name)).native() == name;
        CHECK(comes_back);
    }
    CHECK(path_to_utf8(path_from_utf8("a\xFF\xE5")) == "a\uFFFD\uFFFD");
}

TEST_CASE("paths take the form that has no limit on length") {
    const auto resolved = [](const char* path) { return path_to_utf8(os::system_path(path_from_utf8(path), "open")); };
    CHECK(resolved("C:/models/../a.ifc") == R"(\\?\C:\a.ifc)");
    CHECK(resolved("//server/share/./a.ifc") == R"(\\?\UNC\server\share\a.ifc)");
    CHECK(resolved(R"(\\?\C:\aux.ifc)") == R"(\\?\C:\aux.ifc)");
    CHECK(resolved(R"(\\.\pipe\a.ifc)") == R"(\\.\pipe\a.ifc)");
    CHECK(resolved("NUL") == R"(\\.\NUL)");
}

TEST_CASE("a path of over 260 characters is saved to, replaced, listed and read") {
    const ScratchFolder folder;
    const std::filesystem::path outer = folder / std::string(200, 'a');
    const std::filesystem::path inner = outer / std::string(200, 'b');
    for (const auto& path : {outer, inner}) REQUIRE(CreateDirectoryW(os::system_path(path, "make").c_str(), nullptr));

    const std::filesystem::path file = inner / (std::string(250, 'c') + ".ifc");
    parse_data("#1=A();\n").write(file);
    parse_data("#2=A();\n").write(file);
    CHECK(read(file).by_id(2).id() == 2);
    CHECK(os::files_in(inner).size() == 1);

    CHECK(DeleteFileW(os::system_path(file, "delete").c_str()));
    for (const auto& path : {inner, outer}) CHECK(RemoveDirectoryW(os::system_path(path, "delete").c_str()));
}

TEST_CASE("NUL is a device, and a name that looks like a file's never is") {
    const ScratchFolder folder;
    const Model model = parse_data("#1=A();\n");
    model.write("NUL");
    CHECK(os::File::open("NUL").read_to_end().empty());
    // Windows 11 has given these names back.
    for (const char* name : {"nul.ifc", "AUX.ifc", "com1.ifczip"}) {
        try {
            model.write(folder / name);
            CHECK(read(folder / name).size() == 1);
        } catch (const Error& error) {
            CHECK(contains(error.what(), "reserves this name"));
        }
    }
}

TEST_CASE("a name that Windows cannot store is refused, and a folder is no file") {
    const ScratchFolder folder;
    const Model model = parse_data("#1=A();\n");
    for (const char* name : {"at 12:30.ifc", "what?.ifc", "*.ifc"})
        CHECK(contains(failure(ErrorKind::io, [&] { model.write(folder / name); }), "one of the characters"));
    CHECK(folder.count_files() == 0);
    CHECK(contains(failure(ErrorKind::io, [&] { read(folder.path()); }), "directory"));
    CHECK(contains(failure(ErrorKind::io, [&] { read(folder / "a.ifc"); }), "No such file"));
}

TEST_CASE("reading at an offset, also past 4 GiB, does not move the position") {
    const ScratchFolder folder;
    write_file(folder / "a", "0123456789");
    const os::File file = os::File::open(folder / "a");
    std::string two(2, ' ');
    CHECK(file.read(two.data(), 2) == 2);
    CHECK(file.read_at(9, two.data(), 2) == 1);
    CHECK(two == "91");
    CHECK(file.read_at((std::uint64_t{1} << 32U) + 1, two.data(), 2) == 0);
    CHECK(file.read_to_end() == "23456789");
}

}  // namespace ifcstep::test
