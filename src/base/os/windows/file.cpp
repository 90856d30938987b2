#include "base/os/file.hpp"

#include <ifcstep/file_path.hpp>

#include <algorithm>
#include <array>

#include "base/os/random.hpp"
#include "base/os/windows/api.hpp"
#include "base/text/concat.hpp"

namespace ifcstep::os {
namespace {

/// Calls `start(done, wanted, request)` and waits for it, until all bytes have moved or it moves none.
/// Pipes and devices ignore the offset.
template <class Start>
std::size_t transfer_all(const File& file, std::string_view action, std::uint64_t offset, std::size_t bytes,
                         const Start& start) {
    // Network drives refuse much more than this.
    constexpr std::size_t most_at_once = std::size_t{16} << 20U;
    const HANDLE event = CreateEventW(nullptr, TRUE, FALSE, nullptr);
    if (event == nullptr) fail_to(action, file.name());
    const File event_owner = file_of(event, {});

    std::size_t done = 0;
    while (done < bytes) {
        OVERLAPPED request{};
        request.Offset = static_cast<DWORD>(offset + done);
        request.OffsetHigh = static_cast<DWORD>((offset + done) >> 32U);
        request.hEvent = event;
        DWORD moved = 0;
        const bool has_succeeded = retry_while_in_use([&] {
            const auto wanted = static_cast<DWORD>(std::min(bytes - done, most_at_once));
            const bool has_started = start(done, wanted, request) || GetLastError() == ERROR_IO_PENDING;
            return has_started && GetOverlappedResult(handle_of(file), &request, &moved, TRUE) != 0;
        });
        if (!has_succeeded && GetLastError() != ERROR_HANDLE_EOF && GetLastError() != ERROR_BROKEN_PIPE)
            fail_to(action, file.name());
        if (moved == 0) break;
        done += moved;
    }
    return done;
}

}  // namespace

bool has_attribute(const std::wstring& path, DWORD attribute) noexcept {
    // Asking about a pipe would connect to it.
    if (path.starts_with(LR"(\\.\)")) return false;
    const DWORD attributes = GetFileAttributesW(path.c_str());
    return attributes != INVALID_FILE_ATTRIBUTES && (attributes & attribute) != 0;
}

HANDLE open_existing(const std::wstring& path, DWORD access, DWORD flags) {
    HANDLE handle = INVALID_HANDLE_VALUE;
    retry_while_in_use([&] {
        handle = CreateFileW(path.c_str(), access, share_all, nullptr, OPEN_EXISTING, flags, nullptr);
        return handle != INVALID_HANDLE_VALUE;
    });
    return handle;
}

File File::open(const std::filesystem::path& path) {
    std::string name = path_to_utf8(path);
    const std::wstring full = system_path(path, "open");
    // Without this flag, threads that read one file take turns.
    const HANDLE handle = open_existing(full, GENERIC_READ, FILE_FLAG_OVERLAPPED);
    if (handle == INVALID_HANDLE_VALUE) fail_to_open("open", name, full);
    return file_of(handle, std::move(name));
}

File File::temporary() {
    std::array<wchar_t, MAX_PATH + 2> folder{};
    if (GetTempPathW(DWORD{folder.size()}, folder.data()) == 0) fail_to("find", "the folder for temporary files");
    const auto path = std::filesystem::path(folder.data()) / text::concat("ifcstep-", random_word(), ".tmp");
    std::string name = path_to_utf8(path);
    const std::wstring full = system_path(path, "create");
    const HANDLE handle = CreateFileW(full.c_str(), GENERIC_READ | GENERIC_WRITE, 0, nullptr, CREATE_NEW,
                                      FILE_ATTRIBUTE_TEMPORARY | FILE_FLAG_DELETE_ON_CLOSE, nullptr);
    if (handle == INVALID_HANDLE_VALUE) fail_to("create", name);
    return file_of(handle, std::move(name));
}

File::~File() {
    if (handle_ != no_handle) CloseHandle(handle_of(*this));
}

std::optional<std::uint64_t> File::size() const {
    if (GetFileType(handle_of(*this)) != FILE_TYPE_DISK) return std::nullopt;
    LARGE_INTEGER bytes{};
    if (GetFileSizeEx(handle_of(*this), &bytes) == 0) fail_to("read", name_);
    return static_cast<std::uint64_t>(bytes.QuadPart);
}

std::size_t File::read(char* out, std::size_t bytes) const {
    const std::size_t count = read_at(position_, out, bytes);
    position_ += count;
    return count;
}

std::size_t File::read_at(std::uint64_t offset, char* out, std::size_t bytes) const {
    return transfer_all(*this, "read", offset, bytes, [&](std::size_t done, DWORD wanted, OVERLAPPED& request) {
        return ReadFile(handle_of(*this), out + done, wanted, nullptr, &request) != 0;
    });
}

void File::write(std::string_view bytes) const {
    const std::size_t written =
        transfer_all(*this, "write", position_, bytes.size(), [&](std::size_t done, DWORD wanted, OVERLAPPED& request) {
            return WriteFile(handle_of(*this), bytes.data() + done, wanted, nullptr, &request) != 0;
        });
    position_ += written;
    if (written != bytes.size()) fail_to("write", name_, describe_error(size() ? ERROR_DISK_FULL : ERROR_BROKEN_PIPE));
}

void File::close() {
    const HANDLE handle = handle_of(*this);
    handle_ = no_handle;
    if (CloseHandle(handle) == 0) fail_to("write", name_);
}

}  // namespace ifcstep::os
