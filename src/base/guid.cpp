#include <ifcstep/diagnostic.hpp>
#include <ifcstep/error.hpp>
#include <ifcstep/guid.hpp>

#include <algorithm>
#include <array>
#include <cstdint>

#include "base/os/random.hpp"
#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"

namespace ifcstep::guid {
namespace {

using Uuid = std::array<std::uint8_t, 16>;

constexpr std::string_view alphabet = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$";
constexpr std::size_t global_id_length = 22;
/// 22 digits of 6 bits hold 132, so 4 zero bits stand before the UUID's 128.
constexpr int padding_bits = 4;

constexpr auto digit_values = [] {
    std::array<int, 256> values{};
    values.fill(-1);
    for (int value = 0; const char digit : alphabet) values[static_cast<unsigned char>(digit)] = value++;
    return values;
}();

int digit_value(char digit) noexcept { return digit_values[static_cast<unsigned char>(digit)]; }

std::string to_global_id(const Uuid& uuid) {
    std::string global_id;
    global_id.reserve(global_id_length);
    unsigned pending = 0;
    int bits = padding_bits;
    for (const std::uint8_t byte : uuid) {
        pending = pending << 8 | byte;
        for (bits += 8; bits >= 6; bits -= 6) global_id += alphabet[pending >> (bits - 6) & 63];
    }
    return global_id;
}

[[noreturn]] void reject(std::string_view given, std::string_view wanted) {
    throw Error(ErrorKind::wrong_type, text::concat('\'', printable(given), "' is not ", wanted));
}

}  // namespace

std::string make() {
    Uuid uuid;
    os::fill_random(uuid);
    uuid[6] = (uuid[6] & 0x0F) | 0x40;  // Version 4.
    uuid[8] = (uuid[8] & 0x3F) | 0x80;  // The variant of RFC 4122.
    return to_global_id(uuid);
}

std::string compress(std::string_view uuid) {
    constexpr std::string_view wanted = "a UUID of 32 hex digits";
    Uuid bytes{};
    std::size_t count = 0;
    for (const char c : uuid) {
        if (c == '-' || c == '{' || c == '}') continue;
        const int value = text::hex_value(c);
        if (value < 0 || count == 2 * bytes.size()) reject(uuid, wanted);
        std::uint8_t& byte = bytes[count++ / 2];
        byte = static_cast<std::uint8_t>(byte << 4 | value);
    }
    if (count != 2 * bytes.size()) reject(uuid, wanted);
    return to_global_id(bytes);
}

std::string expand(std::string_view global_id) {
    if (!is_valid(global_id))
        reject(global_id, "a GlobalId: 22 of the characters 0-9, A-Z, a-z, _ and $, the first 0-3");
    std::string uuid;
    unsigned pending = 0;
    int bits = -padding_bits;
    for (const char digit : global_id) {
        pending = pending << 6 | static_cast<unsigned>(digit_value(digit));
        for (bits += 6; bits >= 4; bits -= 4) uuid += text::to_lower(text::hex_digits[pending >> (bits - 4) & 15]);
    }
    for (const std::size_t hyphen : {8U, 13U, 18U, 23U}) uuid.insert(hyphen, 1, '-');
    return uuid;
}

bool is_valid(std::string_view global_id) noexcept {
    return global_id.size() == global_id_length && digit_value(global_id.front()) < 4 &&
           std::all_of(global_id.begin(), global_id.end(), [](char digit) { return digit_value(digit) >= 0; });
}

}  // namespace ifcstep::guid
