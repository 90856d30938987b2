#include "formats/deflate/crc.hpp"

#include <libdeflate.h>

namespace ifcstep::formats {
namespace {

/// A checksum is a polynomial, with the power 0 in its highest bit.
constexpr std::uint32_t crc_polynomial = 0xEDB88320;
constexpr std::uint32_t crc_of_power_0 = 1U << 31U;

constexpr std::uint32_t crc_product(std::uint32_t left, std::uint32_t right) noexcept {
    std::uint32_t product = 0;
    for (; left != 0; left <<= 1U) {
        if ((left & crc_of_power_0) != 0) product ^= right;
        right = (right >> 1U) ^ ((right & 1U) != 0 ? crc_polynomial : 0);
    }
    return product;
}

}  // namespace

std::uint32_t crc_of(std::string_view bytes, std::uint32_t previous) noexcept {
    // libdeflate takes a null pointer as a request to start again.
    return bytes.empty() ? previous : libdeflate_crc32(previous, bytes.data(), bytes.size());
}

std::uint32_t joined_crc(std::uint32_t first, std::uint32_t second, std::size_t second_size) noexcept {
    // Each byte that follows multiplies the first by the power 8.
    for (std::uint32_t factor = crc_of_power_0 >> 8U; second_size != 0; second_size /= 2) {
        if (second_size % 2 != 0) first = crc_product(first, factor);
        factor = crc_product(factor, factor);
    }
    return first ^ second;
}

}  // namespace ifcstep::formats
