#pragma once

// For models that were opened with `ReadOptions::map_file`. Their text stays in the file, so if another program
// overwrites or cuts it, they give wrong values or end the process with a signal. Opening and saving look for such a
// change, and throw an `Error`. Replacing the file by another, as `Model::write` does, is harmless.
// Windows lets nobody change a mapped file.

#include <ifcstep/detail/export.hpp>
#include <ifcstep/model.hpp>

#include <filesystem>
#include <memory>

namespace ifcstep {

/// False if the file was read after all: an archive, UTF-16, a pipe, a file on a network drive, or one that another
/// program is writing.
IFCSTEP_API bool is_mapped(const Model& model) noexcept;

/// Tells whether a file has changed since this was made. Make it before you open the model.
class IFCSTEP_API FileWatch {
public:
    /// Keeps the file open. Throws an `Error` if it cannot.
    explicit FileWatch(const std::filesystem::path& path);
    FileWatch(const FileWatch&) = delete;
    FileWatch& operator=(const FileWatch&) = delete;
    ~FileWatch();

    /// One system call, which a signal handler may make.
    bool has_changed() const noexcept;
    /// The message of the `Error` that such a change causes.
    const char* message() const noexcept;

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace ifcstep
