#include "base/os/pages.hpp"

#include <sys/mman.h>

#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <new>

namespace ifcstep::os {
namespace {

bool is_mapped(std::size_t bytes) noexcept { return bytes >= huge_page_bytes; }

std::size_t in_whole_huge_pages(std::size_t bytes) {
    if (bytes > PTRDIFF_MAX) throw std::bad_alloc();
    return (bytes + huge_page_bytes - 1) / huge_page_bytes * huge_page_bytes;
}

char* map_aligned(std::size_t bytes) {
    void* mapped = mmap(nullptr, bytes + huge_page_bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (mapped == MAP_FAILED) throw std::bad_alloc();
    const auto address = reinterpret_cast<std::uintptr_t>(mapped);
    const std::size_t lead = (huge_page_bytes - address % huge_page_bytes) % huge_page_bytes;
    char* aligned = static_cast<char*>(mapped) + lead;
    if (lead != 0) munmap(mapped, lead);
    munmap(aligned + bytes, huge_page_bytes - lead);
#ifdef MADV_HUGEPAGE
    madvise(aligned, bytes, MADV_HUGEPAGE);
#endif
    return aligned;
}

}  // namespace

Pages::Pages(std::size_t bytes) : size_(is_mapped(bytes) ? in_whole_huge_pages(bytes) : bytes) {
    data_ = is_mapped(bytes) ? map_aligned(size_) : static_cast<char*>(std::calloc(bytes, 1));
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
