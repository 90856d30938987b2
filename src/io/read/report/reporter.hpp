#pragma once

#include <ifcstep/read.hpp>

#include <array>

#include "base/text/lines.hpp"
#include "io/read/report/notes.hpp"
#include "store/records/store.hpp"

namespace ifcstep::io {

/// Turns notes into the store's diagnostics, and throws the error that ends the reading.
/// They come in file order, so lines are counted once.
class Reporter {
public:
    Reporter(detail::Store& store, const ReadOptions& options) noexcept : store_(store), options_(options) {}

    /// Goes on in `text`, which begins with what stood at `kept` in the last window.
    void move_to(std::string_view text, const char* kept = nullptr) noexcept;

    /// Takes out and reports the notes that lie at `last` or before.
    void report_through(Notes& notes, const char* last);
    void report_all(Notes& notes);
    /// `later` has the id of `first`, which is absent if it is no longer at hand. Gives whether both say the same.
    bool report_duplicate(const detail::Record& first, const detail::Record& later);

private:
    bool says_the_same(const detail::Record& first, const detail::Record& later);
    void report(const Note& note);
    void count(text::Fault fault, Severity severity);
    void count_lines_to(const char* at) noexcept;
    Diagnostic worded(const Note& note, Severity severity);

    detail::Store& store_;
    const ReadOptions& options_;
    std::string_view text_;
    const char* counted_ = nullptr;
    text::LineCounter lines_;
    /// So that a long record is decoded once, however many short ones reuse its id.
    detail::IdMap<std::string> long_meanings_;
    /// For each fault, one more than its place among the counts.
    std::array<std::size_t, static_cast<std::size_t>(text::Fault::too_deep) + 1> count_numbers_{};
};

}  // namespace ifcstep::io
