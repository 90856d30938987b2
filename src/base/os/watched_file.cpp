#include "base/os/watched_file.hpp"

#include <ifcstep/diagnostic.hpp>
#include <ifcstep/error.hpp>

namespace ifcstep::os {

WatchedFile::WatchedFile(File file)
    : file_(std::move(file)),
      first_(stamp_of(file_)),
      change_message_(printable(file_.name()) + " was changed or cut while it was in use") {}

bool WatchedFile::has_changed() const noexcept {
    const FileStamp now = stamp_of(file_);
    // A file that was replaced by another has lost a link, and keeps its content for those who have it open.
    return now.size != first_.size || now.written != first_.written ||
           (now.touched != first_.touched && now.links == first_.links);
}

void WatchedFile::require_unchanged() const {
    if (has_changed()) throw Error(ErrorKind::io, change_message_);
}

}  // namespace ifcstep::os
