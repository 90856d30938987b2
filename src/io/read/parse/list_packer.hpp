#pragma once

#include <boost/container/vector.hpp>

#include <vector>

#include "io/read/parse/window.hpp"
#include "store/records/packed_list.hpp"

namespace ifcstep::io {

/// Checks and packs long lists of numbers, piece by piece. Threads share the pieces of a very long one.
class ListPacker {
public:
    struct Outcome {
        /// Null unless the list was taken.
        const detail::PackedList* list = nullptr;
        const char* end = nullptr;
        /// The list may go on after the window.
        bool is_unfinished = false;
    };

    /// `piece_bytes` is that of a `Strategy`.
    ListPacker(std::size_t piece_bytes, unsigned threads) noexcept;

    void use(detail::Arena& arena) noexcept { arena_ = &arena; }
    /// A shorter list is not worth leaving the usual loop for.
    std::size_t shortest_list() const noexcept { return shortest_list_; }

    /// Takes the list at `at` if it is long and regular, and nests no deeper than `levels`.
    Outcome pack(const char* at, const Window& window, std::size_t levels);

private:
    struct Piece {
        const char* stop = nullptr;
        text::NumberRun run;
        boost::container::vector<std::uint16_t> places;
    };

    /// Scans until a piece does not end at its stop or the window ends, and gives the pieces up to that one.
    std::span<const Piece> scan(const char* list, const char* end, text::NumberShape shape);
    std::span<const std::uint16_t> join(std::span<const Piece> pieces, std::size_t count);

    std::size_t piece_bytes_;
    std::size_t shortest_list_;
    unsigned threads_;
    detail::Arena* arena_ = nullptr;
    std::vector<Piece> pieces_;
};

}  // namespace ifcstep::io
