#pragma once

#include <cstdint>
#include <string_view>

namespace ifcstep::formats {

/// The CRC-32 of ZIP and gzip. `previous` is that of the bytes that came before.
std::uint32_t crc_of(std::string_view bytes, std::uint32_t previous = 0) noexcept;

}  // namespace ifcstep::formats
