#include "base/os/random.hpp"

#include <ifcstep/error.hpp>

#include <sys/random.h>

#include <cerrno>
#include <system_error>

namespace ifcstep::os {

void fill_random(std::span<std::uint8_t> bytes) {
    if (::getentropy(bytes.data(), bytes.size()) != 0)
        throw Error(ErrorKind::io, "cannot get random bytes: " + std::generic_category().message(errno));
}

}  // namespace ifcstep::os
