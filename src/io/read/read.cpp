#include <ifcstep/file_path.hpp>
#include <ifcstep/read.hpp>

#include "base/job.hpp"
#include "io/read/frame_reader.hpp"
#include "io/read/load.hpp"
#include "io/read/parse/slices.hpp"
#include "io/read/reading.hpp"
#include "io/read/report/reporter.hpp"
#include "part21/tokens/trivia.hpp"
#include "store/index/duplicate_ids.hpp"
#include "store/records/extent.hpp"

namespace ifcstep {
namespace io {
namespace {

/// Goes through a loaded file from the start. Where it arrives at a slice, it takes that over in place of parsing.
class WholeReading {
public:
    WholeReading(detail::Store& store, const ReadOptions& options, const Strategy& strategy, SliceParser& slicer)
        : store_(store),
          options_(options),
          slicer_(slicer),
          at_(store.source.text.data()),
          window_{at_, at_ + store.source.text.size(), at_ + store.source.text.size()},
          parser_(store, strategy, options.threads) {
        parser_.pack_lists_into(store.arena);
    }

    void run() {
        while (goes_on() && !frame_.is_in_data()) step();
        if (goes_on()) slices_ = slicer_.parse_from(at_);
        has_sliced_ = true;
        while (goes_on()) {
            if (!frame_.is_in_data() || !take_instances()) step();
        }
        flush();
        detail::Layout& layout = store_.source.layout;
        const char* last_sound = layout.damage.empty() ? window_.end : layout.damage.front().data();
        if (layout.header_end == nullptr) layout.header_end = last_sound;
        if (layout.data_end == nullptr) layout.data_end = std::max(last_sound, layout.header_end);
        report();
        tell_progress(options_.progress, store_.source.text.size(), store_.source.text.size());
    }

private:
    bool goes_on() const noexcept { return !frame_.has_finished() && (options_.recover || !notes_.has_had_error()); }

    void step() {
        prepare_to_gather();
        frame_.step(at_, window_);
    }

    bool take_instances() {
        prepare_to_gather();
        while (next_slice_ < slices_.size() && slices_[next_slice_].begin < at_) ++next_slice_;
        const char* start = at_;
        const char* stop = at_ + std::min<std::size_t>(window_.end - at_, longest_run);
        if (next_slice_ == slices_.size() || slices_[next_slice_].begin != at_) {
            at_ = parser_.run(at_, next_slice_ < slices_.size() ? std::min(stop, slices_[next_slice_].begin) : stop,
                              window_, notes_);
        } else {
            Slice& slice = slices_[next_slice_++];
            flush();
            store_.adopt(std::move(slice.segment));
            if (slice.notes) notes_.add_all(std::move(*slice.notes));
            at_ = slice.end;
        }
        if (at_ != start) frame_.skip_instances();
        return at_ != start;
    }

    void prepare_to_gather() {
        at_ = text::skip_trivia(at_, window_.end);
        if (!parser_.gathered().empty() && static_cast<std::size_t>(at_ - parser_.gathered().text()) > longest_run)
            flush();
        if (static_cast<std::size_t>(at_ - last_progress_) < longest_run || !has_sliced_) return;
        // This is where a badly damaged file spends its time, and it must be possible to cancel there.
        last_progress_ = at_;
        tell_progress(options_.progress, store_.source.text.size() - 1, store_.source.text.size());
    }

    void flush() {
        if (!parser_.gathered().empty()) store_.adopt(parser_.gathered().finish(store_.arena));
    }

    void report() {
        const std::vector<detail::Slot> duplicates = find_duplicates(store_.records, options_.threads);
        for (const detail::Slot slot : duplicates) store_.mark_duplicate(slot);

        Reporter reporter(store_, options_);
        reporter.move_to(store_.source.text);
        detail::Layout& layout = store_.source.layout;
        for (const detail::Slot slot : duplicates) {
            const detail::Record later = store_.records.find_revision(slot)->original;
            reporter.report_through(notes_, later.text);
            if (reporter.report_duplicate(store_.records.current(store_.ids().find(later.id)), later)) {
                layout.repeats.push_back(slot);
            } else {
                layout.damage.push_back(text_of(store_, later));
            }
        }
        reporter.report_all(notes_);
    }

