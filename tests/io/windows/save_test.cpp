#include <ifcstep/file_path.hpp>

#include <array>
#include <string>
#include <thread>

#include "base/os/random.hpp"
#include "base/os/windows/api.hpp"
#include "support/reading.hpp"

// It needs the Windows API first.
#include <sddl.h>

namespace ifcstep::test {
namespace {

/// Opens a file as another program would, which lets others do only what `sharing` names.
os::File held(const std::filesystem::path& path, DWORD access, DWORD sharing) {
    const HANDLE handle = CreateFileW(path.c_str(), access, sharing, nullptr, OPEN_EXISTING, 0, nullptr);
    REQUIRE((handle != INVALID_HANDLE_VALUE));
    return os::file_of(handle, {});
}

/// In the notation SDDL.
std::string security_of(const std::filesystem::path& path, SECURITY_INFORMATION part) {
    alignas(DWORD) std::array<char, 4096> descriptor{};
    DWORD bytes = 0;
    REQUIRE(GetFileSecurityW(path.c_str(), part, descriptor.data(), 4096, &bytes));
    wchar_t* text = nullptr;
    REQUIRE(
        ConvertSecurityDescriptorToStringSecurityDescriptorW(descriptor.data(), SDDL_REVISION_1, part, &text, nullptr));
    std::string security = path_to_utf8(text);
    LocalFree(text);
    return security;
}

std::string access_list(const std::filesystem::path& path) {
    const std::string list = security_of(path, DACL_SECURITY_INFORMATION);
    // Flags before the entries tell only how the list came about.
    return list.substr(list.find('('));
}

struct SavedFile {
    SavedFile() { write_file(path, old_text); }

    ScratchFolder folder;
    std::filesystem::path path = folder / "a.ifc";
    std::string old_text = with_frame("#1=A(1);\n");
    std::string new_text = with_frame("#1=A(2);\n");
    Model model = parse(new_text);
};

}  // namespace

TEST_CASE_FIXTURE(SavedFile, "a file that another program keeps to itself is reported as in use") {
    const os::File other = held(path, GENERIC_READ, 0);
    CHECK(contains(failure(ErrorKind::io, [&] { read(path); }), "a.ifc: another program has it open"));
}

TEST_CASE_FIXTURE(SavedFile, "a file that another program has open can be read, and a save then leaves it alone") {
    // The first is noticed before anything is written, and the second only at the end.
    for (const DWORD sharing : {FILE_SHARE_READ, FILE_SHARE_READ | FILE_SHARE_WRITE}) {
        const os::File other = held(path, GENERIC_READ | GENERIC_WRITE, sharing);
        CHECK(read(path).size() == 1);
        CHECK(contains(failure(ErrorKind::io, [&] { model.write(path); }), "a.ifc: another program has it open"));
        CHECK(folder.count_files() == 1);
    }
    CHECK(file_text(path) == old_text);
}

TEST_CASE_FIXTURE(SavedFile, "a file that is held for a moment is waited for") {
    const auto while_scanned = [&](DWORD sharing, const auto& action) {
        const std::jthread scanner([file = held(path, GENERIC_READ, sharing)]() mutable {
            Sleep(50);
            file.close();
        });
        action();
    };
    while_scanned(0, [&] { CHECK(read(path).size() == 1); });
    while_scanned(0, [&] { model.write(path); });
    while_scanned(FILE_SHARE_READ | FILE_SHARE_WRITE, [&] { model.write(path); });
    CHECK(file_text(path) == new_text);
    CHECK(folder.count_files() == 1);
}

TEST_CASE_FIXTURE(SavedFile, "a save replaces a file that we are reading, and the reader keeps the old text") {
    {
        const os::File reader = os::File::open(path);
        model.write(path);
        CHECK(reader.read_to_end() == old_text);
    }
    CHECK(file_text(path) == new_text);
    CHECK(folder.count_files() == 1);
}

TEST_CASE_FIXTURE(SavedFile, "a save keeps the attributes") {
    REQUIRE(SetFileAttributesW(path.c_str(), FILE_ATTRIBUTE_HIDDEN));
    const DWORD before = GetFileAttributesW(path.c_str());
    model.write(path);
    CHECK(GetFileAttributesW(path.c_str()) == (before | FILE_ATTRIBUTE_ARCHIVE));
    CHECK(file_text(path) == new_text);
}

TEST_CASE_FIXTURE(SavedFile, "a new file is not hidden, though its temporary name began with a dot") {
    model.write(folder / "new.ifc");
    CHECK((GetFileAttributesW((folder / "new.ifc").c_str()) & FILE_ATTRIBUTE_HIDDEN) == 0);
}

TEST_CASE_FIXTURE(SavedFile, "a save keeps the access list") {
    const std::string inherited = access_list(path);
    const std::string owner = security_of(path, OWNER_SECURITY_INFORMATION).substr(2);
    const std::string list = "D:P(A;;FA;;;" + owner + ")";
    PSECURITY_DESCRIPTOR for_owner = nullptr;
    REQUIRE(ConvertStringSecurityDescriptorToSecurityDescriptorA(list.c_str(), SDDL_REVISION_1, &for_owner, nullptr));
    CHECK(SetFileSecurityW(path.c_str(), DACL_SECURITY_INFORMATION, for_owner));
    LocalFree(for_owner);
    const std::string own = access_list(path);
    REQUIRE(own != inherited);
    model.write(path);
    CHECK(access_list(path) == own);
}

TEST_CASE_FIXTURE(SavedFile, "a save keeps the other streams, where the file system has any") {
    DWORD features = 0;
    REQUIRE(GetVolumeInformationW(path.root_path().c_str(), nullptr, 0, nullptr, nullptr, &features, nullptr, 0));
    if ((features & FILE_NAMED_STREAMS) == 0) return;
    write_file(folder / "a.ifc:origin", "downloaded");
    model.write(path);
    CHECK(file_text(folder / "a.ifc:origin") == "downloaded");
}

TEST_CASE_FIXTURE(SavedFile, "a read-only file is not replaced") {
    REQUIRE(SetFileAttributesW(path.c_str(), FILE_ATTRIBUTE_READONLY));
    CHECK(contains(failure(ErrorKind::io, [&] { model.write(path); }), "a.ifc: it is read-only"));
    CHECK(SetFileAttributesW(path.c_str(), FILE_ATTRIBUTE_NORMAL));
    CHECK(file_text(path) == old_text);
    CHECK(folder.count_files() == 1);
}

TEST_CASE_FIXTURE(SavedFile, "a model goes through a named pipe") {
    const std::wstring name = LR"(\\.\pipe\ifcstep-test-)" + std::to_wstring(os::random_word());
    const auto make_pipe = [](const std::wstring& pipe) {
        return os::file_of(CreateNamedPipeW(pipe.c_str(), PIPE_ACCESS_DUPLEX, 0, 1, 4096, 4096, 0, nullptr), {});
    };
    const os::File saved_to = make_pipe(name + L"-out.ifc");
    model.write(name + L"-out.ifc");
    CHECK(saved_to.read_to_end() == new_text);

    const std::jthread writer([this, pipe = make_pipe(name + L"-in.ifc")]() mutable {
        ConnectNamedPipe(os::handle_of(pipe), nullptr);
        pipe.write(new_text);
        pipe.close();
    });
    CHECK(read(name + L"-in.ifc").size() == 1);
}

}  // namespace ifcstep::test
