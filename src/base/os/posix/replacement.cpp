#include "base/os/replacement.hpp"

#include <ifcstep/file_path.hpp>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <system_error>

#include "base/os/posix/descriptor.hpp"
#include "base/os/random.hpp"
#include "base/text/concat.hpp"

namespace ifcstep::os {
namespace {

namespace fs = std::filesystem;

/// The last file need not exist.
fs::path behind_links(fs::path path) {
    constexpr int most_links = 40;
    for (int links = 0; links < most_links; ++links) {
        std::error_code is_no_link;
        const fs::path next = fs::read_symlink(path, is_no_link);
        if (is_no_link) break;
        path = path.parent_path() / next;
    }
    return path;
}

fs::path folder_of(const fs::path& file) { return file.has_parent_path() ? file.parent_path() : "."; }

fs::path draft_beside(const fs::path& file) {
    return folder_of(file) / text::concat(".ifcstep-", random_word(), ".tmp");
}

std::string path_of_descriptor(int descriptor) { return text::concat("/proc/self/fd/", descriptor); }

/// Makes the rename outlast a power cut, where the file system can.
void sync_folder(const fs::path& folder) {
    const File opened(open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC), {});
    if (descriptor_of(opened) >= 0) fsync(descriptor_of(opened));
}

/// Only root may give a file away; others keep at least the group, if they are in it.
bool keep_owner(int descriptor, const struct stat& old) noexcept {
    return fchown(descriptor, old.st_uid, old.st_gid) == 0 ||
           fchown(descriptor, static_cast<uid_t>(-1), old.st_gid) == 0;
}

int create_draft(const fs::path& target, mode_t permissions, fs::path& draft) {
#ifdef O_TMPFILE
    // A draft without a name vanishes even if the process is killed.
    const int nameless = open(folder_of(target).c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, permissions);
    if (nameless >= 0 && access(path_of_descriptor(nameless).c_str(), F_OK) == 0) return nameless;
    if (nameless >= 0) close(nameless);
#endif
    const fs::path name = draft_beside(target);
    const int named = open(name.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, permissions);
    if (named >= 0) draft = name;
    return named;
}

fs::path name_draft(const File& file, const fs::path& target) {
    fs::path name = draft_beside(target);
    if (linkat(AT_FDCWD, path_of_descriptor(descriptor_of(file)).c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) !=
        0) {
        fail_to("write", file.name());
    }
    return name;
}

}  // namespace

Replacement::Replacement(const fs::path& path) : target_(behind_links(path)) {
    struct stat old {};
    const bool exists = stat(path.c_str(), &old) == 0;
    if (exists ? access(path.c_str(), W_OK) != 0 : errno != ENOENT) fail_to("write", path_to_utf8(path));

    is_direct_ = exists && !S_ISREG(old.st_mode);
    const int descriptor =
        is_direct_ ? open(path.c_str(), O_WRONLY | O_CLOEXEC) : create_draft(target_, exists ? 0600 : 0666, draft_);
    if (descriptor < 0) fail_to("write", path_to_utf8(path));
    file_ = File(descriptor, path_to_utf8(path));
    if (exists && !is_direct_) {
        // Both fail where a file system has no such thing, which is no reason not to save.
        keep_owner(descriptor, old);
        fchmod(descriptor, old.st_mode & 07777U);
    }
}

Replacement::~Replacement() {
    if (!draft_.empty()) unlink(draft_.c_str());
}

void Replacement::commit() {
    if (is_direct_) return file_.close();
    if (fsync(descriptor_of(file_)) != 0 && errno != EINVAL) fail_to("write", file_.name());
    if (draft_.empty()) draft_ = name_draft(file_, target_);
    file_.close();
    if (std::rename(draft_.c_str(), target_.c_str()) != 0) fail_to("write", file_.name());
    draft_.clear();
    sync_folder(folder_of(target_));
}

}  // namespace ifcstep::os
