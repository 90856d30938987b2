#pragma once

// Copying a text with some stretches exchanged, which saving and rewriting share.

#include <string>
#include <string_view>
#include <vector>

#include "base/output.hpp"
#include "part21/header_form.hpp"
#include "store/records/store.hpp"

namespace ifcstep::io {

/// One change to a model's text.
struct Splice {
    /// The order of the splices at one place. All but the last insert a line.
    enum Rank : std::size_t {
        before_header,
        /// Plus `header_rank`.
        header_record,
        after_header = header_record + detail::header_forms.size() + 1,
        instances,
        after_instances,
        replacement,
    };

    static Splice inserting(const char* at, std::size_t rank, std::string line) {
        return {{at, at}, rank, std::move(line)};
    }
    /// An empty `text` removes.
    static Splice replacing(std::string_view old_text, std::string text) {
        return {old_text, replacement, std::move(text)};
    }

    bool precedes(const char* at, std::size_t other_rank) const noexcept {
        return old_text.data() != at ? old_text.data() < at : rank < other_rank;
    }

    std::string_view old_text;
    std::size_t rank;
    std::string text;
};

void sort_splices(std::vector<Splice>& splices);

/// Puts `text` where a header record stands in the file, or where it belongs if the file lacks it.
Splice header_splice(const detail::Store& store, const detail::Revision& record, std::string text);

/// A damaged record that reuses an id would become the instance once the first holder is gone. As a comment it cannot.
std::string as_comment(std::string_view record);

/// Passes a model's text on from some place, with changes that come in file order.
class Splicer {
public:
    Splicer(const detail::Store& store, const char* from, std::string_view line_end, const Sink& out) noexcept
        : store_(store), line_end_(line_end), out_(out), copied_(from) {}

    void apply(const Splice& splice);
    /// With an empty `text`, the line goes too if nothing else stands on it.
    void replace(std::string_view old_text, std::string_view text);
    /// At the end of the data, on lines of their own. Call `end_instances` after the last.
    void add_instances(std::string_view lines);
    void end_instances();
    void copy_to(const char* at);

private:
    void insert_line(const char* at, std::string_view line);

    const detail::Store& store_;
    std::string_view line_end_;
    const Sink& out_;
    const char* copied_;
    const char* last_insertion_ = nullptr;
    bool has_opened_section_ = false;
};

/// Where the line of `at` begins; null unless only blanks precede `at` on it.
const char* start_of_indent(std::string_view text, const char* at) noexcept;

/// The first line end of a text; a line feed if it has none.
std::string_view line_end_of(std::string_view text) noexcept;

}  // namespace ifcstep::io
