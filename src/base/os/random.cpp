#include "base/os/random.hpp"

#include <array>
#include <bit>

namespace ifcstep::os {

std::uint64_t random_word() {
    std::array<std::uint8_t, sizeof(std::uint64_t)> bytes;
    fill_random(bytes);
    return std::bit_cast<std::uint64_t>(bytes);
}

}  // namespace ifcstep::os
