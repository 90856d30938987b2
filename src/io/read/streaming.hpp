#pragma once

#include <deque>
#include <exception>

#include "io/read/frame_reader.hpp"
#include "io/read/reading.hpp"
#include "io/read/report/reporter.hpp"
#include "io/read/seen_ids.hpp"

namespace ifcstep::io {

/// Parses a file through a window that moves on, and hands out its instances one by one.
class Streaming {
public:
    Streaming(std::unique_ptr<ByteSource> bytes, const std::string& name, ReadOptions options,
              const Strategy& strategy = {});

    /// Once it has thrown, it throws the same again.
    std::optional<Instance> next();
    const detail::Store& store() const noexcept { return store_; }

private:
    /// One window's text and what was parsed from it. The last few are kept to compare duplicates with.
    struct Page {
        os::Pages text;
        detail::Arena arena;
        std::vector<detail::Segment> segments;
        std::size_t indexed_segments = 0;
        detail::IdMap<detail::Record> by_id;

        detail::Record find(Id id);
    };

    std::optional<Instance> advance();
    void parse_more();
    void move_window();
    detail::Record find_recent(Id id);

    ReadOptions options_;
    std::size_t window_bytes_;
    detail::Store store_;
    std::unique_ptr<ByteSource> text_;
    std::uint64_t bytes_read_ = 0;
    std::deque<Page> pages_;
    std::size_t page_bytes_ = 0;
    Window window_;
    const char* at_ = nullptr;
    RecordParser parser_;
    Notes notes_;
    FrameReader frame_{store_, parser_, notes_, true};
    Reporter reporter_{store_, options_};
    SeenIds seen_;
    detail::Slot next_slot_ = 0;
    std::exception_ptr failure_;
};

}  // namespace ifcstep::io
