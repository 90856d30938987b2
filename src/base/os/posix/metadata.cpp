#include "base/os/posix/metadata.hpp"

#include <fcntl.h>
#include <unistd.h>

#include "base/os/posix/descriptor.hpp"

namespace ifcstep::os {
namespace {

constexpr mode_t permission_bits = S_IRWXU | S_IRWXG | S_IRWXO;

struct stat status_of(const File& file) {
    struct stat status {};
    if (fstat(descriptor_of(file), &status) != 0) fail_to("write", file.name());
    return status;
}

/// Only root may give a file away; others keep at least the group, if they are in it.
bool copy_owner(const struct stat& from, const File& to) noexcept {
    return fchown(descriptor_of(to), from.st_uid, from.st_gid) == 0 ||
           fchown(descriptor_of(to), static_cast<uid_t>(-1), from.st_gid) == 0;
}

/// With another group, people move between "group" and "others", so both get only what both had.
mode_t permissions_to_keep(const struct stat& before, const struct stat& after) noexcept {
    if (after.st_gid == before.st_gid) return before.st_mode & permission_bits;
    const unsigned common = before.st_mode & (before.st_mode >> 3U) & S_IRWXO;
    return static_cast<mode_t>((before.st_mode & S_IRWXU) | common << 3U | common);
}

mode_t special_bits_to_keep(const struct stat& before, const struct stat& after) noexcept {
    return before.st_mode &
           (S_ISVTX | (after.st_uid == before.st_uid ? S_ISUID : 0) | (after.st_gid == before.st_gid ? S_ISGID : 0));
}

}  // namespace

void copy_metadata(const std::filesystem::path& from, const File& to) {
    struct stat before {};
    if (lstat(from.c_str(), &before) != 0 || !S_ISREG(before.st_mode)) return;

    // Attributes can be set only on a file that we may write. Here and below, a file system may have no modes or
    // owners, which is no reason not to save.
    fchmod(descriptor_of(to), private_mode);
    remove_access_list(to);
    copy_extended_attributes(from, to);
    copy_owner(before, to);
    const struct stat after = status_of(to);
    const bool has_permissions = copy_access_list(from, to, before, after);
    const mode_t special_bits = special_bits_to_keep(before, after);
    if (has_permissions && special_bits == 0) return;
    const mode_t permissions =
        has_permissions ? status_of(to).st_mode & permission_bits : permissions_to_keep(before, after);
    fchmod(descriptor_of(to), permissions | special_bits);
}

#ifndef __APPLE__
// The mode limits an inherited access list.
int create_private(const std::filesystem::path& path) {
    return open(path.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, private_mode);
}
#endif

// POSIX itself has no way to reach these.
#if !defined(__linux__) && !defined(__APPLE__)
void remove_access_list(const File&) {}

void copy_extended_attributes(const std::filesystem::path&, const File&) {}

bool copy_access_list(const std::filesystem::path&, const File&, const struct stat&, const struct stat&) {
    return false;
}
#endif

}  // namespace ifcstep::os
