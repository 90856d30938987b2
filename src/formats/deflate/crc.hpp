#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace ifcstep::formats {

/// The CRC-32 of ZIP and gzip. `previous` is that of the bytes that came before.
std::uint32_t crc_of(std::string_view bytes, std::uint32_t previous = 0) noexcept;

/// Of two texts in a row, from that of each.
std::uint32_t joined_crc(std::uint32_t first, std::uint32_t second, std::size_t second_size) noexcept;

}  // namespace ifcstep::formats