    static constexpr std::size_t longest_run = detail::SegmentBuilder::most_text_bytes / 2;

    detail::Store& store_;
    const ReadOptions& options_;
    SliceParser& slicer_;
    const char* at_;
    const char* last_progress_ = at_;
    Window window_;
    RecordParser parser_;
    Notes notes_;
    FrameReader frame_{store_, parser_, notes_, false};
    bool has_sliced_ = false;
    std::vector<Slice> slices_;
    std::size_t next_slice_ = 0;
};

void set_up(detail::Store& store, const std::string& name, const ReadOptions& options) {
    store.file_name = options.file_name.empty() ? name : options.file_name;
    store.threads = options.threads;
    store.nesting_limit = std::min(options.limits.nesting_depth, Limits::max_nesting_depth);
    if (options.schema) store.schema_choice = {std::string(options.schema->name()), false, options.schema};
}

void parse_loaded(detail::Store& store, const ReadOptions& options, const Strategy& strategy, SliceParser& slicer) {
    try {
        std::make_unique<WholeReading>(store, options, strategy, slicer)->run();
    } catch (const std::exception&) {
        // What looks like damage may be a change to the mapped file.
        store.source.require_unchanged();
        throw;
    }
    store.source.require_unchanged();
}

/// `path` is empty for bytes that come from no file.
Model read_from(std::unique_ptr<ByteSource> bytes, const std::filesystem::path& path, const std::string& name,
                const ReadOptions& options, const Strategy& strategy) {
    return within_memory([&] {
        auto store = std::make_unique<detail::Store>();
        store->source.path = path;
        SliceParser slicer(*store, options, strategy);
        load(*begin_reading(*store, std::move(bytes), name, options, Purpose::read), options, store->source, slicer);
        parse_loaded(*store, options, strategy, slicer);
        // It stays right if the program changes its directory.
        std::error_code has_no_directory;
        if (!path.empty()) store->source.path = std::filesystem::absolute(path, has_no_directory);
        return detail::Access::model(std::move(store));
    });
}

}  // namespace

std::unique_ptr<ByteSource> begin_reading(detail::Store& store, std::unique_ptr<ByteSource> bytes,
                                          const std::string& name, const ReadOptions& options, Purpose purpose) {
    set_up(store, name, options);
    return unwrap(std::move(bytes), store.file_name, options, purpose, store.source.wrapping);
}

Model read_model(std::unique_ptr<ByteSource> bytes, const std::string& name, const ReadOptions& options,
                 const Strategy& strategy) {
    return read_from(std::move(bytes), {}, name, options, strategy);
}

Model read_buffer(os::Pages buffer, std::size_t size, const ReadOptions& options) {
    auto store = std::make_unique<detail::Store>();
    set_up(*store, "<text>", options);
    store->source.buffer = std::move(buffer);
    store->source.text = {store->source.buffer.data(), size};
    skip_byte_order_mark(store->source);
    const Strategy strategy;
    SliceParser slicer(*store, options, strategy);
    parse_loaded(*store, options, strategy, slicer);
    return detail::Access::model(std::move(store));
}

}  // namespace io

Model read(const std::filesystem::path& path, const ReadOptions& options) {
    return io::read_from(io::bytes_of_file(path), path, path_to_utf8(path), options, {});
}

Model read(std::istream& in, const ReadOptions& options) {
    return io::read_model(io::bytes_of_stream(in), "<stream>", options);
}

Model parse(std::string_view text, const ReadOptions& options) {
    return io::read_model(io::bytes_of_text(text), "<text>", options);
}

}  // namespace ifcstep
