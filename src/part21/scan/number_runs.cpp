#include "part21/scan/number_runs.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

#include "base/simd/variants.hpp"
#include "base/text/ascii.hpp"
#include "part21/scan/scan.hpp"

namespace ifcstep::text {
namespace {

/// A bit for each byte of a block, the first byte lowest. As a set of cursors, it moves through all the numbers of
/// the block at once: a shift steps over one byte, and the carry of an addition over a run of bytes.
using Bits = std::uint64_t;
constexpr std::size_t block_bytes = 64;
static_assert(block_bytes <= padding && 2 * block_bytes <= widest_number_gap);

constexpr Bits past_run(Bits cursors, Bits run) noexcept { return (cursors + run) & ~run; }
constexpr Bits past_optional(Bits cursors, Bits byte) noexcept { return (cursors & ~byte) | (cursors & byte) << 1U; }
/// The lowest `count` bits, of 1 to 64.
constexpr Bits lowest(std::size_t count) noexcept { return ~Bits{0} >> (block_bytes - count); }

template <class Vector>
class Block {
public:
    explicit Block(const char* at) noexcept : at_(at) {}

    Bits equal(char byte) const noexcept {
        return gather([byte](const Vector& bytes) { return bytes.equal(byte); });
    }
    Bits digits() const noexcept {
        return gather([](const Vector& bytes) { return digits_in(bytes); });
    }
    Bits blanks() const noexcept {
        return gather([](const Vector& bytes) { return bytes.equal(' ') | bytes.within('\t', '\r'); });
    }

private:
    template <class Test>
    Bits gather(const Test& test) const noexcept {
        Bits bits = 0;
        for (std::size_t offset = 0; offset < block_bytes; offset += Vector::size)
            bits |= Bits{test(Vector(at_ + offset)).bits()} << offset;
        return bits;
    }

