#include "io/read/streaming.hpp"

#include "base/job.hpp"
#include "base/text/unicode.hpp"
#include "part21/tokens/trivia.hpp"
#include "store/records/extent.hpp"

namespace ifcstep::io {
namespace {

constexpr std::size_t usual_window_bytes = std::size_t{256} << 10U;
constexpr std::size_t remembered_bytes = std::size_t{8} << 20U;
/// No scan looks further ahead than this without saying so. Blanks do not count, as there can be any number.
constexpr std::size_t lookahead_bytes = 2 * text::LineCounter::reach;

/// Null if the text is too short to have a safe part.
const char* safe_end_of(const char* begin, const char* end) noexcept {
    for (std::size_t counted = 0; end != begin; --end) {
        if (!text::is_blank(end[-1]) && ++counted > lookahead_bytes) return end - 1;
    }
    return nullptr;
}

}  // namespace

Streaming::Streaming(std::unique_ptr<ByteSource> bytes, const std::string& name, ReadOptions options,
                     const Strategy& strategy)
    : options_(std::move(options)),
      window_bytes_(strategy.piece_bytes != 0 ? strategy.piece_bytes : usual_window_bytes),
      text_(begin_reading(store_, std::move(bytes), name, options_, Purpose::stream)),
      parser_(store_, strategy) {
    if (store_.source.wrapping.has_byte_order_mark) {
        std::array<char, text::utf8_bom.size()> mark;
        bytes_read_ = text_->read(mark.data(), mark.size());
    }
    move_window();
    while (!frame_.is_in_data() && !frame_.has_finished()) {
        parse_more();
        if (store_.records.limit() == 0) reporter_.report_all(notes_);
    }
}

std::optional<Instance> Streaming::next() {
    if (failure_) std::rethrow_exception(failure_);
    try {
        return within_memory([&] { return advance(); });
    } catch (...) {
        failure_ = std::current_exception();
        throw;
    }
}

std::optional<Instance> Streaming::advance() {
    const detail::RecordTable& records = store_.records;
    for (;;) {
        while (next_slot_ == records.limit()) {
            reporter_.report_all(notes_);
            if (frame_.has_finished()) return std::nullopt;
            parse_more();
        }
        const detail::Slot slot = next_slot_++;
        const detail::Record record = records.current(slot);
        reporter_.report_through(notes_, record.text);
        if (seen_.insert(record.id)) {
            if (!notes_.empty()) reporter_.report_through(notes_, &text_of(store_, record).back());
            return detail::Access::instance(store_, slot);
        }
        const detail::Record first = find_recent(record.id);
        reporter_.report_duplicate(first.text != record.text ? first : detail::Record(), record);
    }
}

void Streaming::parse_more() {
    store_.records.forget_segments();
    const char* start = text::skip_trivia(at_, window_.end);
    const char* stop = start + std::clamp<std::ptrdiff_t>(window_.safe_end - start, 0, usual_window_bytes);
    if (const char* after = frame_.is_in_data() ? parser_.run(start, stop, window_, notes_) : start; after != start) {
        at_ = after;
    } else if (!frame_.step(at_, window_)) {
        return move_window();
    }
    if (parser_.gathered().empty()) return;
    Page& page = pages_.back();
    page.segments.push_back(parser_.gathered().finish(page.arena));
    page.segments.back().symbol_counts = {};
    store_.records.add(page.segments.back());
    store_.bind_new_symbols();
}

void Streaming::move_window() {
    // Some text stays before the next statement, for a message to show.
    const char* needed = std::min(at_, window_.safe_end);
    const char* kept = needed - std::min<std::size_t>(needed - window_.begin, lookahead_bytes);
    const auto at_offset = static_cast<std::size_t>(at_ - kept);
    auto size = static_cast<std::size_t>(window_.end - kept);

    os::Pages buffer(size + text::padding);
    std::copy(kept, window_.end, buffer.data());
    const char* safe_end = nullptr;
    while (safe_end == nullptr) {
        tell_progress(options_.progress, bytes_read_, text_->size().value_or(0));
        // Doubling keeps the time for one long statement linear.
        const std::size_t wanted = std::max(window_bytes_, size);
        buffer.grow(size + wanted + text::padding);
        const std::size_t count = text_->read(buffer.data() + size, wanted);
        size += count;
        bytes_read_ += count;
        safe_end = count < wanted ? buffer.data() + size : safe_end_of(buffer.data(), buffer.data() + size);
    }

    window_ = {buffer.data(), safe_end, buffer.data() + size};
    at_ = window_.begin + at_offset;
    reporter_.move_to({window_.begin, window_.end}, kept);
    while (!pages_.empty() && page_bytes_ > remembered_bytes) {
        page_bytes_ -= pages_.front().text.size();
        pages_.pop_front();
    }
    page_bytes_ += buffer.size();
    pages_.emplace_back().text = std::move(buffer);
    parser_.pack_lists_into(pages_.back().arena);
}

detail::Record Streaming::find_recent(Id id) {
    for (Page& page : pages_) {
        if (const detail::Record record = page.find(id)) return record;
    }
    return {};
}

detail::Record Streaming::Page::find(Id id) {
    for (; indexed_segments < segments.size(); ++indexed_segments) {
        const detail::Segment& segment = segments[indexed_segments];
        for (const detail::Entry& entry : segment.entries)
            by_id.emplace(segment.record(entry).id, segment.record(entry));
    }
    const auto found = by_id.find(id);
    return found != by_id.end() ? found->second : detail::Record();
}

}  // namespace ifcstep::io
