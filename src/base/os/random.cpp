#include "base/os/random.hpp"

#include <ifcstep/error.hpp>

#include <sys/random.h>

#include <array>
#include <bit>
#include <cerrno>
#include <system_error>

namespace ifcstep::os {

void fill_random(std::span<std::uint8_t> bytes) {
    if (::getentropy(bytes.data(), bytes.size()) != 0)
        throw Error(ErrorKind::io, "cannot get random bytes: " + std::generic_category().message(errno));
}

std::uint64_t random_word() {
    std::array<std::uint8_t, sizeof(std::uint64_t)> bytes;
    fill_random(bytes);
    return std::bit_cast<std::uint64_t>(bytes);
}

}  // namespace ifcstep::os