    const char* at_;
};

/// Moves the cursors past the numbers that begin at them, and adds to `faults` where one is not regular.
template <class Vector>
Bits past_numbers(const Block<Vector>& block, Bits starts, bool are_reals, Bits& faults) noexcept {
    const Bits digits = block.digits();
    const Bits firsts = past_optional(starts, block.equal('-'));
    const Bits whole_ends = past_run(firsts, digits);
    // Sixteen whole digits come near to what an integer holds.
    Bits too_long = ((firsts + digits) ^ digits) & digits;
    for (unsigned width = 1; width < 16; width *= 2) too_long &= too_long << width;
    faults |= (firsts & ~digits) | too_long;
    if (!are_reals) return whole_ends;

    faults |= whole_ends & ~block.equal('.');
    const Bits ends = past_run(whole_ends << 1U, digits);
    const Bits letters = ends & block.equal('E');
    if (letters == 0) return ends;

    // Three digits might overflow, unless the exponent is negative.
    const Bits negative = (letters << 1U & block.equal('-')) << 1U;
    const Bits other = past_optional(letters << 1U & ~block.equal('-'), block.equal('+'));
    const Bits three_digits = digits & digits << 1U & digits << 2U;
    faults |= ((negative | other) & ~digits) | (other << 2U & three_digits) |
              ((negative << 2U & three_digits) << 1U & digits);
    return (ends & ~letters) | past_run(negative | other, digits);
}

/// A block begins after a comma, so nothing but the state of its row reaches into it from the block before.
struct CheckedBlock {
    Bits numbers;
    Bits row_opens;
    Bits commas;
    /// What follows a member of the list. It should be a comma, or the list's end.
    Bits after_members;
    /// No bit of a block means anything after the first of these. The list's end is among them.
    Bits faults;
    Bits possible_ends;
};

template <class Vector>
CheckedBlock check_block(const char* at, NumberShape shape, bool starts_row) noexcept {
    const Block<Vector> block(at);
    const Bits blanks = block.blanks();
    CheckedBlock checked{};
    checked.commas = block.equal(',');
    const Bits items = past_run(checked.commas << 1U | 1U, blanks);
    if (shape.row_size != 0) checked.row_opens = items & block.equal('(');
    checked.numbers = (items & ~checked.row_opens) | past_run(checked.row_opens << 1U, blanks);
    Bits separators = past_run(past_numbers(block, checked.numbers, shape.has_reals, checked.faults), blanks);
    checked.after_members = separators;
    const Bits closes = block.equal(')');
    if (shape.row_size != 0) {
        checked.after_members = past_run((separators & closes) << 1U, blanks);
        separators = (separators & ~closes) | checked.after_members;
        checked.faults |= past_run(checked.after_members << 1U | Bits{starts_row}, blanks) ^ checked.row_opens;
    }
    checked.possible_ends = checked.after_members & closes & ~checked.faults;
    checked.faults |= separators ^ checked.commas;
    return checked;
}

/// It writes more places than there are bits, since a wrong guess at a loop's end costs more than they do.
std::size_t write_places(const char* block, Bits numbers, std::uint16_t* out) noexcept {
    const auto count = static_cast<std::size_t>(std::popcount(numbers));
    const auto write = [&](std::size_t from, std::size_t to) {
        for (; from < to; ++from, numbers &= numbers - 1)
            out[from] =
                static_cast<std::uint16_t>(reinterpret_cast<std::uintptr_t>(block) + first_bit(numbers | ~lowest(63)));
    };
    write(0, 8);
    if (count > 8) write(8, 12);
    if (count > 12) write(12, 20);
    if (count > 20) write(20, 32);
    return count;
}

/// As many rows were opened as these numbers fill. So all are of one length if each opens where it should.
bool has_even_rows(const char* at, std::span<const std::uint16_t> places, std::size_t row_size) noexcept {
    for (std::size_t first = 0; first < places.size(); first += row_size) {
        at = next_with_place(at, places[first]);
        if (at[-1] != '(' && *mark_before(at) != '(') return false;
    }
    return true;
}

struct ScanNumbers {
    template <class Vector>
    static NumberRun run(const char* begin, const char* stop, NumberShape shape, std::uint16_t* places) noexcept {
        constexpr std::size_t prefetch_distance = 2048;
        NumberRun run{NumberRun::Ending::at_stop, begin};
        std::size_t rows = 0;
        bool starts_row = true;
        while (run.ending == NumberRun::Ending::at_stop && run.end < stop) {
            const char* at = run.end;
            prefetch_line(at + prefetch_distance);
            const CheckedBlock block = check_block<Vector>(at, shape, starts_row);
            Bits commas = block.commas;
            Bits faults = block.faults;
            if (const auto left = static_cast<std::size_t>(stop - at); left < block_bytes) [[unlikely]] {
                commas &= lowest(left);
                faults &= lowest(left);
            }
            std::size_t length = block_bytes - static_cast<std::size_t>(std::countl_zero(commas));
            if (faults != 0) [[unlikely]] {
                length = first_bit(faults) + 1;
                if ((block.possible_ends & lowest(length)) == 0) return {};
                run.ending = NumberRun::Ending::closed;
            } else if (commas == 0) [[unlikely]] {
                return {};
            }
            run.count += write_places(at, block.numbers & lowest(length), places + run.count);
            rows += static_cast<std::size_t>(std::popcount(block.row_opens & lowest(length)));
            starts_row = (block.after_members >> (length - 1) & 1U) != 0;
            run.end = at + length;
        }
        if (shape.row_size == 0) return run;
        const bool is_regular = starts_row && rows * shape.row_size == run.count &&
                                has_even_rows(begin, {places, run.count}, shape.row_size);
        return is_regular ? run : NumberRun{};
    }
};

/// It stops early, where a run would fail anyway.
const char* past_few_blanks(const char* at) noexcept {
    for (std::size_t count = 0; count < block_bytes && is_blank(*at); ++count) ++at;
    return at;
}

bool is_number_part(char c) noexcept { return is_digit(c) || c == '-' || c == '.' || c == 'E' || c == '+'; }

const char* past_short_number(const char* at) noexcept {
    for (std::size_t count = 0; count < block_bytes && is_number_part(*at); ++count) ++at;
    return at;
}

/// What the first member of the list at `at` suggests.
std::optional<NumberShape> guess_shape(const char* at) noexcept {
    at = past_few_blanks(at + 1);
    const bool has_rows = *at == '(';
    if (has_rows) at = past_few_blanks(at + 1);
    if (!is_digit(*at) && *at != '-') return std::nullopt;

    NumberShape shape{.has_reals = at[NumberStops(at).first] == '.'};
    if (!has_rows) return shape;
    while (++shape.row_size <= NumberShape::longest_row) {
        at = past_few_blanks(past_short_number(at));
        if (*at != ',') return *at == ')' ? std::optional(shape) : std::nullopt;
        at = past_few_blanks(at + 1);
    }
    return std::nullopt;
}

}  // namespace

const char* find_member_start(const char* from, const char* limit, NumberShape shape) noexcept {
    const std::size_t longest_member = (shape.row_size + 1) * block_bytes;
    const char* end = from + std::min(longest_member, static_cast<std::size_t>(limit - from));
    const char* comma = std::find(shape.row_size != 0 ? std::find(from, end, ')') : from, end, ',');
    return comma != end ? comma + 1 : end;
}

std::span<const Variant<NumberScanner>> number_scanners() noexcept {
    return Variants<ScanNumbers, NumberScanner>::supported();
}

const char* mark_before(const char* number) noexcept {
    while (is_blank(*--number)) continue;
    return number;
}

std::optional<NumberShape> shape_of_long_list(const char* at, const char* end, std::size_t bytes) noexcept {
    const auto left = static_cast<std::size_t>(std::max(at, end) - at);
    if (left <= bytes || std::memchr(at, ';', bytes) != nullptr) return std::nullopt;
    const std::optional<NumberShape> shape = guess_shape(at);
    if (!shape) return std::nullopt;

    constexpr std::size_t sample_bytes = 100, most_sample_bytes = 1024;
    std::array<std::uint16_t, room_for_numbers(most_sample_bytes)> places;
    const char* stop =
        find_member_start(at + std::min(bytes, sample_bytes), at + std::min(left, most_sample_bytes), *shape);
    const NumberRun sample = number_scanners().back().run(at + 1, stop, *shape, places.data());
    return sample.ending == NumberRun::Ending::at_stop ? shape : std::nullopt;
}

}  // namespace ifcstep::text
