#include "base/os/file.hpp"

#include <array>

namespace ifcstep::os {

File::File(File&& other) noexcept
    : handle_(std::exchange(other.handle_, no_handle)), name_(std::move(other.name_)), position_(other.position_) {}

File& File::operator=(File&& other) noexcept {
    std::swap(handle_, other.handle_);
    std::swap(name_, other.name_);
    std::swap(position_, other.position_);
    return *this;
}

std::string File::read_to_end() const {
    std::string content;
    std::array<char, 1 << 14> block{};
    while (const std::size_t size = read(block.data(), block.size())) content.append(block.data(), size);
    return content;
}

}  // namespace ifcstep::os
