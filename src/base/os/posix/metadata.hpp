#pragma once

// What a file has beside its content, and who may use it.

#include <sys/stat.h>

#include <filesystem>

#include "base/os/file.hpp"

namespace ifcstep::os {

inline constexpr mode_t private_mode = S_IRUSR | S_IWUSR;

/// Gives a private file of ours the owner, mode, access list and extended attributes of `from`, if that exists.
/// What this user or file system may not set is left out, but nobody gains access, not even for a moment.
/// Throws if an access list cannot be kept, or if there is no room.
void copy_metadata(const std::filesystem::path& from, const File& to);

// Each system does the rest in its own way.

/// Opens a new file for writing that only we can use, whatever its folder passes on. Gives -1 on failure.
int create_private(const std::filesystem::path& path);

/// Removes the access list that the file has inherited.
void remove_access_list(const File& file);

void copy_extended_attributes(const std::filesystem::path& from, const File& to);

/// `before` and `after` tell the owners of the two files. Gives whether the list has set the permission bits too.
bool copy_access_list(const std::filesystem::path& from, const File& to, const struct stat& before,
                      const struct stat& after);

}  // namespace ifcstep::os
