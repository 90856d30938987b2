#include "base/os/file_set.hpp"

#include <ifcstep/diagnostic.hpp>
#include <ifcstep/file_path.hpp>

#include <string_view>

#include "base/os/entries.hpp"
#include "base/os/folder.hpp"
#include "base/os/random.hpp"
#include "base/text/concat.hpp"

namespace ifcstep::os {
namespace {

[[noreturn]] void refuse_to_write(const std::filesystem::path& path, std::string_view cause) {
    throw Error(ErrorKind::io, text::concat("cannot write ", printable(path_to_utf8(path)), ": ", cause));
}

}  // namespace

void FileSet::require_usable(const std::filesystem::path& folder) {
    if (folder.empty()) throw Error(ErrorKind::io, "cannot write to a folder without a name");
    if (!is_folder(folder) && entry_kind(folder) != EntryKind::missing) refuse_to_write(folder, "it is no folder");
}

bool FileSet::would_replace(const std::filesystem::path& file) {
    const EntryKind kind = entry_kind(file);
    if (kind == EntryKind::folder) refuse_to_write(file, "it is a folder");
    if (kind == EntryKind::read_only_file) refuse_to_write(file, "it is read-only");
    return kind != EntryKind::missing;
}

FileSet::FileSet(const std::filesystem::path& folder)
    : folder_(folder), hidden_(folder / text::concat(".ifcstep-", random_word(), ".tmp")) {
    require_usable(folder);
    try {
        make_folders(folder);
        if (!make_folder(hidden_)) fail_to("write to", path_to_utf8(folder));
    } catch (...) {
        clean_up();
        throw;
    }
}

FileSet::~FileSet() { clean_up(); }

void FileSet::make_folders(const std::filesystem::path& folder) {
    std::filesystem::path outer = folder.root_path();
    for (const std::filesystem::path& name : folder.relative_path()) {
        outer /= name;
        if (is_folder(outer)) continue;
        if (!make_folder(outer)) fail_to("create", path_to_utf8(outer));
        made_.push_back(outer);
    }
}

void FileSet::clean_up() noexcept {
    try {
        for (const Member& member : members_) remove_file(draft_of(member));
        remove_folder(hidden_);
        for (auto folder = made_.rbegin(); folder != made_.rend(); ++folder) remove_folder(*folder);
    } catch (const std::exception&) {
        // What is left is hidden, and the failure that led here says more.
    }
}

std::filesystem::path FileSet::backup_of(std::size_t number) const { return hidden_ / text::concat(number, ".old"); }

void FileSet::add(const std::filesystem::path& name, const std::function<void(const File&)>& write) {
    const std::filesystem::path target = folder_ / name;
    const Member& member = members_.emplace_back(Member{name, would_replace(target)});
    const bool replaces_file = member.replaces && entry_kind(target) == EntryKind::writable_file;
    File draft = create_draft_for(target, draft_of(member), replaces_file);
    write(draft);
    if (replaces_file) finish_draft_for(target, draft);
    draft.close();
}

void FileSet::commit() {
    std::size_t placed = 0;
    try {
        for (; placed < members_.size(); ++placed) {
            const Member& member = members_[placed];
            const std::filesystem::path target = folder_ / member.name;
            if ((member.replaces && !move_file(target, backup_of(placed))) || !move_file(draft_of(member), target))
                fail_to("write", path_to_utf8(target));
        }
    } catch (...) {
        for (std::size_t number = 0; number <= placed; ++number) {
            const std::filesystem::path target = folder_ / members_[number].name;
            if (number < placed) remove_file(target);
            if (members_[number].replaces) move_file(backup_of(number), target);
        }
        throw;
    }
    for (std::size_t number = 0; number < members_.size(); ++number) {
        if (members_[number].replaces) remove_file(backup_of(number));
    }
    members_.clear();
    made_.clear();
}

}  // namespace ifcstep::os
