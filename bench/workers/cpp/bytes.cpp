#include "bytes.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <future>
#include <system_error>
#include <vector>

namespace ifcstep::bench {
namespace {

void require(bool done, const char* call) {
    if (!done) throw std::system_error(errno, std::generic_category(), call);
}

void read_part(int file, char* bytes, std::size_t at, std::size_t limit) {
    while (at < limit) {
        const ssize_t count = pread(file, bytes + at, limit - at, static_cast<off_t>(at));
        require(count > 0, "pread");
        at += static_cast<std::size_t>(count);
    }
}

}  // namespace

std::string_view read_bytes(const std::filesystem::path& path, unsigned threads) {
    const std::size_t size = std::filesystem::file_size(path);
    const int file = open(path.c_str(), O_RDONLY);
    require(file >= 0, "open");
    void* memory = mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    require(memory != MAP_FAILED, "mmap");
#ifdef MADV_HUGEPAGE
    madvise(memory, size, MADV_HUGEPAGE);
#endif

    auto* bytes = static_cast<char*>(memory);
    const std::size_t share = (size + threads - 1) / threads;
    std::vector<std::future<void>> others;
    for (std::size_t at = share; at < size; at += share)
        others.push_back(std::async(std::launch::async, read_part, file, bytes, at, std::min(at + share, size)));
    read_part(file, bytes, 0, share);
    for (std::future<void>& other : others) other.get();
    close(file);
    return {bytes, size};
}

void write_bytes(const std::filesystem::path& path, std::string_view bytes) {
    const int file = open(path.c_str(), O_WRONLY | O_CREAT | O_TRUNC, 0644);
    require(file >= 0, "open");
    while (!bytes.empty()) {
        const ssize_t count = write(file, bytes.data(), bytes.size());
        require(count > 0, "write");
        bytes.remove_prefix(static_cast<std::size_t>(count));
    }
    require(fsync(file) == 0 && close(file) == 0, "fsync");
}

}  // namespace ifcstep::bench
