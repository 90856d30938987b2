#include "formats/deflate/decoder.hpp"

#include <algorithm>
#include <cstring>

namespace ifcstep::formats {
namespace {

constexpr std::size_t copy_unit = 16;
/// The longest match, and what `copy_match_loosely` writes after it.
constexpr std::size_t most_turn_output = longest_match + 2 * copy_unit;

/// A match may overlap what it makes.
IFCSTEP_ALWAYS_INLINE inline void copy_match_loosely(char* to, std::size_t distance, std::size_t length) noexcept {
    const char* from = to - distance;
    const char* end = to + length;
    if (distance >= copy_unit) [[likely]] {
        do {
            std::memcpy(to, from, copy_unit);
            std::memcpy(to + copy_unit, from + copy_unit, copy_unit);
            to += 2 * copy_unit;
            from += 2 * copy_unit;
        } while (to < end);
    } else {
        // Of each unit, `distance` bytes are right, and so the pattern doubles.
        for (; to < end; to += distance, distance *= distance < copy_unit / 2 ? 2 : 1)
            std::memmove(to, to - distance, copy_unit);
    }
}

/// A distance of 0 is what no code word gives.
constexpr bool is_within(std::size_t distance, std::size_t made) noexcept { return distance - 1 < made; }

}  // namespace

void Decoder::step(std::string_view input, std::span<char> output) noexcept {
    if (has_stopped()) return;
    if (state_ == State::between_blocks) {
        state_ = begin_block(input, output);
    } else if (output.size() - output_byte > most_turn_output && BitReader(input, input_bit).is_far_from_end()) {
        state_ = decode_symbols(input, output);
    } else {
        state_ = decode_one_symbol(input, output);
    }
    if (state_ == State::between_blocks && is_final_block_) state_ = State::finished;
}

Decoder::State Decoder::begin_block(std::string_view input, std::span<char> output) noexcept {
    enum BlockType : unsigned { stored, fixed, dynamic };
    BitReader in(input, input_bit);
    is_final_block_ = in.take(1) != 0;
    const unsigned type = in.take(2);
    if (type > dynamic || (type == dynamic && !dynamic_codes_->read(in)) || in.is_past_end()) return State::damaged;
    input_bit = in.position();
    if (type == stored) return copy_stored_block(input, output);
    codes_ = type == fixed ? &BlockCodes::fixed() : dynamic_codes_.get();
    return State::in_block;
}

Decoder::State Decoder::copy_stored_block(std::string_view input, std::span<char> output) noexcept {
    BitReader in(input, (input_bit + 7) / 8 * 8);
    const std::size_t length = in.take(16);
    if ((length ^ in.take(16)) != 0xFFFF || in.is_past_end()) return State::damaged;
    const std::string_view bytes = input.substr(static_cast<std::size_t>(in.position() / 8), length);
    if (bytes.size() != length || length > output.size() - output_byte) return State::damaged;
    std::copy(bytes.begin(), bytes.end(), output.data() + output_byte);
    output_byte += length;
    input_bit = in.position() + 8 * length;
    return State::between_blocks;
}

/// Far from the end of either buffer, which is checked only once a turn.
Decoder::State Decoder::decode_symbols(std::string_view input, std::span<char> output) noexcept {
    const BlockCodes& codes = *codes_;
    BitReader in(input, input_bit);
    char* to = output.data() + output_byte;
    const char* pause = to + (std::min(output.size() - output_byte, most_step_output) - most_turn_output);
    const auto made = [&] { return static_cast<std::size_t>(to - output.data()); };

    // Each entry is looked up early, so that it is at hand after a wrongly predicted branch and waits for no refill.
    // A match takes 48 bits at most, which leaves enough to peek at.
    State state = State::in_block;
    CodeEntry entry = codes.lengths.find(in.peek());
    do {
        if (entry.is(CodeEntry::literal)) {
            in.skip(entry.bits());
            *to++ = static_cast<char>(entry.value());
            entry = codes.lengths.find(in.peek());
            in.refill_far_from_end();
            continue;
        }
        const std::size_t length = entry.take_number(in);
        if (!entry.is(CodeEntry::number)) [[unlikely]] {
            state = entry.is(CodeEntry::end_of_block) ? State::between_blocks : State::damaged;
            break;
        }
        const std::size_t distance = codes.distances.find(in.peek()).take_number(in);
        entry = codes.lengths.find(in.peek());
        in.refill_far_from_end();
        if (!is_within(distance, made())) [[unlikely]] {
            state = State::damaged;
            break;
        }
        copy_match_loosely(to, distance, length);
        to += length;
    } while (to < pause && in.is_far_from_end());

    input_bit = in.position();
    output_byte = made();
    return state;
}

Decoder::State Decoder::decode_one_symbol(std::string_view input, std::span<char> output) noexcept {
    BitReader in(input, input_bit);
    const CodeEntry entry = codes_->lengths.find(in.peek());
    const std::size_t number = entry.take_number(in);
    const std::size_t distance = entry.is(CodeEntry::number) ? codes_->distances.find(in.peek()).take_number(in) : 0;
    if (in.is_past_end()) return State::damaged;
    input_bit = in.position();
    if (entry.is(CodeEntry::end_of_block)) return State::between_blocks;

    const std::size_t room = output.size() - output_byte;
    if (entry.is(CodeEntry::literal) && room > 0) {
        output[output_byte++] = static_cast<char>(number);
        return State::in_block;
    }
    if (!is_within(distance, output_byte) || number > room) return State::damaged;
    for (const std::size_t end = output_byte + number; output_byte < end; ++output_byte)
        output[output_byte] = output[output_byte - distance];
    return State::in_block;
}

}  // namespace ifcstep::formats
