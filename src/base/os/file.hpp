#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace ifcstep::os {

/// What the system calls an open file by: a descriptor, or a `HANDLE`.
using NativeHandle = std::intptr_t;
inline constexpr NativeHandle no_handle = -1;

/// Throws an `Error` of kind `io` that tells this thread's last system error: "cannot read a.ifc: Permission denied".
[[noreturn]] void fail_to(std::string_view action, std::string_view file_name);

/// An open file, pipe or device. Every failure is thrown.
class File {
public:
    static File open(const std::filesystem::path& path);
    /// Without a name, so it goes when it is closed.
    static File temporary();

    File() = default;
    /// Takes over the handle. The name, in UTF-8, is for messages.
    File(NativeHandle handle, std::string name) noexcept : handle_(handle), name_(std::move(name)) {}
    File(File&& other) noexcept;
    File& operator=(File&& other) noexcept;
    ~File();

    NativeHandle handle() const noexcept { return handle_; }
    const std::string& name() const noexcept { return name_; }
    /// Nothing for a pipe or a device.
    std::optional<std::uint64_t> size() const;

    /// These two give fewer bytes than asked for only at the end of the file. Many threads may `read_at`.
    std::size_t read(char* out, std::size_t bytes) const;
    std::size_t read_at(std::uint64_t offset, char* out, std::size_t bytes) const;
    std::string read_to_end() const;
    void write(std::string_view bytes) const;
    /// Unlike the destructor, it reports a write that fails late.
    void close();

private:
    NativeHandle handle_ = no_handle;
    std::string name_;
    /// Of `read` and `write`, on a system where `read_at` would move the file's own.
    mutable std::uint64_t position_ = 0;
};

}  // namespace ifcstep::os
