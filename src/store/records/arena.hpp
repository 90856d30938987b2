#pragma once

#include <boost/container/pmr/memory_resource.hpp>

#include <cstddef>
#include <string_view>
#include <vector>

#include "base/os/pages.hpp"

namespace ifcstep::detail {

/// Memory that is handed out in order, never moves and is freed all at once. For one thread at a time.
class Arena final : public boost::container::pmr::memory_resource {
public:
    /// Lets an arena that will grow large start with huge pages.
    void expect(std::size_t bytes) noexcept;

    /// All that it has taken from the system.
    std::size_t reserved_bytes() const noexcept;

    /// The copy may be scanned: a NUL follows it, and a scan may load past that.
    const char* copy_text(std::string_view text);
    void* copy_bytes(const void* bytes, std::size_t count);

private:
    void* do_allocate(std::size_t bytes, std::size_t alignment) override;
    void do_deallocate(void*, std::size_t, std::size_t) override {}
    bool do_is_equal(const memory_resource& other) const noexcept override { return this == &other; }

    std::vector<os::Pages> chunks_;
    void* free_ = nullptr;
    std::size_t free_bytes_ = 0;
    std::size_t next_chunk_bytes_ = std::size_t{16} << 10U;
};

}  // namespace ifcstep::detail
