#include "base/os/file.hpp"

#include <ifcstep/diagnostic.hpp>
#include <ifcstep/file_path.hpp>

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <system_error>
#include <utility>

#include "base/os/posix/descriptor.hpp"
#include "base/text/concat.hpp"

namespace ifcstep::os {
namespace {

/// Calls `transfer(done, wanted)` until all bytes have moved or it moves none.
template <class Transfer>
std::size_t transfer_all(std::size_t bytes, std::string_view action, std::string_view name, const Transfer& transfer) {
    constexpr std::size_t most_at_once = std::size_t{1} << 30U;
    std::size_t done = 0;
    while (done < bytes) {
        const ssize_t moved = transfer(done, std::min(bytes - done, most_at_once));
        if (moved == 0) break;
        if (moved > 0) done += static_cast<std::size_t>(moved);
        if (moved < 0 && errno != EINTR) fail_to(action, name);
    }
    return done;
}

/// A descriptor that another program has handed over may be set not to block.
ssize_t write_when_ready(int descriptor, const char* bytes, std::size_t count) noexcept {
    for (;;) {
        const ssize_t written = ::write(descriptor, bytes, count);
        if (written >= 0 || errno != EAGAIN) return written;
        pollfd room{descriptor, POLLOUT, 0};
        if (poll(&room, 1, -1) < 0) return -1;
    }
}

}  // namespace

void fail_to(std::string_view action, std::string_view file_name) {
    const std::string cause = std::generic_category().message(errno);
    throw Error(ErrorKind::io, text::concat("cannot ", action, ' ', printable(file_name), ": ", cause));
}

File File::open(const std::filesystem::path& path) {
    const int descriptor = ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) fail_to("open", path_to_utf8(path));
    return {descriptor, path_to_utf8(path)};
}

File File::temporary() {
    const char* folder = std::getenv("TMPDIR");
    std::string name = text::concat(folder != nullptr ? folder : P_tmpdir, "/ifcstep-XXXXXX");
    const int descriptor = mkostemp(name.data(), O_CLOEXEC);
    if (descriptor < 0) fail_to("create", name);
    unlink(name.c_str());
    return {descriptor, name};
}

File::~File() {
    if (handle_ != no_handle) ::close(descriptor_of(*this));
}

std::optional<std::uint64_t> File::size() const {
    struct stat status {};
    if (fstat(descriptor_of(*this), &status) != 0) fail_to("read", name_);
    return S_ISREG(status.st_mode) ? std::optional<std::uint64_t>(status.st_size) : std::nullopt;
}

std::size_t File::read(char* out, std::size_t bytes) const {
    return transfer_all(bytes, "read", name_, [&](std::size_t done, std::size_t wanted) {
        return ::read(descriptor_of(*this), out + done, wanted);
    });
}

std::size_t File::read_at(std::uint64_t offset, char* out, std::size_t bytes) const {
    return transfer_all(bytes, "read", name_, [&](std::size_t done, std::size_t wanted) {
        return pread(descriptor_of(*this), out + done, wanted, static_cast<off_t>(offset + done));
    });
}

void File::write(std::string_view bytes) const {
    const std::size_t written = transfer_all(bytes.size(), "write", name_, [&](std::size_t done, std::size_t wanted) {
        return write_when_ready(descriptor_of(*this), bytes.data() + done, wanted);
    });
    if (written == bytes.size()) return;
    errno = ENOSPC;
    fail_to("write", name_);
}

void File::close() {
    if (::close(static_cast<int>(std::exchange(handle_, no_handle))) != 0 && errno != EINTR) fail_to("write", name_);
}

}  // namespace ifcstep::os
