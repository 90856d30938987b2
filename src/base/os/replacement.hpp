#pragma once

#include <filesystem>
#include <string_view>

#include "base/os/file.hpp"

namespace ifcstep::os {

/// A file's next content. Until `commit` the old file is untouched, and without it nothing is left behind.
/// It follows symbolic links and keeps owner, permissions, access list and extended attributes.
/// A pipe, a device and an open file such as /dev/stdout are written directly.
class Replacement {
public:
    explicit Replacement(const std::filesystem::path& path);
    Replacement(const Replacement&) = delete;
    Replacement& operator=(const Replacement&) = delete;
    ~Replacement();

    void write(std::string_view bytes) const { file_.write(bytes); }
    void commit();

private:
    std::filesystem::path target_;
    /// Empty while the draft has no name.
    std::filesystem::path draft_;
    /// Named as the caller named the target.
    File file_;
    bool is_direct_ = false;
};

}  // namespace ifcstep::os
