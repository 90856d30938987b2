#pragma once

#include <memory>

#include "base/os/watched_file.hpp"

namespace ifcstep::os {

/// A file's content as read-only memory, which the system loads and drops as it needs.
class Mapping {
public:
    /// At least `padding` NULs follow the content. Gives null where a change to the file could go unnoticed,
    /// and where the system refuses.
    static std::unique_ptr<Mapping> try_map(const std::filesystem::path& path, std::size_t padding);

    Mapping(const Mapping&) = delete;
    Mapping& operator=(const Mapping&) = delete;
    ~Mapping();

    std::string_view bytes() const noexcept { return {data_, static_cast<std::size_t>(file_.first_stamp().size)}; }
    const WatchedFile& file() const noexcept { return file_; }

private:
    explicit Mapping(File file) : file_(std::move(file)) {}

    WatchedFile file_;
    char* data_ = nullptr;
    /// So much is the file's own pages. The rest is a copy of its end, so that the NULs stay if the file grows.
    std::size_t shared_bytes_ = 0;
    std::size_t reserved_bytes_ = 0;
};

}  // namespace ifcstep::os
