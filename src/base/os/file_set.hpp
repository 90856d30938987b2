#pragma once

#include <filesystem>
#include <functional>
#include <vector>

#include "base/os/file.hpp"

namespace ifcstep::os {

/// New files for one folder, which come all together or not at all. Until `commit` they wait in a hidden folder within
/// it, and without that nothing is left behind, not even the folders that had to be made.
/// A file of the same name is replaced; if that is a symbolic link, then the link and not what it leads to.
class FileSet {
public:
    /// Throws an `Error` if it is there, but is no folder.
    static void require_usable(const std::filesystem::path& folder);
    /// Whether it is there. Throws an `Error` if it is a folder or read-only.
    static bool would_replace(const std::filesystem::path& file);

    explicit FileSet(const std::filesystem::path& folder);
    FileSet(const FileSet&) = delete;
    FileSet& operator=(const FileSet&) = delete;
    ~FileSet();

    /// Throws an `Error` if the file system takes the name for one that was added before.
    void add(const std::filesystem::path& name, const std::function<void(const File&)>& write);
    /// If one file cannot be put in its place, the old ones are put back.
    void commit();

private:
    struct Member {
        std::filesystem::path name;
        bool replaces = false;
    };

    void make_folders(const std::filesystem::path& folder);
    void clean_up() noexcept;
    std::filesystem::path draft_of(const Member& member) const { return hidden_ / member.name; }
    std::filesystem::path backup_of(std::size_t number) const;

    std::filesystem::path folder_;
    std::filesystem::path hidden_;
    /// The outermost first. They go again if they are empty.
    std::vector<std::filesystem::path> made_;
    std::vector<Member> members_;
};

}  // namespace ifcstep::os
