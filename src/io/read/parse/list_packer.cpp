#include "io/read/parse/list_packer.hpp"

#include <algorithm>
#include <atomic>

#include "base/os/threads.hpp"

namespace ifcstep::io {
namespace {

using Ending = text::NumberRun::Ending;

/// A piece is read twice, so it should stay in the second-level cache.
constexpr std::size_t usual_piece_bytes = std::size_t{128} << 10U;
constexpr std::size_t usual_shortest_list = 512;
/// So many pieces are scanned before a list seems worth starting threads for.
constexpr std::size_t unshared_pieces = 12;

}  // namespace

ListPacker::ListPacker(std::size_t piece_bytes, unsigned threads) noexcept
    : piece_bytes_(piece_bytes != 0 ? piece_bytes : usual_piece_bytes),
      shortest_list_(piece_bytes != 0 ? std::min(piece_bytes / 4 + 1, usual_shortest_list) : usual_shortest_list),
      threads_(threads) {}

ListPacker::Outcome ListPacker::pack(const char* at, const Window& window, std::size_t levels) {
    const std::optional<text::NumberShape> shape = text::shape_of_long_list(at, window.end, shortest_list_);
    if (!shape || levels < (shape->row_size != 0 ? 2U : 1U)) return {};

    const std::span<const Piece> pieces = scan(at, window.end, *shape);
    std::size_t count = 0;
    for (const Piece& piece : pieces) count += piece.run.count;
    Outcome outcome;
    if (pieces.back().run.ending != Ending::closed) {
        outcome.is_unfinished = pieces.back().stop == window.end && window.safe_end != window.end;
    } else if (count <= detail::PackedNumbers::most_numbers) {
        outcome = {&detail::PackedNumbers::make(at, *shape, join(pieces, count), *arena_), pieces.back().run.end};
    }
    constexpr std::size_t kept_pieces = 2 * unshared_pieces;
    if (pieces_.size() > kept_pieces) pieces_.resize(kept_pieces);
    return outcome;
}

// Each piece begins at a guess. That is proved right when the piece before it stops there, after a whole member.
std::span<const ListPacker::Piece> ListPacker::scan(const char* list, const char* end, text::NumberShape shape) {
    const auto begin_of = [&](std::size_t piece) { return piece == 0 ? list + 1 : pieces_[piece - 1].stop; };
    const auto scan_piece = [&](std::size_t number) {
        Piece& piece = pieces_[number];
        const std::size_t room = text::room_for_numbers(static_cast<std::size_t>(piece.stop - begin_of(number)));
        if (piece.places.size() < room) piece.places = decltype(piece.places)(room, boost::container::default_init);
        piece.run = text::number_scanners().back().run(begin_of(number), piece.stop, shape, piece.places.data());
        return piece.run.ending == Ending::at_stop && piece.stop != end;
    };
    const auto plan_piece = [&](std::size_t number, std::size_t bytes) {
        if (number == pieces_.size()) pieces_.emplace_back();
        const char* begin = begin_of(number);
        const char* from = begin + std::min(bytes, static_cast<std::size_t>(end - begin));
        pieces_[number].stop = text::find_member_start(from, end, shape);
    };

    std::size_t done = 0;
    // The first pieces are small, since most lists are.
    for (std::size_t bytes = piece_bytes_ / 32; done < unshared_pieces || threads_ == 1; ++done) {
        plan_piece(done, bytes);
        if (!scan_piece(done)) return std::span(pieces_).first(done + 1);
        bytes = std::min(2 * bytes + 1, piece_bytes_);
    }
    for (;;) {
        const std::size_t planned = 4 * done;
        for (std::size_t number = done; number < planned; ++number) plan_piece(number, piece_bytes_);
        std::atomic<std::size_t> last = planned;
        os::for_each_task(planned - done, threads_, [&](std::size_t task, unsigned) {
            const std::size_t number = done + task;
            if (number > last || scan_piece(number)) return;
            for (std::size_t known = last; number < known && !last.compare_exchange_weak(known, number);) continue;
        });
        if (last != planned) return std::span(pieces_).first(last + 1);
        done = planned;
    }
}

std::span<const std::uint16_t> ListPacker::join(std::span<const Piece> pieces, std::size_t count) {
    constexpr std::size_t place_bytes = sizeof(std::uint16_t);
    auto* joined = static_cast<std::uint16_t*>(arena_->allocate(count * place_bytes, place_bytes));
    os::prepare_to_write(joined, count * place_bytes);
    std::uint16_t* next = joined;
    for (const Piece& piece : pieces) next = std::copy_n(piece.places.data(), piece.run.count, next);
    return {joined, count};
}

}  // namespace ifcstep::io
