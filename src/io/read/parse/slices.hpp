#pragma once

#include <vector>

#include "io/read/parse/record_parser.hpp"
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

/// Cuts a text into slices, and parses them side by side.
class SliceParser {
public:
    SliceParser(detail::Store& store, const ReadOptions& options, const Strategy& strategy);

    /// For a part of the store's text, while the rest is still being written. It takes only the usual records.
    /// Threads with different numbers may call it at once.
    void parse_early(std::string_view part, unsigned worker);
    /// Those parts were not the text after all.
    void forget() noexcept;

    /// Parses what is left of the whole text, and gives all slices from `from` on, in order.
    std::vector<Slice> parse_from(const char* from);

private:
    struct Worker {
        std::unique_ptr<RecordParser> parser;
        std::vector<Slice> early;
        std::string copy;
    };

    RecordParser& parser_of(unsigned worker, std::size_t text_bytes);
    Slice parse_slice(std::string_view stretch, unsigned worker);

    detail::Store& store_;
    const ReadOptions& options_;
    const Strategy& strategy_;
    std::size_t slice_bytes_;
    std::vector<Worker> workers_;
};

}  // namespace ifcstep::io
