#include "base/os/replacement.hpp"

#include <ifcstep/diagnostic.hpp>
#include <ifcstep/file_path.hpp>

#include <cstddef>
#include <vector>

#include "base/os/random.hpp"
#include "base/os/windows/api.hpp"
#include "base/text/concat.hpp"

namespace ifcstep::os {
namespace {

/// While one lives, Ctrl-C and the closing of the console wait. Then they take their usual course.
class InterruptionDelay {
public:
    InterruptionDelay() noexcept {
        SetConsoleCtrlHandler(wait_for_all, TRUE);
        AcquireSRWLockShared(&lock_);
    }
    InterruptionDelay(const InterruptionDelay&) = delete;
    InterruptionDelay& operator=(const InterruptionDelay&) = delete;
    ~InterruptionDelay() {
        ReleaseSRWLockShared(&lock_);
        SetConsoleCtrlHandler(wait_for_all, FALSE);
    }

private:
    static BOOL WINAPI wait_for_all(DWORD /*event*/) {
        AcquireSRWLockExclusive(&lock_);
        ReleaseSRWLockExclusive(&lock_);
        return FALSE;
    }

    static inline SRWLOCK lock_ = SRWLOCK_INIT;
};

/// What a temporary file takes from the file that it will replace, before anything is written to it.
struct Inherited {
    DWORD attributes = FILE_ATTRIBUTE_NORMAL;
    /// Empty where the file system has no access lists.
    std::vector<std::byte> security_descriptor;
};

Inherited inherited_from(const std::wstring& path) {
    constexpr DWORD kept =
        FILE_ATTRIBUTE_HIDDEN | FILE_ATTRIBUTE_SYSTEM | FILE_ATTRIBUTE_NOT_CONTENT_INDEXED | FILE_ATTRIBUTE_ENCRYPTED;
    Inherited old;
    const DWORD attributes = GetFileAttributesW(path.c_str());
    if (attributes == INVALID_FILE_ATTRIBUTES) return old;
    old.attributes = (attributes & kept) | FILE_ATTRIBUTE_ARCHIVE;

    DWORD bytes = 0;
    GetFileSecurityW(path.c_str(), DACL_SECURITY_INFORMATION, nullptr, 0, &bytes);
    old.security_descriptor.resize(bytes);
    if (GetFileSecurityW(path.c_str(), DACL_SECURITY_INFORMATION, old.security_descriptor.data(), bytes, &bytes) == 0)
        old.security_descriptor.clear();
    return old;
}

std::wstring behind_links(const File& file, const std::wstring& path) {
    if (!has_attribute(path, FILE_ATTRIBUTE_REPARSE_POINT)) return path;
    std::wstring target(GetFinalPathNameByHandleW(handle_of(file), nullptr, 0, 0), L'\0');
    const DWORD length =
        GetFinalPathNameByHandleW(handle_of(file), target.data(), static_cast<DWORD>(target.size()), 0);
    return length != 0 && length < target.size() ? target.substr(0, length) : path;
}

std::wstring unused_name_beside(const std::wstring& path, std::string_view extension) {
    return path.substr(0, path.rfind(L'\\') + 1) +
           path_from_utf8(text::concat(".ifcstep-", random_word(), extension)).native();
}

/// The system deletes such a file when it is closed, even if the process is killed.
void set_deleted_on_close(const File& file, bool is_deleted) noexcept {
    FILE_DISPOSITION_INFO disposition{static_cast<BOOLEAN>(is_deleted)};
    SetFileInformationByHandle(handle_of(file), FileDispositionInfo, &disposition, sizeof disposition);
}

bool file_exists(const std::wstring& path) noexcept {
    return GetFileAttributesW(path.c_str()) != INVALID_FILE_ATTRIBUTES;
}

/// Unlike a rename, `ReplaceFileW` keeps the other streams, the time of creation and the object id, and replaces a
/// file that a reader has open. It moves the old file aside first, so a failure must move that back.
bool put_in_place(const std::wstring& fresh, const std::wstring& target, const std::wstring& aside) {
    constexpr DWORD flags = REPLACEFILE_IGNORE_MERGE_ERRORS;
    if (file_exists(target)) {
        if (ReplaceFileW(target.c_str(), fresh.c_str(), aside.c_str(), flags, nullptr, nullptr) != 0) return true;
        const DWORD code = GetLastError();
        MoveFileExW(aside.c_str(), target.c_str(), 0);
        SetLastError(code);
        if (!means_unsupported(code)) return false;
    }
    return MoveFileExW(fresh.c_str(), target.c_str(), MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH) != 0;
}

}  // namespace

Replacement::Replacement(const std::filesystem::path& path) {
    const std::string name = path_to_utf8(path);
    std::wstring target = system_path(path, "write");
    if (has_attribute(target, FILE_ATTRIBUTE_READONLY) && !has_attribute(target, FILE_ATTRIBUTE_DIRECTORY))
        fail_to("write", name, "it is read-only");
    // Opening tells now, and not after all is written, whether the file may be changed.
    const HANDLE existing = open_existing(target, GENERIC_WRITE, 0);
    if (existing != INVALID_HANDLE_VALUE) {
        file_ = file_of(existing, name);
        is_direct_ = GetFileType(existing) != FILE_TYPE_DISK;
        if (is_direct_) return;
        target = behind_links(file_, target);
        file_.close();
    } else if (GetLastError() != ERROR_FILE_NOT_FOUND) {
        fail_to_open("write", name, target);
    }
    // After a colon comes the name of a stream within a file, which no rename can replace.
    if (target.find(L':', target.rfind(L'\\')) != std::wstring::npos)
        fail_to("write", name, describe_error(ERROR_INVALID_NAME));
    target_ = target;

    Inherited old = inherited_from(target);
    SECURITY_ATTRIBUTES security{sizeof security, nullptr, FALSE};
    if (!old.security_descriptor.empty()) security.lpSecurityDescriptor = old.security_descriptor.data();
    std::filesystem::path draft = unused_name_beside(target, ".tmp");
    const InterruptionDelay delay;
    const HANDLE created =
        CreateFileW(draft.c_str(), GENERIC_WRITE | DELETE, 0, &security, CREATE_NEW, old.attributes, nullptr);
    if (created == INVALID_HANDLE_VALUE) fail_to("write", name);
    draft_ = std::move(draft);
    file_ = file_of(created, name);
    set_deleted_on_close(file_, true);
}

Replacement::~Replacement() {
    file_ = File();
    if (!draft_.empty()) retry_while_in_use([this] { return DeleteFileW(draft_.c_str()) != 0; });
}

void Replacement::commit() {
    if (is_direct_) return file_.close();
    if (FlushFileBuffers(handle_of(file_)) == 0 && !means_unsupported(GetLastError())) fail_to("write", file_.name());

    const std::wstring aside = unused_name_beside(target_.native(), ".old");
    const InterruptionDelay delay;
    set_deleted_on_close(file_, false);
    file_.close();
    const bool is_saved = retry_while_in_use([&] { return put_in_place(draft_.native(), target_.native(), aside); });
    const DWORD code = GetLastError();
    retry_while_in_use([&] { return DeleteFileW(is_saved ? aside.c_str() : draft_.c_str()) != 0; });
    draft_.clear();
    if (is_saved) return;
    const std::string rescue = file_exists(aside) ? "; the old file is now " + printable(path_to_utf8(aside)) : "";
    fail_to("write", file_.name(), describe_error(code) + rescue);
}

}  // namespace ifcstep::os
