#include "formats/deflate/crc.hpp"

#include <libdeflate.h>

namespace ifcstep::formats {

std::uint32_t crc_of(std::string_view bytes, std::uint32_t previous) noexcept {
    // libdeflate takes a null pointer as a request to start again.
    return bytes.empty() ? previous : libdeflate_crc32(previous, bytes.data(), bytes.size());
}

}  // namespace ifcstep::formats
