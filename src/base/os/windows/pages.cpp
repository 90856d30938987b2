#include "base/os/pages.hpp"

#include <cstdlib>
#include <cstring>
#include <new>

#include "base/os/windows/api.hpp"

// Windows gives large pages only to accounts with a special privilege, so none are asked for.

namespace ifcstep::os {

Pages::Pages(std::size_t bytes) : size_(bytes) {
    void* memory = bytes >= huge_page_bytes ? VirtualAlloc(nullptr, bytes, MEM_RESERVE | MEM_COMMIT, PAGE_READWRITE)
                                            : std::calloc(bytes, 1);
    if (memory == nullptr) throw std::bad_alloc();
    data_ = static_cast<char*>(memory);
}

Pages::~Pages() {
    if (size_ >= huge_page_bytes) {
        VirtualFree(data_, 0, MEM_RELEASE);
    } else {
        std::free(data_);
    }
}

void Pages::grow(std::size_t bytes) {
    if (bytes <= size_) return;
    Pages larger(bytes);
    if (size_ != 0) std::memcpy(larger.data_, data_, size_);
    swap(larger);
}

// Windows has no call that saves these faults.
void prepare_to_write(void*, std::size_t) noexcept {}

}  // namespace ifcstep::os
