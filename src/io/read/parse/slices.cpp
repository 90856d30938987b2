#include "io/read/parse/slices.hpp"

#include "base/job.hpp"
#include "base/os/threads.hpp"
#include "io/read/parse/record_parser.hpp"

namespace ifcstep::io {
namespace {

/// What a slice gathers should stay in the second-level cache.
constexpr std::size_t usual_slice_bytes = std::size_t{512} << 10U;
/// A wrong guess may see a string or comment that never ends. It is given up after so many slices.
constexpr std::size_t reach_in_slices = 16;

const char* at_most(const char* from, std::size_t bytes, const char* end) noexcept {
    return from + std::min(bytes, static_cast<std::size_t>(end - from));
}

}  // namespace

std::vector<Slice> parse_slices(detail::Store& store, const char* from, const ReadOptions& options,
                                const Strategy& strategy) {
    const std::string_view text = store.source.text;
    const char* end = text.data() + text.size();
    const std::size_t slice_bytes = strategy.piece_bytes != 0 ? strategy.piece_bytes : usual_slice_bytes;
    std::vector<Slice> slices(static_cast<std::size_t>(end - from) / slice_bytes + 1);

    const std::size_t workers = std::min<std::size_t>(os::thread_count(options.threads), slices.size());
    std::vector<std::unique_ptr<RecordParser>> parsers(workers);
    store.parser_arenas.resize(workers);
    os::for_each_task(slices.size(), static_cast<unsigned>(workers), [&](std::size_t number, unsigned worker) {
        const char* start = from + number * slice_bytes;
        if (worker == 0)
            tell_progress(options.progress, (text.size() + static_cast<std::size_t>(start - text.data())) / 2,
                          text.size());
        detail::Arena& arena = store.parser_arenas[worker];
        if (!parsers[worker]) {
            parsers[worker] = std::make_unique<RecordParser>(store, strategy);
            parsers[worker]->pack_lists_into(arena);
            arena.expect(text.size() / workers);
        }

        const char* stop = at_most(start, slice_bytes, end);
        const char* reach = at_most(stop, reach_in_slices * slice_bytes, end);
        Notes notes;
        Slice& slice = slices[number];
        slice.begin = part21::guess_instance_start(start, stop);
        slice.end =
            parsers[worker]->run(slice.begin, stop, {text.data(), reach == end ? end : reach - 1, reach}, notes);
        slice.segment = parsers[worker]->gathered().finish(arena);
        if (!notes.empty()) slice.notes = std::make_unique<Notes>(std::move(notes));
    });
    return slices;
}

}  // namespace ifcstep::io
