#pragma once

#include <vector>

#include "io/read/reading.hpp"
#include "io/read/report/notes.hpp"

namespace ifcstep::io {

/// A run of instances that was parsed from a guessed start. It counts only if the reading arrives exactly there.
struct Slice {
    const char* begin = nullptr;
    const char* end = nullptr;
    detail::Segment segment;
    std::unique_ptr<Notes> notes;
};

/// Cuts the store's text from `from` on into slices, and parses them side by side.
std::vector<Slice> parse_slices(detail::Store& store, const char* from, const ReadOptions& options,
                                const Strategy& strategy);

}  // namespace ifcstep::io
