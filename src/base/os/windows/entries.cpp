#include "base/os/entries.hpp"

#include <ifcstep/file_path.hpp>

#include <string>

#include "base/os/windows/api.hpp"

namespace ifcstep::os {

EntryKind entry_kind(const std::filesystem::path& path) {
    const std::wstring full = system_path(path, "write");
    if (full.starts_with(LR"(\\.\)")) return EntryKind::other;
    const DWORD attributes = GetFileAttributesW(full.c_str());
    if (attributes == INVALID_FILE_ATTRIBUTES) return EntryKind::missing;
    if ((attributes & FILE_ATTRIBUTE_DIRECTORY) != 0) return EntryKind::folder;
    return (attributes & FILE_ATTRIBUTE_READONLY) != 0 ? EntryKind::read_only_file : EntryKind::writable_file;
}

bool make_folder(const std::filesystem::path& path) {
    return CreateDirectoryW(system_path(path, "create").c_str(), nullptr) != 0;
}

bool remove_folder(const std::filesystem::path& path) {
    const std::wstring full = system_path(path, "remove");
    return retry_while_in_use([&] { return RemoveDirectoryW(full.c_str()) != 0; });
}

bool remove_file(const std::filesystem::path& path) {
    const std::wstring full = system_path(path, "remove");
    return retry_while_in_use([&] { return DeleteFileW(full.c_str()) != 0; });
}

bool move_file(const std::filesystem::path& from, const std::filesystem::path& to) {
    const std::wstring source = system_path(from, "write");
    const std::wstring target = system_path(to, "write");
    return retry_while_in_use([&] { return MoveFileExW(source.c_str(), target.c_str(), 0) != 0; });
}

File create_draft_for(const std::filesystem::path& target, const std::filesystem::path& draft, bool /*replaces*/) {
    std::string name = path_to_utf8(target);
    const std::wstring full = system_path(draft, "write");
    const HANDLE handle =
        CreateFileW(full.c_str(), GENERIC_WRITE, 0, nullptr, CREATE_NEW, FILE_ATTRIBUTE_NORMAL, nullptr);
    if (handle == INVALID_HANDLE_VALUE) fail_to("write", name);
    return file_of(handle, std::move(name));
}

void finish_draft_for(const std::filesystem::path& /*target*/, const File& draft) {
    if (FlushFileBuffers(handle_of(draft)) == 0 && !means_unsupported(GetLastError())) fail_to("write", draft.name());
}

}  // namespace ifcstep::os
