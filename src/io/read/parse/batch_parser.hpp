#pragma once

#include "io/read/parse/symbol_cache.hpp"
#include "part21/scan/lookahead.hpp"
#include "store/build/batch.hpp"

namespace ifcstep::io {

/// Why a batch ends where it does.
enum class BatchEnding {
    /// The next record starts too late for it.
    full,
    /// The next record was parsed, but is too large for a batch.
    large_record,
    /// The next record goes past what the room was made for.
    long_record,
    /// What comes next is for the tolerant terminals, or no instance at all.
    unusual_text,
};

struct LargeRecord {
    Id id = 0;
    std::string_view text;
    std::span<const std::uint32_t> cells;
};

/// It is valid until the room is used again.
struct ParsedBatch {
    detail::Batch batch;
    BatchEnding ending;
    /// Where the first record that is not in the batch begins.
    const char* end;
    LargeRecord large{};
};

/// Parses usual instances with the fast terminals, from `at` until one begins at or after `stop`.
ParsedBatch parse_batch(const char* at, const char* stop, detail::BatchRoom& room, SymbolCache& cache,
                        text::Lookahead& lookahead, std::size_t shortest_packed);

}  // namespace ifcstep::io
