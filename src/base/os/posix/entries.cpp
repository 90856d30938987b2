#include "base/os/entries.hpp"

#include <ifcstep/file_path.hpp>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>

#include "base/os/posix/descriptor.hpp"
#include "base/os/posix/metadata.hpp"

namespace ifcstep::os {

int create_new(const std::filesystem::path& path, bool is_private) {
    return is_private ? create_private(path) : open(path.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, usual_mode);
}

bool sync_to_disk(const File& file) noexcept {
#ifdef F_FULLFSYNC
    // On macOS `fsync` stops at the drive's cache. Not every file system can do better.
    if (fcntl(descriptor_of(file), F_FULLFSYNC) == 0) return true;
#endif
    return fsync(descriptor_of(file)) == 0 || errno == EINVAL || errno == ENOTSUP;
}

EntryKind entry_kind(const std::filesystem::path& path) {
    struct stat status {};
    if (lstat(path.c_str(), &status) != 0) return EntryKind::missing;
    if (S_ISDIR(status.st_mode)) return EntryKind::folder;
    if (!S_ISREG(status.st_mode)) return EntryKind::other;
    return access(path.c_str(), W_OK) == 0 ? EntryKind::writable_file : EntryKind::read_only_file;
}

bool make_folder(const std::filesystem::path& path) {
    constexpr mode_t folder_mode = 0777;
    return mkdir(path.c_str(), folder_mode) == 0;
}

bool remove_folder(const std::filesystem::path& path) { return rmdir(path.c_str()) == 0; }

bool remove_file(const std::filesystem::path& path) { return unlink(path.c_str()) == 0; }

bool move_file(const std::filesystem::path& from, const std::filesystem::path& to) {
    return std::rename(from.c_str(), to.c_str()) == 0;
}

File create_draft_for(const std::filesystem::path& target, const std::filesystem::path& draft, bool replaces) {
    const int descriptor = create_new(draft, replaces);
    if (descriptor < 0) fail_to("write", path_to_utf8(target));
    return {descriptor, path_to_utf8(target)};
}

void finish_draft_for(const std::filesystem::path& target, const File& draft) {
    copy_metadata(target, draft);
    if (!sync_to_disk(draft)) fail_to("write", draft.name());
}

}  // namespace ifcstep::os
