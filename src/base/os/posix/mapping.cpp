#include "base/os/mapping.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <thread>

#ifdef __linux__
#include <sys/vfs.h>
#else
#include <sys/mount.h>
#include <sys/param.h>
#endif

#include "base/os/posix/descriptor.hpp"
#include "base/os/posix/memory.hpp"

namespace ifcstep::os {
namespace {

using namespace std::chrono_literals;

#ifdef __linux__

/// Another machine's change to a file shows late in its stamp, or never.
bool is_on_this_machine(const File& file) noexcept {
    // The numbers of NFS, SMB, CIFS, SMB2, FUSE, 9P, Ceph, AFS, Coda, Lustre, GPFS and VirtualBox's shared folders.
    constexpr std::array<std::uint32_t, 12> remote{0x6969,     0x517B,     0xFF534D42, 0xFE534D42,
                                                   0x65735546, 0x01021997, 0x00C36400, 0x5346414F,
                                                   0x73757245, 0x0BD00BD0, 0x47504653, 0x786F4256};
    struct statfs system {};
    return fstatfs(descriptor_of(file), &system) == 0 &&
           std::ranges::count(remote, static_cast<std::uint32_t>(system.f_type)) == 0;
}

/// A write that is under way has set the stamp already. The system refuses a lease while there may be one.
bool is_open_for_writing(const File& file) noexcept {
    const int descriptor = descriptor_of(file);
    // A writer who comes between the next calls causes a signal, and this one is ignored by default.
    if (fcntl(descriptor, F_SETSIG, SIGURG) != 0) return false;
    if (fcntl(descriptor, F_SETLEASE, F_RDLCK) != 0) return errno == EAGAIN;
    fcntl(descriptor, F_SETLEASE, F_UNLCK);
    return false;
}

#else

bool is_on_this_machine(const File& file) noexcept {
    struct statfs system {};
    return fstatfs(descriptor_of(file), &system) == 0 && (system.f_flags & MNT_LOCAL) != 0;
}

bool is_open_for_writing(const File&) noexcept { return false; }

#endif

/// A write within the same tick of the file system's clock would leave the stamp as it is. This waits for a short
/// tick to pass, and gives false within a long one.
bool outwait_tick(const FileStamp& stamp) {
    constexpr auto short_tick = 20ms;
    constexpr auto long_tick = 3s;
    const auto age = std::chrono::system_clock::now().time_since_epoch() - stamp.touched;
    if (stamp.touched % 1s == 0s) return age > long_tick;
    if (age >= 0s && age < short_tick) std::this_thread::sleep_for(short_tick - age);
    return true;
}

std::chrono::nanoseconds since_1970(const timespec& time) noexcept {
    // It may wrap for a date in a far century, and still tells one time from another.
    return std::chrono::nanoseconds(static_cast<std::uint64_t>(time.tv_sec) * std::nano::den + time.tv_nsec);
}

}  // namespace

FileStamp stamp_of(const File& file) noexcept {
    struct stat status {};
    if (fstat(descriptor_of(file), &status) != 0 || !S_ISREG(status.st_mode)) return {};
    FileStamp stamp{.size = static_cast<std::uint64_t>(status.st_size), .links = status.st_nlink};
#ifdef __APPLE__
    stamp.written = since_1970(status.st_mtimespec);
    stamp.touched = since_1970(status.st_ctimespec);
#else
    stamp.written = since_1970(status.st_mtim);
    stamp.touched = since_1970(status.st_ctim);
#endif
    return stamp;
}

std::unique_ptr<Mapping> Mapping::try_map(const std::filesystem::path& path, std::size_t padding) {
    std::unique_ptr<Mapping> mapping(new Mapping(File::open(path)));
    const File& file = mapping->file_.file();
    const FileStamp& stamp = mapping->file_.first_stamp();
    if (stamp.size == 0 || stamp.size > PTRDIFF_MAX / 2) return nullptr;
    if (!is_on_this_machine(file) || !outwait_tick(stamp) || is_open_for_writing(file)) return nullptr;

    const auto size = static_cast<std::size_t>(stamp.size);
    const std::size_t shared = mapping->shared_bytes_ = size / page_bytes() * page_bytes();
    const std::size_t copied = ((size - shared + padding) / page_bytes() + 1) * page_bytes();
    // The last page cannot be read, so no scan that a changed file misleads goes on into other memory.
    mapping->reserved_bytes_ = shared + copied + page_bytes();
    char* data = mapping->data_ = map_aligned(mapping->reserved_bytes_, PROT_NONE);
    if (data == nullptr || mprotect(data + shared, copied, PROT_READ | PROT_WRITE) != 0) return nullptr;
    if (shared != 0 && mmap(data, shared, PROT_READ, MAP_SHARED | MAP_FIXED, descriptor_of(file), 0) == MAP_FAILED)
        return nullptr;
    if (file.read_at(shared, data + shared, size - shared) != size - shared) return nullptr;
    return mapping;
}

Mapping::~Mapping() {
    if (data_ != nullptr) munmap(data_, reserved_bytes_);
}

}  // namespace ifcstep::os
