#pragma once

// The Windows API, and what every caller of it needs.

#ifndef NOMINMAX
#define NOMINMAX
#endif
#ifndef NOGDI
#define NOGDI
#endif
#ifndef WIN32_LEAN_AND_MEAN
#define WIN32_LEAN_AND_MEAN
#endif
#include <windows.h>

#include <filesystem>
#include <string>
#include <string_view>
#include <utility>

#include "base/os/file.hpp"

namespace ifcstep::os {

/// An open file of ours hinders nobody from reading, writing, renaming or deleting it.
inline constexpr DWORD share_all = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;

inline HANDLE handle_of(const File& file) noexcept { return reinterpret_cast<HANDLE>(file.handle()); }
inline File file_of(HANDLE handle, std::string name) noexcept {
    return {reinterpret_cast<NativeHandle>(handle), std::move(name)};
}

/// The absolute form that the API takes at any length: `\\?\C:\a.ifc`, `\\?\UNC\server\share\a.ifc` or `\\.\NUL`.
/// Throws "cannot `action` ..." for a name such as `aux.ifc`, which is meant as a file and would open a device.
std::wstring system_path(const std::filesystem::path& path, std::string_view action);

/// Takes a `system_path`. False for what does not exist, and for pipes and devices.
bool has_attribute(const std::wstring& path, DWORD attribute) noexcept;

/// The cause that an error code stands for, in English where it is a usual one.
std::string describe_error(DWORD code);
[[noreturn]] void fail_to(std::string_view action, std::string_view file_name, std::string_view cause);
/// Like `fail_to`, after `CreateFileW`, which has one code for a folder and for a lack of rights.
[[noreturn]] void fail_to_open(std::string_view action, std::string_view file_name, const std::wstring& path);

bool means_in_use(DWORD code) noexcept;

inline bool means_unsupported(DWORD code) noexcept {
    return code == ERROR_INVALID_FUNCTION || code == ERROR_NOT_SUPPORTED || code == ERROR_INVALID_PARAMETER;
}

/// Repeats `attempt` for about a second while it fails because the file is in use: virus scanners and indexers open
/// each new file for a moment. The last attempt's error code stays.
template <class Attempt>
bool retry_while_in_use(const Attempt& attempt) {
    constexpr DWORD longest_pause_ms = 512;
    for (DWORD pause_ms = 1; !attempt(); pause_ms *= 2) {
        if (pause_ms > longest_pause_ms || !means_in_use(GetLastError())) return false;
        Sleep(pause_ms);
    }
    return true;
}

/// Opens what exists, with retries. Gives `INVALID_HANDLE_VALUE` and leaves the error code if it cannot.
HANDLE open_existing(const std::wstring& path, DWORD access, DWORD flags);

}  // namespace ifcstep::os
