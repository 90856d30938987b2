#include "base/os/random.hpp"

#include <ifcstep/error.hpp>

#include "base/os/windows/api.hpp"

// RtlGenRandom, which is behind the C runtime's `rand_s`. Its header declares it with the wrong calling convention.
extern "C" BOOLEAN NTAPI SystemFunction036(PVOID buffer, ULONG bytes);

namespace ifcstep::os {

void fill_random(std::span<std::uint8_t> bytes) {
    if (SystemFunction036(bytes.data(), static_cast<ULONG>(bytes.size())) == 0)
        throw Error(ErrorKind::io, "cannot get random bytes");
}

}  // namespace ifcstep::os
