#include "io/write/splice.hpp"

#include <algorithm>

#include "base/text/ascii.hpp"
#include "part21/header_form.hpp"
#include "store/records/extent.hpp"

namespace ifcstep::io {
namespace {

using detail::Record;
using detail::Revision;

constexpr bool is_indent(char c) noexcept { return c == ' ' || c == '\t'; }

class Splicer {
public:
    Splicer(const detail::Store& store, Output& out)
        : store_(store), out_(out), begin_(store.source.text.data()), end_(begin_ + store.source.text.size()) {}

    void write() {
        for (const Splice& splice : find_splices()) {
            if (splice.revision == nullptr) {
                insert_instances(splice.at);
            } else if (!splice.revision->original) {
                insert_line(splice.at, text_of(store_, splice.revision->current));
            } else {
                replace(*splice.revision);
            }
        }
        copy_to(end_);
    }

private:
    /// Without a revision, it is the place of all new instances.
    struct Splice {
        const char* at;
        std::size_t rank;
        const Revision* revision;
    };

    std::vector<Splice> find_splices() const {
        // At one place, what is inserted comes before what is replaced.
        constexpr std::size_t instances_rank = detail::header_forms.size() + 1;
        constexpr std::size_t replaced_rank = instances_rank + 1;
        std::vector<Splice> splices{{store_.source.layout.data_end, instances_rank, nullptr}};
        for (const Revision& revision : store_.records.header()) {
            if (!revision.is_edited()) continue;
            splices.push_back(revision.original ? Splice{revision.original.text, replaced_rank, &revision}
                                                : Splice{place_in_header(revision), rank_of(revision), &revision});
        }
        for (const Revision& revision : store_.records.revisions()) {
            if (revision.original && revision.is_edited())
                splices.push_back({revision.original.text, replaced_rank, &revision});
        }
        // A repeat of an instance that has changed would contradict it, or bring it back.
        for (const detail::Slot slot : store_.source.layout.repeats) {
            const Revision* repeat = store_.records.find_revision(slot);
            const Revision* first = store_.records.find_revision(store_.ids().find(repeat->id));
            if (first != nullptr && first->is_edited())
                splices.push_back({repeat->original.text, replaced_rank, repeat});
        }
        std::sort(splices.begin(), splices.end(),
                  [](const Splice& a, const Splice& b) { return std::tie(a.at, a.rank) < std::tie(b.at, b.rank); });
        return splices;
    }

    std::size_t rank_of(const Revision& record) const {
        return detail::header_rank(store_.symbols[record.symbol].name);
    }

    const char* place_in_header(const Revision& added) const {
        for (const Revision& other : store_.records.header()) {
            if (other.original && rank_of(other) > rank_of(added)) return other.original.text;
        }
        return store_.source.layout.header_end;
    }

    void replace(const Revision& revision) {
        const std::string_view old_text = text_of(store_, revision.original);
        const char* first = old_text.data();
        const char* last = first + old_text.size();
        if (!revision.current) widen_to_own_line(first, last);
        copy_to(first);
        if (revision.current) out_ << text_of(store_, store_.records.current(revision.slot));
        copied_ = last;
    }

    void widen_to_own_line(const char*& first, const char*& last) const {
        const char* line_start = start_of_indent(first);
        const char* after = std::find_if_not(last, end_, is_indent);
        if (line_start == nullptr || !text::is_line_break(*after)) return;
        first = line_start;
        last = after + (after[0] == '\r' && after[1] == '\n' ? 2 : 1);
    }

    /// Null unless only blanks precede `at` on its line.
    const char* start_of_indent(const char* at) const {
        while (at != begin_ && is_indent(at[-1])) --at;
        return at == begin_ || text::is_line_break(at[-1]) ? at : nullptr;
    }

    void insert_instances(const char* at) {
        const bool needs_section = store_.source.layout.data_sections.empty();
        bool is_first = true;
        for (detail::Slot slot = store_.records.read_limit(); slot < store_.records.limit(); ++slot) {
            const Record record = store_.records.current(slot);
            if (!record) continue;
            if (std::exchange(is_first, false) && needs_section) insert_line(at, "DATA;");
            insert_line(at, text_of(store_, record));
        }
        if (!is_first && needs_section) insert_line(at, "ENDSEC;");
    }

    void insert_line(const char* at, std::string_view line) {
        if (std::exchange(last_insertion_, at) != at) {
            const char* line_start = start_of_indent(at);
            if (line_end_.empty()) line_end_ = line_end_of(store_.source.text);
            copy_to(line_start != nullptr ? line_start : at);
            if (line_start == nullptr) out_ << line_end_;
        }
        out_ << line << line_end_;
    }

    void copy_to(const char* at) {
        if (at > copied_) out_ << std::string_view(std::exchange(copied_, at), at);
    }

    const detail::Store& store_;
    Output& out_;
    const char* begin_;
    const char* end_;
    const char* copied_ = begin_;
    const char* last_insertion_ = nullptr;
    std::string_view line_end_;
};

}  // namespace

void write_spliced(const detail::Store& store, Output& out) { Splicer(store, out).write(); }

std::string_view line_end_of(std::string_view text) noexcept {
    const std::string_view rest(std::find_if(text.begin(), text.end(), text::is_line_break), text.end());
    if (rest.starts_with("\r\n")) return "\r\n";
    return rest.starts_with('\r') ? "\r" : "\n";
}

}  // namespace ifcstep::io
