#pragma once

#include <cstddef>
#include <utility>

namespace ifcstep::os {

inline constexpr std::size_t huge_page_bytes = std::size_t{2} << 20U;

/// Zeroed memory straight from the system, which costs nothing until it is touched. From
/// `huge_page_bytes` up it asks for huge pages: small ones would cost more in faults than all the parsing.
class Pages {
public:
    Pages() = default;
    /// Throws `std::bad_alloc`.
    explicit Pages(std::size_t bytes);
    Pages(Pages&& other) noexcept { swap(other); }
    Pages& operator=(Pages&& other) noexcept {
        swap(other);
        return *this;
    }
    ~Pages();

    char* data() const noexcept { return data_; }
    std::size_t size() const noexcept { return size_; }

    /// Keeps the content, which may move.
    void grow(std::size_t bytes);

private:
    void swap(Pages& other) noexcept {
        std::swap(data_, other.data_);
        std::swap(size_, other.size_);
    }

    char* data_ = nullptr;
    std::size_t size_ = 0;
};

/// Brings many pages in with one call, which costs far less than a fault for each. It is only a hint.
void prepare_to_write(void* begin, std::size_t bytes) noexcept;

}  // namespace ifcstep::os
