#include <ifcstep/diagnostic.hpp>
#include <ifcstep/file_path.hpp>

#include <array>
#include <cerrno>
#include <system_error>

#include "base/os/windows/api.hpp"
#include "base/text/concat.hpp"

namespace ifcstep::os {
namespace {

/// In the user's language. `std::system_category` would give it in the code page.
std::string system_message(DWORD code) {
    std::array<wchar_t, 512> buffer{};
    constexpr DWORD flags = FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS | FORMAT_MESSAGE_MAX_WIDTH_MASK;
    const DWORD length = FormatMessageW(flags, nullptr, code, 0, buffer.data(), DWORD{buffer.size()}, nullptr);
    std::wstring_view message(buffer.data(), length);
    message = message.substr(0, message.find_last_not_of(L". ") + 1);
    return text::concat(path_to_utf8(message), message.empty() ? "" : " ", "(Windows error ", code, ')');
}

}  // namespace

bool means_in_use(DWORD code) noexcept {
    return code == ERROR_SHARING_VIOLATION || code == ERROR_LOCK_VIOLATION || code == ERROR_USER_MAPPED_FILE ||
           code == ERROR_UNABLE_TO_REMOVE_REPLACED || code == ERROR_UNABLE_TO_MOVE_REPLACEMENT ||
           code == ERROR_UNABLE_TO_MOVE_REPLACEMENT_2;
}

std::string describe_error(DWORD code) {
    if (means_in_use(code)) return "another program has it open; close it there and try again";
    switch (code) {
        case ERROR_FILE_NOT_FOUND:
        case ERROR_PATH_NOT_FOUND: return std::generic_category().message(ENOENT);
        case ERROR_DIRECTORY: return std::generic_category().message(ENOTDIR);
        case ERROR_ACCESS_DENIED: return std::generic_category().message(EACCES);
        case ERROR_DISK_FULL:
        case ERROR_HANDLE_DISK_FULL: return std::generic_category().message(ENOSPC);
        case ERROR_INVALID_NAME: return "a name in the path is too long, or has one of the characters < > : \" | ? *";
        default: return system_message(code);
    }
}

void fail_to(std::string_view action, std::string_view file_name, std::string_view cause) {
    throw Error(ErrorKind::io, text::concat("cannot ", action, ' ', printable(file_name), ": ", cause));
}

void fail_to(std::string_view action, std::string_view file_name) {
    fail_to(action, file_name, describe_error(GetLastError()));
}

void fail_to_open(std::string_view action, std::string_view file_name, const std::wstring& path) {
    const DWORD code = GetLastError();
    if (has_attribute(path, FILE_ATTRIBUTE_DIRECTORY))
        fail_to(action, file_name, std::generic_category().message(EISDIR));
    fail_to(action, file_name, describe_error(code));
}

}  // namespace ifcstep::os
