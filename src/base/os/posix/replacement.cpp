#include "base/os/replacement.hpp"

#include <ifcstep/file_path.hpp>

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdint>
#include <cstdio>
#include <optional>
#include <string>
#include <system_error>
#include <utility>

#include "base/os/posix/descriptor.hpp"
#include "base/os/posix/destination.hpp"
#include "base/os/posix/metadata.hpp"
#include "base/os/random.hpp"
#include "base/text/concat.hpp"

namespace ifcstep::os {
namespace {

namespace fs = std::filesystem;

fs::path draft_beside(const fs::path& file) {
    return folder_of(file) / text::concat(".ifcstep-", random_word(), ".tmp");
}

std::string path_of_descriptor(int descriptor) { return text::concat("/proc/self/fd/", descriptor); }

/// Sets `draft` if the file has a name. A draft that will replace a file stays private until it is complete.
int create_draft(const fs::path& target, bool replaces, fs::path& draft) {
#ifdef O_TMPFILE
    // A draft without a name vanishes even if the process is killed.
    const int nameless =
        open(folder_of(target).c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, replaces ? private_mode : usual_mode);
    if (nameless >= 0 && access(path_of_descriptor(nameless).c_str(), F_OK) == 0) return nameless;
    if (nameless >= 0) close(nameless);
#endif
    fs::path name = draft_beside(target);
    const int named = create_new(name, replaces);
    if (named >= 0) draft = std::move(name);
    return named;
}

fs::path name_draft(const File& file, const fs::path& target) {
    fs::path name = draft_beside(target);
    const std::string nameless = path_of_descriptor(descriptor_of(file));
    if (linkat(AT_FDCWD, nameless.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) != 0)
        fail_to("write", file.name());
    return name;
}

/// Makes the rename outlast a power cut, where the file system can.
void sync_folder(const fs::path& folder) {
    const File opened(open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC), {});
    if (opened.handle() != no_handle) sync_to_disk(opened);
}

/// A file that was read as /dev/stdin can be saved under that name, which a rename alone can do.
bool is_named_input(const Destination& destination, const fs::path& path) {
    if (!destination.descriptor || (fcntl(*destination.descriptor, F_GETFL) & O_ACCMODE) != O_RDONLY) return false;
    std::error_code is_missing;
    return fs::is_regular_file(path, is_missing) && fs::equivalent(path, destination.file, is_missing);
}

/// The end of a longer content, in a file that was opened without being emptied, would spoil what was written.
void cut_off_rest(const File& file) {
    const std::optional<std::uint64_t> size = file.size();
    if (!size || (fcntl(descriptor_of(file), F_GETFL) & O_APPEND) != 0) return;
    const off_t end = lseek(descriptor_of(file), 0, SEEK_CUR);
    if (end >= 0 && std::cmp_less(end, *size) && ftruncate(descriptor_of(file), end) != 0)
        fail_to("write", file.name());
}

}  // namespace

Replacement::Replacement(const fs::path& path) {
    std::string name = path_to_utf8(path);
    const Destination destination = find_destination(path);
    const bool is_open_output = destination.is_open_file && !is_named_input(destination, path);
    target_ = destination.file;

    int descriptor = -1;
    if (is_open_output && destination.descriptor) {
        // Opening it anew would lose its position and `>>`, and fail for a socket.
        is_direct_ = true;
        descriptor = fcntl(*destination.descriptor, F_DUPFD_CLOEXEC, 0);
    } else {
        struct stat old {};
        const bool exists = stat(path.c_str(), &old) == 0;
        if (exists ? access(path.c_str(), W_OK) != 0 : errno != ENOENT) fail_to("write", name);
        is_direct_ = is_open_output || (exists && !S_ISREG(old.st_mode));
        descriptor = is_direct_ ? open(path.c_str(), O_WRONLY | O_TRUNC | O_NOCTTY | O_CLOEXEC)
                                : create_draft(target_, exists, draft_);
    }
    if (descriptor < 0) fail_to("write", name);
    file_ = File(descriptor, std::move(name));
}

Replacement::~Replacement() {
    if (!draft_.empty()) unlink(draft_.c_str());
}

void Replacement::commit() {
    if (is_direct_) {
        cut_off_rest(file_);
        return file_.close();
    }
    copy_metadata(target_, file_);
    if (!sync_to_disk(file_)) fail_to("write", file_.name());
    if (draft_.empty()) draft_ = name_draft(file_, target_);
    file_.close();
    if (std::rename(draft_.c_str(), target_.c_str()) != 0) fail_to("write", file_.name());
    draft_.clear();
    sync_folder(folder_of(target_));
}

}  // namespace ifcstep::os
