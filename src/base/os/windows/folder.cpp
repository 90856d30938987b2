#include "base/os/folder.hpp"

#include <ifcstep/file_path.hpp>

#include <memory>

#include "base/os/windows/api.hpp"

namespace ifcstep::os {

// `std::filesystem` stops at 260 characters.
std::vector<std::filesystem::path> files_in(const std::filesystem::path& folder) {
    const std::string name = path_to_utf8(folder);
    std::wstring pattern = system_path(folder, "read");
    pattern += pattern.ends_with(L'\\') ? L"*" : L"\\*";

    std::vector<std::filesystem::path> files;
    WIN32_FIND_DATAW entry{};
    const HANDLE search = FindFirstFileW(pattern.c_str(), &entry);
    // Only the root of a drive can be without any entry.
    if (search == INVALID_HANDLE_VALUE && GetLastError() == ERROR_FILE_NOT_FOUND) return files;
    if (search == INVALID_HANDLE_VALUE) fail_to("read", name);
    const std::unique_ptr<void, decltype(&FindClose)> owner(search, FindClose);
    do {
        if ((entry.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) == 0) files.push_back(folder / entry.cFileName);
    } while (FindNextFileW(search, &entry) != 0);
    if (GetLastError() != ERROR_NO_MORE_FILES) fail_to("read", name);
    return files;
}

bool is_folder(const std::filesystem::path& path) {
    return has_attribute(system_path(path, "read"), FILE_ATTRIBUTE_DIRECTORY);
}

bool is_same_file(const std::filesystem::path& one, const std::filesystem::path& other) {
    const auto identify = [](const std::filesystem::path& path, BY_HANDLE_FILE_INFORMATION& identity) {
        if (path.empty()) return false;
        const std::wstring full = system_path(path, "read");
        // Opening a pipe would connect to it.
        if (full.starts_with(LR"(\\.\)")) return false;
        const HANDLE handle = open_existing(full, 0, FILE_FLAG_BACKUP_SEMANTICS);
        if (handle == INVALID_HANDLE_VALUE) return false;
        const File owner = file_of(handle, {});
        return GetFileInformationByHandle(handle, &identity) != 0;
    };
    BY_HANDLE_FILE_INFORMATION first{};
    BY_HANDLE_FILE_INFORMATION second{};
    return identify(one, first) && identify(other, second) &&
           first.dwVolumeSerialNumber == second.dwVolumeSerialNumber && first.nFileIndexHigh == second.nFileIndexHigh &&
           first.nFileIndexLow == second.nFileIndexLow;
}

// `getenv` loses what the code page lacks.
std::optional<std::filesystem::path> path_in_environment(std::string_view variable) {
    const std::wstring name(variable.begin(), variable.end());
    constexpr DWORD longest_value = 32768;
    std::wstring value(longest_value, L'\0');
    value.resize(GetEnvironmentVariableW(name.c_str(), value.data(), longest_value));
    return value.empty() ? std::nullopt : std::optional<std::filesystem::path>(value);
}

std::optional<std::filesystem::path> user_data_folder() { return path_in_environment("LOCALAPPDATA"); }

}  // namespace ifcstep::os
