#include "base/os/pages.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <new>

#include "base/os/posix/memory.hpp"

namespace ifcstep::os {
namespace {

bool is_mapped(std::size_t bytes) noexcept { return bytes >= huge_page_bytes; }

std::size_t in_whole_huge_pages(std::size_t bytes) {
    if (bytes > PTRDIFF_MAX) throw std::bad_alloc();
    return (bytes + huge_page_bytes - 1) / huge_page_bytes * huge_page_bytes;
}

char* map_huge_pages(std::size_t bytes) noexcept {
    char* pages = map_aligned(bytes, PROT_READ | PROT_WRITE);
#ifdef MADV_HUGEPAGE
    if (pages != nullptr) madvise(pages, bytes, MADV_HUGEPAGE);
#endif
    return pages;
}

}  // namespace

std::size_t page_bytes() noexcept {
    static const auto bytes = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
    return bytes;
}

char* map_aligned(std::size_t bytes, int protection) noexcept {
    void* mapped = mmap(nullptr, bytes + huge_page_bytes, protection, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (mapped == MAP_FAILED) return nullptr;
    const auto address = reinterpret_cast<std::uintptr_t>(mapped);
    const std::size_t lead = (huge_page_bytes - address % huge_page_bytes) % huge_page_bytes;
    char* aligned = static_cast<char*>(mapped) + lead;
    if (lead != 0) munmap(mapped, lead);
    munmap(aligned + bytes, huge_page_bytes - lead);
    return aligned;
}

void prepare_to_write([[maybe_unused]] void* begin, [[maybe_unused]] std::size_t bytes) noexcept {
#ifdef __linux__
    // Older headers lack the name MADV_POPULATE_WRITE. A kernel before 5.14 declines, which does no harm.
    constexpr int populate_for_writing = 23;
    constexpr std::size_t pages_worth_a_call = 8;
    if (bytes < pages_worth_a_call * page_bytes()) return;
    const std::size_t lead = reinterpret_cast<std::uintptr_t>(begin) % page_bytes();
    madvise(static_cast<char*>(begin) - lead, lead + bytes, populate_for_writing);
#endif
}

Pages::Pages(std::size_t bytes) : size_(is_mapped(bytes) ? in_whole_huge_pages(bytes) : bytes) {
    data_ = is_mapped(bytes) ? map_huge_pages(size_) : static_cast<char*>(std::calloc(bytes, 1));
    if (data_ == nullptr) throw std::bad_alloc();
}

Pages::~Pages() {
    if (is_mapped(size_)) {
        munmap(data_, size_);
    } else {
        std::free(data_);
    }
}

void Pages::grow(std::size_t bytes) {
    if (bytes <= size_) return;
// ThreadSanitizer loses track of remapped memory.
#if defined(MREMAP_MAYMOVE) && !defined(__SANITIZE_THREAD__)
    if (is_mapped(size_)) {
        bytes = in_whole_huge_pages(bytes);
        void* moved = mremap(data_, size_, bytes, MREMAP_MAYMOVE);
        if (moved == MAP_FAILED) throw std::bad_alloc();
        data_ = static_cast<char*>(moved);
        size_ = bytes;
        return;
    }
#endif
    Pages larger(bytes);
    if (size_ != 0) std::memcpy(larger.data_, data_, size_);
    swap(larger);
}

}  // namespace ifcstep::os
