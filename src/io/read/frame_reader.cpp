#include "io/read/frame_reader.hpp"

#include "io/read/report/identify.hpp"
#include "part21/grammar/frame.hpp"
#include "part21/tokens/trivia.hpp"
#include "store/records/access.hpp"

namespace ifcstep::io {

using part21::Records;
using part21::Statement;
using part21::StatementKind;
using text::Fault;

namespace {

std::string_view opening_of(const char* at, const Window& window) {
    constexpr std::size_t telling_bytes = 2048;
    return std::string_view(at, window.end).substr(0, telling_bytes);
}

}  // namespace

bool FrameReader::step(const char*& at, const Window& window) {
    Statement statement;
    statement.begin = statement.end = statement.horizon = text::skip_trivia(at, window.end);
    scan(statement, window);
    if (statement.horizon > window.safe_end) return false;

    if (std::exchange(follows_sound_data_, false) && !is_streaming_) layout().data_end = statement.begin;
    apply(statement, window);
    notes_.add_warnings(statement);
    at = statement.end;
    return true;
}

void FrameReader::scan(Statement& statement, const Window& window) {
    const char* begin = statement.begin;
    if (begin == window.end) {
        statement.kind = StatementKind::end_of_text;
        return;
    }
    if (part21::scan_marker(statement, window.end)) {
        if (!statement.has_parameters) return;
        parser_.parse(statement, window, Records::header_records);
        if (statement.kind != StatementKind::damage) statement.kind = StatementKind::data_start;
        return;
    }
    if (place_ == Place::signature && part21::scan_signature(statement)) return;
    if ((place_ == Place::anchors || place_ == Place::references) && part21::scan_link(statement, window.end)) return;
    if (part21::scan_filler(statement, window.end)) return;
    if (is_outside_sections() && part21::scan_stray_bytes(statement)) return;

    if (place_ == Place::start && !part21::starts_instance(begin)) return scan_opening(statement, window);
    if (*begin == '#') return parser_.parse(statement, window, Records::instances);
    if (!is_before_header_end()) return part21::skip_stray_text(statement, window.end, Records::instances);
    if (text::is_name_start(*begin) || *begin == '!') return parser_.parse(statement, window, Records::header_records);
    part21::skip_stray_text(statement, window.end, Records::header_records);
}

/// The file begins with something else than a marker or an instance.
void FrameReader::scan_opening(Statement& statement, const Window& window) {
    const std::string_view opening = opening_of(statement.begin, window);
    const std::size_t marker = opening.find("ISO-10303-21;");
    statement.horizon = statement.begin + opening.size();
    if (opening.starts_with("FILE_")) return parser_.parse(statement, window, Records::header_records);
    if (text::starts_comment(statement.begin))
        return part21::skip_stray_text(statement, window.end, Records::instances);

    const char* opening_end = opening.data() + opening.size();
    statement.end = part21::guess_instance_start(statement.begin, statement.begin + std::min(marker, opening.size()));
    statement.error_at = statement.begin;
    statement.error = statement.end == opening_end || identify_other_format(opening) ? Fault::not_part21
                                                                                     : Fault::missing_start_marker;
}

void FrameReader::apply(const Statement& statement, const Window& window) {
    const char* at = statement.begin;
    switch (statement.kind) {
        case StatementKind::filler:
            if (statement.warnings.has(Fault::stray_bytes) || statement.warnings.has(Fault::filler_bytes))
                keep_in(layout().stray_bytes, statement.text());
            follows_sound_data_ = is_in_data() && layout().data_end == at;
            return;
        case StatementKind::signature: return keep_in(layout().signatures, statement.text());
        case StatementKind::damage: return apply_damage(statement, window);
        case StatementKind::end_of_text: return apply_end_of_text(window);
        case StatementKind::file_start:
            if (place_ == Place::before_header) {
                keep_in(layout().extra_markers, statement.text());
                return notes_.add(Fault::repeated_start_marker, at);
            }
            if (place_ != Place::start) return abandon_second_file(at, window);
            place_ = Place::before_header;
            return;
        default: break;
    }

    if (place_ == Place::start) {
        if (!has_reported_start_) notes_.add(Fault::missing_start_marker, at);
        add_missing("ISO-10303-21;", at);
        place_ = Place::before_header;
    }
    switch (statement.kind) {
        case StatementKind::header_start:
            if (!is_before_header_end()) return abandon_second_file(at, window);
            if (std::exchange(place_, Place::header) != Place::header) return;
            keep_in(layout().extra_markers, statement.text());
            return notes_.add(Fault::misplaced_section, at);
        case StatementKind::header_record: return apply_header_record(statement);
        case StatementKind::anchor_start: return open_section(Place::anchors, at);
        case StatementKind::reference_start: return open_section(Place::references, at);
        case StatementKind::signature_start:
            keep_in(layout().signatures, statement.text());
            return open_section(Place::signature, at);
        case StatementKind::link: return apply_link(statement);
        case StatementKind::data_start: return open_data(statement);
        case StatementKind::instance:
            if (!is_in_data()) open_data(statement);
            follows_sound_data_ = true;
            return parser_.gather_instance(statement);
        case StatementKind::section_end:
            if (place_ == Place::signature) keep_in(layout().signatures, statement.text());
            if (is_outside_sections()) keep_in(layout().extra_markers, statement.text());
            return close_section(at, true);
        default: return apply_end_marker(statement);
    }
}

void FrameReader::apply_end_marker(const Statement& statement) {
    close_section(statement.begin, false);
    if (std::exchange(has_had_end_marker_, true)) notes_.add(Fault::misplaced_section, statement.begin);
    if (layout().data_end == nullptr && !is_streaming_) layout().data_end = statement.begin;
    if (end_marker_.empty()) {
        end_marker_ = statement.text();
    } else {
        keep_in(layout().extra_markers, statement.text());
    }
}

void FrameReader::apply_damage(const Statement& statement, const Window& window) {
    if (statement.error == Fault::not_part21) {
        const auto format = identify_other_format(opening_of(statement.begin, window));
        place_ = Place::finished;
        return notes_.add_worded(
            Fault::not_part21, statement.begin,
            std::string(format.value_or("this is not a Part 21 file, which begins with ISO-10303-21;")));
    }
    const bool is_after_end = has_had_end_marker_ && statement.error == Fault::stray_text;
    notes_.add(is_after_end ? Fault::after_end : statement.error, statement.error_at, statement.id);
    has_reported_start_ = has_reported_start_ || statement.error == Fault::missing_start_marker;
    // The damaged text is written back, so a new instance must not take its id.
    store_.new_ids.stay_above(statement.id.value_or(0));
    if (!is_streaming_) layout().damage.push_back(statement.text());
    // That the end marker is missing then goes without saying.
    if (statement.error == Fault::cut_file || statement.error == Fault::unclosed_comment) finish(statement.begin);
}

void FrameReader::apply_header_record(const Statement& statement) {
    if (std::exchange(place_, Place::header) != Place::header) {
        notes_.add(Fault::missing_section_start, statement.begin);
        add_missing("HEADER;", statement.begin);
    }
    const std::string_view text = statement.text();
    const char* lasting_text = is_streaming_ ? store_.arena.copy_text(text) : text.data();
    const detail::Record record = parser_.copy_record({lasting_text, text.size()}, store_.arena);
    const detail::Slot slot = store_.records.add_header_record(record.symbol(), record);
    header_check_.check(detail::Access::instance(store_, slot), statement.begin);
}

void FrameReader::apply_link(const Statement& statement) {
    store_.new_ids.stay_above(statement.id.value_or(0));
    if (is_streaming_) return;
    (place_ == Place::anchors ? layout().anchors : layout().references).push_back(statement.text());
    if (place_ == Place::references && statement.id && *statement.begin == '#')
        layout().external_ids.insert(*statement.id);
}

void FrameReader::apply_end_of_text(const Window& window) {
    const char* at = part21::end_of_content(window.begin, window.end);
    if (place_ == Place::start) {
        notes_.add_worded(Fault::not_part21, at,
                          at == window.begin ? "the file is empty" : "the file is empty but for comments or padding");
    } else if (place_ == Place::between_sections && has_had_data_) {
        if (!has_had_end_marker_) notes_.add(Fault::missing_end_marker, at);
    } else if (!has_had_end_marker_ || place_ == Place::signature) {
        notes_.add(Fault::cut_file, at);
    }
    finish(window.end);
}

void FrameReader::abandon_second_file(const char* at, const Window& window) {
    notes_.add(Fault::joined_files, at);
    if (!is_streaming_) layout().damage.emplace_back(at, window.end);
    finish(at);
}

void FrameReader::finish(const char* at) {
    if (place_ == Place::start) add_missing("ISO-10303-21;", at);
    add_missing_end(at);
    if (end_marker_.empty()) add_missing("END-ISO-10303-21;", at);
    place_ = Place::finished;
}

void FrameReader::add_missing_end(const char* at) {
    if (place_ < Place::header) add_missing("HEADER;", at);
    if (place_ != Place::between_sections && place_ != Place::signature) add_missing("ENDSEC;", at);
}

void FrameReader::add_missing(std::string_view marker, const char* at) {
    if (!is_streaming_) layout().missing_markers.push_back({at, marker});
}

void FrameReader::keep_in(std::vector<std::string_view>& list, std::string_view statement) const {
    if (!is_streaming_) list.push_back(statement);
}

void FrameReader::open_section(Place section, const char* at) {
    close_section(at, false);
    const bool is_in_place = section == Place::signature ? has_had_end_marker_ : !has_had_data_;
    if (!is_in_place) notes_.add(Fault::misplaced_section, at);
    place_ = section;
}

void FrameReader::open_data(const Statement& statement) {
    const char* at = statement.begin;
    close_section(at, false);
    if (has_had_end_marker_) {
        notes_.add(Fault::after_end, at);
    } else if (statement.kind == StatementKind::instance) {
        notes_.add(Fault::missing_section_start, at);
    } else if (has_had_data_ && !statement.has_parameters) {
        notes_.add(Fault::unnamed_section, at);
    }
    if (statement.kind == StatementKind::instance) add_missing("DATA;", at);
    if (!end_marker_.empty()) keep_in(layout().extra_markers, std::exchange(end_marker_, {}));
    place_ = Place::data;
    has_had_data_ = follows_sound_data_ = true;
    if (is_streaming_) return;
    layout().data_sections.push_back(
        {at, statement.has_parameters ? parser_.copy_record(statement.text(), store_.arena) : detail::Record()});
}

void FrameReader::close_section(const char* at, bool is_marked) {
    const bool is_open = !is_outside_sections();
    if (is_open != is_marked) notes_.add(is_open ? Fault::missing_section_end : Fault::extra_section_end, at);
    if (!is_marked || place_ < Place::header) add_missing_end(at);
    if (is_before_header_end()) {
        header_check_.finish(at);
        if (!is_streaming_) layout().header_end = at;
    }
    place_ = Place::between_sections;
}

}  // namespace ifcstep::io
