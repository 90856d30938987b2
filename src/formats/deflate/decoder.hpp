#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string_view>

#include "formats/deflate/codes.hpp"

namespace ifcstep::formats {

/// Decodes a raw Deflate stream in short steps. libdeflate can neither pause nor tell where a block begins.
class Decoder {
public:
    enum class State { between_blocks, in_block, finished, damaged };

    /// How far back a match may reach.
    static constexpr std::size_t window_bytes = std::size_t{32} << 10U;
    /// A step touches no more of its output, and of its input, than this.
    static constexpr std::size_t most_step_output = std::size_t{64} << 10U;
    static constexpr std::size_t most_step_input = 2 * most_step_output + 1024;

    /// Where the next step reads and writes. Whoever moves the input or the output moves these too.
    std::uint64_t input_bit = 0;
    std::size_t output_byte = 0;

    State state() const noexcept { return state_; }
    bool has_stopped() const noexcept { return state_ >= State::finished; }

    /// Never goes past the end of a block. To run out of either buffer is damage. Matches copy from what `output`
    /// holds before `output_byte`.
    void step(std::string_view input, std::span<char> output) noexcept;

private:
    State begin_block(std::string_view input, std::span<char> output) noexcept;
    State copy_stored_block(std::string_view input, std::span<char> output) noexcept;
    State decode_symbols(std::string_view input, std::span<char> output) noexcept;
    State decode_one_symbol(std::string_view input, std::span<char> output) noexcept;

    State state_ = State::between_blocks;
    bool is_final_block_ = false;
    const BlockCodes* codes_ = nullptr;
    std::unique_ptr<BlockCodes> dynamic_codes_ = std::make_unique<BlockCodes>();
};

}  // namespace ifcstep::formats
