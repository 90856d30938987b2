#pragma once

#include "io/read/parse/record_parser.hpp"
#include "io/read/report/header_check.hpp"
#include "store/records/store.hpp"

namespace ifcstep::io {

/// Goes through a file one statement at a time, and knows what may stand where. Reading and streaming
/// both use it for all but runs of sound instances, so their messages agree.
class FrameReader {
public:
    /// While streaming, nothing may point into a window, and no layout is kept.
    FrameReader(detail::Store& store, RecordParser& parser, Notes& notes, bool is_streaming) noexcept
        : store_(store),
          parser_(parser),
          notes_(notes),
          is_streaming_(is_streaming),
          header_check_(store.schema_choice, notes) {}

    /// Reads the next statement and moves `at` past it. Gives false, with nothing changed, if it needs more text.
    bool step(const char*& at, const Window& window);
    /// Tells it that a run of instances went by.
    void skip_instances() noexcept { follows_sound_data_ = true; }

    bool is_in_data() const noexcept { return place_ == Place::data; }
    bool has_finished() const noexcept { return place_ == Place::finished; }

private:
    enum class Place { start, before_header, header, between_sections, anchors, references, data, signature, finished };

    void scan(part21::Statement& statement, const Window& window);
    void scan_opening(part21::Statement& statement, const Window& window);

    void apply(const part21::Statement& statement, const Window& window);
    void apply_damage(const part21::Statement& statement, const Window& window);
    void apply_header_record(const part21::Statement& statement);
    void apply_link(const part21::Statement& statement);
    void apply_end_marker(const part21::Statement& statement);
    void apply_end_of_text(const Window& window);
    void abandon_second_file(const char* at, const Window& window);
    void open_section(Place section, const char* at);
    void open_data(const part21::Statement& statement);
    /// With `is_marked` false, no ENDSEC closed it.
    void close_section(const char* at, bool is_marked);
    void finish(const char* at);

    // These fill the layout, from which a rewrite can complete the file's frame.
    void add_missing_end(const char* at);
    void add_missing(std::string_view marker, const char* at);
    void keep_in(std::vector<std::string_view>& list, std::string_view statement) const;

    bool is_before_header_end() const noexcept { return place_ <= Place::header; }
    bool is_outside_sections() const noexcept { return place_ < Place::header || place_ == Place::between_sections; }
    detail::Layout& layout() noexcept { return store_.source.layout; }

    detail::Store& store_;
    RecordParser& parser_;
    Notes& notes_;
    bool is_streaming_;
    HeaderCheck header_check_;
    Place place_ = Place::start;
    /// Empty while none follows the data. Its text is never read.
    std::string_view end_marker_;
    bool has_had_data_ = false;
    bool has_had_end_marker_ = false;
    bool has_reported_start_ = false;
    bool follows_sound_data_ = false;
};

}  // namespace ifcstep::io
