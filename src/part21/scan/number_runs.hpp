#pragma once

// Checks a list of numbers 64 bytes at a time, for the grammar's terminal `NumberList`. It takes only what is regular:
// all integers or all reals, side by side or in rows of one length, spelled as the standard says, with no comments.

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>

#include "base/simd/processor.hpp"

namespace ifcstep::text {

struct NumberShape {
    static constexpr std::size_t longest_row = 253;

    bool has_reals = false;
    /// 0 for a list that has no rows.
    std::size_t row_size = 0;
};

/// Nothing unless the list at `at` begins regularly, and its record goes on for more than `bytes`, which is at least 1.
std::optional<NumberShape> shape_of_long_list(const char* at, const char* end, std::size_t bytes) noexcept;

/// Some whole members of a list.
struct NumberRun {
    enum class Ending {
        /// More members follow.
        at_stop,
        /// `end` is just past the list.
        closed,
        irregular,
    };

    Ending ending = Ending::irregular;
    const char* end = nullptr;
    std::size_t count = 0;
};

/// No number lies further than this from the one before it.
inline constexpr std::size_t widest_number_gap = 128;

/// How many places a run of so many bytes may write.
constexpr std::size_t room_for_numbers(std::size_t bytes) noexcept { return bytes / 2 + 64; }

/// Where a run can stop and the next one begin: after the first comma from `from` on that seems to end a member.
/// If it finds none before `limit` or nearby, it gives a place at which no run will stop.
const char* find_member_start(const char* from, const char* limit, NumberShape shape) noexcept;

/// Takes the members from `at` to `stop`, or to the list's end if that comes first. For each number it writes the
/// low 16 bits of its address.
using NumberScanner = NumberRun(const char* at, const char* stop, NumberShape shape, std::uint16_t* places);

/// Those that this processor can run, the fastest last.
std::span<const Variant<NumberScanner>> number_scanners() noexcept;

/// The first address from `from` on that has these low bits.
inline const char* next_with_place(const char* from, std::uint16_t place) noexcept {
    return from + static_cast<std::uint16_t>(place - reinterpret_cast<std::uintptr_t>(from));
}

/// The opening parenthesis of the row that begins with this number, or else the comma before the number.
const char* mark_before(const char* number) noexcept;

}  // namespace ifcstep::text
