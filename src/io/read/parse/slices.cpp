#include "io/read/parse/slices.hpp"

#include <algorithm>
#include <iterator>

#include "base/job.hpp"
#include "base/os/threads.hpp"

namespace ifcstep::io {
namespace {

/// What a slice gathers should stay in the second-level cache.
constexpr std::size_t usual_slice_bytes = std::size_t{512} << 10U;
/// A wrong guess may see a string or comment that never ends. It is given up after so many slices.
constexpr std::size_t reach_in_slices = 16;
constexpr std::size_t slices_worth_sharing = 8;

const char* at_most(const char* from, std::size_t bytes, const char* end) noexcept {
    return from + std::min(bytes, static_cast<std::size_t>(end - from));
}

}  // namespace

SliceParser::SliceParser(detail::Store& store, const ReadOptions& options, const Strategy& strategy)
    : store_(store),
      options_(options),
      strategy_(strategy),
      slice_bytes_(strategy.piece_bytes != 0 ? strategy.piece_bytes : usual_slice_bytes),
      workers_(os::thread_count(options.threads)) {
    store.parser_arenas.resize(workers_.size());
}

// A scan stops only at a NUL, so it runs on a copy that has one. In the text it might run into what is being written.
void SliceParser::parse_early(std::string_view part, unsigned worker) {
    constexpr std::size_t overlap_bytes = 4096;
    RecordParser& parser = parser_of(worker, store_.source.buffer.size());
    std::string& copy = workers_[worker].copy;
    for (std::size_t offset = 0; offset < part.size(); offset += slice_bytes_) {
        const std::string_view original = part.substr(offset, slice_bytes_ + overlap_bytes);
        copy.reserve(original.size() + text::padding);
        copy.assign(original).append(text::padding, '\0');
        const char* stop = copy.data() + std::min(slice_bytes_, original.size());
        const char* begin = part21::guess_instance_start(copy.data(), stop);
        const char* end = parser.run_fast(begin, stop, copy.data() + original.size());
        if (end == begin) continue;

        const auto in_original = [&](const char* at) { return original.data() + (at - copy.data()); };
        Slice slice{in_original(begin), in_original(end), parser.gathered().finish(store_.parser_arenas[worker]), {}};
        slice.segment.text = in_original(slice.segment.text);
        workers_[worker].early.push_back(std::move(slice));
    }
}

void SliceParser::forget() noexcept {
    for (Worker& worker : workers_) worker.early.clear();
}

std::vector<Slice> SliceParser::parse_from(const char* from) {
    const std::string_view text = store_.source.text;
    std::vector<Slice> slices;
    for (Worker& worker : workers_) std::ranges::move(worker.early, std::back_inserter(slices));
    std::ranges::sort(slices, {}, &Slice::begin);

    std::vector<std::string_view> stretches;
    const auto cut_up_to = [&](const char* end) {
        for (; from < end; from += stretches.back().size())
            stretches.emplace_back(from, at_most(from, slice_bytes_, end));
    };
    for (const Slice& early : slices) {
        cut_up_to(early.begin);
        from = std::max(from, early.end);
    }
    cut_up_to(text.data() + text.size());

    const std::size_t early_count = slices.size();
    slices.resize(early_count + stretches.size());
    os::for_each_task(stretches.size(), static_cast<unsigned>(workers_.size()),
                      [&](std::size_t number, unsigned worker) {
                          const auto done = static_cast<std::size_t>(stretches[number].data() - text.data());
                          if (worker == 0) tell_progress(options_.progress, (text.size() + done) / 2, text.size());
                          slices[early_count + number] = parse_slice(stretches[number], worker);
                      });
    workers_.clear();
    std::erase_if(slices, [](const Slice& slice) { return slice.begin == slice.end; });
    std::ranges::sort(slices, {}, &Slice::begin);
    return slices;
}

Slice SliceParser::parse_slice(std::string_view stretch, unsigned worker) {
    const std::string_view text = store_.source.text;
    const char* end = text.data() + text.size();
    const char* stop = stretch.data() + stretch.size();
    const char* reach = at_most(stop, reach_in_slices * slice_bytes_, end);
    RecordParser& parser = parser_of(worker, text.size());
    Notes notes;
    Slice slice;
    slice.begin = part21::guess_instance_start(stretch.data(), stop);
    slice.end = parser.run(slice.begin, stop, {text.data(), reach == end ? end : reach - 1, reach}, notes);
    slice.segment = parser.gathered().finish(store_.parser_arenas[worker]);
    if (!notes.empty()) slice.notes = std::make_unique<Notes>(std::move(notes));
    return slice;
}

RecordParser& SliceParser::parser_of(unsigned worker, std::size_t text_bytes) {
    std::unique_ptr<RecordParser>& parser = workers_[worker].parser;
    if (!parser) {
        parser = std::make_unique<RecordParser>(store_, strategy_);
        parser->pack_lists_into(store_.parser_arenas[worker]);
        const std::size_t own_bytes = text_bytes / workers_.size();
        store_.parser_arenas[worker].expect(own_bytes);
        if (own_bytes >= slices_worth_sharing * slice_bytes_) parser->gathered().share_between_segments();
    }
    return *parser;
}

}  // namespace ifcstep::io
