#include "formats/deflate/inflater.hpp"

#include <algorithm>
#include <cstring>
#include <exception>
#include <utility>
#include <vector>

#include "base/in_order.hpp"
#include "base/job.hpp"
#include "base/os/pages.hpp"
#include "base/os/threads.hpp"
#include "formats/deflate/crc.hpp"
#include "formats/deflate/deflater.hpp"

namespace ifcstep::formats {
namespace {

/// The stream is damaged, or is not made as was guessed.
struct NotInflated : std::exception {};

/// The part of `bytes` that has this number, if it is cut after every `size`.
std::span<char> numbered_part(std::span<char> bytes, std::size_t number, std::size_t size) noexcept {
    const std::size_t first = std::min(number * size, bytes.size());
    return bytes.subspan(first, std::min(size, bytes.size() - first));
}

std::uint32_t crc_of_part(std::span<char> part) noexcept { return crc_of({part.data(), part.size()}); }

/// Cuts a stream after each `Deflater::chunk_end`, while those come as often as a `Deflater` writes them.
std::vector<std::string_view> guess_chunks(std::string_view deflated, std::size_t most) {
    // Its first byte is too common to search for.
    const auto find_end = [](std::string_view near) {
        constexpr std::string_view end = Deflater::chunk_end;
        std::size_t last = end.size() - 1;
        for (; (last = near.find(end.back(), last)) != std::string_view::npos; ++last) {
            if (near.substr(0, last + 1).ends_with(end)) return last + 1;
        }
        return last;
    };
    std::vector<std::string_view> chunks;
    while (chunks.size() + 1 < most) {
        const std::size_t end = find_end(deflated.substr(0, 2 * Deflater::chunk_bytes));
        if (end == std::string_view::npos) break;
        chunks.push_back(deflated.substr(0, end));
        deflated.remove_prefix(end);
    }
    chunks.push_back(deflated);
    return chunks;
}

/// Whether the stream is whole blocks that need nothing before them, fill `out`, and end it only if `is_last`.
bool inflate_chunk(std::string_view chunk, std::span<char> out, bool is_last) {
    Decoder decoder;
    const auto is_at_seam = [&] {
        return decoder.state() == Decoder::State::between_blocks && decoder.input_bit == 8 * chunk.size();
    };
    while (!decoder.has_stopped() && !is_at_seam()) decoder.step(chunk, out);
    return decoder.output_byte == out.size() && (is_last ? decoder.state() == Decoder::State::finished : is_at_seam());
}

std::uint32_t inflate_chunks(std::string_view deflated, std::span<char> out, unsigned threads,
                             const Progress& progress) {
    const std::size_t count = (out.size() + Deflater::chunk_bytes - 1) / Deflater::chunk_bytes;
    const std::vector<std::string_view> chunks = guess_chunks(deflated, count);
    if (chunks.size() != count) throw NotInflated();

    const auto part = [&](std::size_t chunk) { return numbered_part(out, chunk, Deflater::chunk_bytes); };
    std::uint32_t crc = 0;
    io::make_in_order<std::uint32_t>(
        count, threads,
        [&](std::size_t chunk, std::uint32_t& part_crc, unsigned) {
            os::prepare_to_write(part(chunk).data(), part(chunk).size());
            if (!inflate_chunk(chunks[chunk], part(chunk), chunk + 1 == count)) throw NotInflated();
            part_crc = crc_of_part(part(chunk));
        },
        [&](std::size_t chunk, std::uint32_t part_crc) {
            io::tell_progress(progress, chunk * Deflater::chunk_bytes, out.size());
            crc = joined_crc(crc, part_crc, part(chunk).size());
        });
    return crc;
}

/// This thread decodes. Others bring in the pages ahead of it, and check and pass on those behind it.
std::uint32_t inflate_in_order(std::string_view deflated, std::span<char> out, unsigned threads,
                               const Progress& progress, const io::OnPart& on_part) {
    // More could not be kept busy.
    constexpr unsigned most_workers = 4;
    constexpr std::size_t part_bytes = os::huge_page_bytes;
    const std::size_t parts = out.size() / part_bytes + 1;
    const unsigned workers = parts > 1 ? std::min(os::thread_count(threads), most_workers) : 1;
    // A task is made after the one so many places before it was taken, which completed that part.
    const std::size_t lag = io::pieces_held(SIZE_MAX, workers);
    const auto part_behind = [&](std::size_t task) {
        return task >= lag ? numbered_part(out, task - lag, part_bytes) : std::span<char>();
    };

    Decoder decoder;
    std::uint32_t crc = 0;
    io::make_in_order<std::uint32_t>(
        parts + lag, workers,
        [&](std::size_t task, std::uint32_t& crc_behind, unsigned worker) {
            const std::span<char> ahead = numbered_part(out, task, part_bytes);
            os::prepare_to_write(ahead.data(), ahead.size());
            const std::span<char> behind = part_behind(task);
            crc_behind = crc_of_part(behind);
            if (on_part && workers > 1 && !behind.empty()) on_part({behind.data(), behind.size()}, worker);
        },
        [&](std::size_t task, std::uint32_t crc_behind) {
            io::tell_progress(progress, decoder.output_byte, out.size());
            crc = joined_crc(crc, crc_behind, part_behind(task).size());
            while (!decoder.has_stopped() && decoder.output_byte < (task + 1) * part_bytes) decoder.step(deflated, out);
            const bool is_whole = decoder.state() == Decoder::State::finished && decoder.output_byte == out.size();
            if (decoder.has_stopped() && !is_whole) throw NotInflated();
        });
    return crc;
}

}  // namespace

std::optional<std::uint32_t> inflate_whole(std::string_view deflated, std::span<char> out, unsigned threads,
                                           const Progress& progress, const io::OnPart& on_part) {
    const auto attempt = [](const auto& inflate) -> std::optional<std::uint32_t> {
        try {
            return inflate();
        } catch (const NotInflated&) {
            return std::nullopt;
        }
    };
    const auto crc = attempt([&] { return inflate_chunks(deflated, out, threads, progress); });
    return crc ? crc : attempt([&] { return inflate_in_order(deflated, out, threads, progress, on_part); });
}

Inflater::Inflater(Supply supply) : supply_(std::move(supply)) {}

std::size_t Inflater::read(char* out, std::size_t count) {
    std::size_t done = 0;
    while (done < count && (given_ < decoder_.output_byte || !decoder_.has_stopped())) {
        if (given_ == decoder_.output_byte) decode_more();
        const std::size_t copied =
            output_.copy(out + done, std::min(count - done, decoder_.output_byte - given_), given_);
        given_ += copied;
        done += copied;
    }
    return done;
}

void Inflater::decode_more() {
    const auto used = static_cast<std::size_t>(decoder_.input_bit / 8);
    if (!has_all_input_ && input_.size() - used < Decoder::most_step_input) {
        const std::size_t left = input_.erase(0, used).size();
        decoder_.input_bit %= 8;
        input_.resize(left + Decoder::most_step_input);
        input_.resize(left + supply_(input_.data() + left, Decoder::most_step_input));
        has_all_input_ = input_.size() < left + Decoder::most_step_input;
    }
    output_.resize(4 * Decoder::most_step_output);
    if (output_.size() - given_ < Decoder::most_step_output) {
        std::memcpy(output_.data(), output_.data() + given_ - Decoder::window_bytes, Decoder::window_bytes);
        decoder_.output_byte = given_ = Decoder::window_bytes;
    }
    decoder_.step(input_, output_);
}

}  // namespace ifcstep::formats
