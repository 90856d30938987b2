#pragma once

// Single changes to the entries of a folder. Where one gives false, `fail_to` tells why.

#include <filesystem>

#include "base/os/file.hpp"

namespace ifcstep::os {

/// A symbolic link is `other`, wherever it leads.
enum class EntryKind { missing, writable_file, read_only_file, folder, other };

EntryKind entry_kind(const std::filesystem::path& path);

/// Its parent must be there, and it must not.
bool make_folder(const std::filesystem::path& path);
/// Only an empty one.
bool remove_folder(const std::filesystem::path& path);
bool remove_file(const std::filesystem::path& path);
/// Within one file system, and to a name that is free.
bool move_file(const std::filesystem::path& from, const std::filesystem::path& to);

/// Creates `draft`, which will become `target`. Messages name the target. Throws an `Error` if the draft is there.
File create_draft_for(const std::filesystem::path& target, const std::filesystem::path& draft, bool replaces);
/// Before a draft takes the place of a regular file: it reaches the disk, and on POSIX gets that file's permissions.
void finish_draft_for(const std::filesystem::path& target, const File& draft);

}  // namespace ifcstep::os
