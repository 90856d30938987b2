#pragma once

#include <chrono>
#include <cstdint>

#include "base/os/file.hpp"

namespace ifcstep::os {

/// What the system notes of a file when it is written. Times count from 1970.
struct FileStamp {
    std::uint64_t size = 0;
    std::uint64_t links = 0;
    std::chrono::nanoseconds written{};
    /// Unlike `written`, no program can set this back. It also moves when the file gains or loses a name.
    std::chrono::nanoseconds touched{};
};

/// All zero if the system will not say. A signal handler may call it.
FileStamp stamp_of(const File& file) noexcept;

/// An open file, and how it was at first.
class WatchedFile {
public:
    explicit WatchedFile(File file);

    const File& file() const noexcept { return file_; }
    const FileStamp& first_stamp() const noexcept { return first_; }

    bool has_changed() const noexcept;
    const std::string& change_message() const noexcept { return change_message_; }
    /// Throws an `Error` with that message.
    void require_unchanged() const;

private:
    File file_;
    FileStamp first_;
    std::string change_message_;
};

}  // namespace ifcstep::os
