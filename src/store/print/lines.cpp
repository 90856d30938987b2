#include "store/print/lines.hpp"

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "base/in_order.hpp"
#include "store/print/printer.hpp"
#include "store/records/extent.hpp"

namespace ifcstep::detail {
namespace {

/// Some whole lines, or some members of a list in a long line.
struct LinePiece {
    /// What lies between it and the piece before.
    std::string lead;
    /// Without one, `first` and `last` are places in the order.
    std::optional<List> list;
    std::size_t first = 0;
    std::size_t last = 0;
};

template <class Notation>
class LineCutter {
public:
    LineCutter(const Store& store, const SlotOrder& order) noexcept : store_(store), order_(order) {}

    std::vector<LinePiece> cut() && {
        std::size_t first = 0;
        std::size_t bytes = 0;
        for (std::size_t place = 0; place < order_.size();) {
            const Stretch stretch = stretch_at(place);
            const bool is_long = stretch.bytes > printed_piece_bytes && is_simple_instance(order_[place]);
            if (is_long || bytes >= printed_piece_bytes) {
                add_piece(std::nullopt, std::exchange(first, place), place);
                bytes = 0;
            }
            if (is_long) {
                cut_instance(store_.records.current(order_[first++]), stretch.bytes);
            } else {
                bytes += stretch.bytes;
            }
            place += stretch.slots;
        }
        add_piece(std::nullopt, first, order_.size());
        return std::move(pieces_);
    }

private:
    struct Stretch {
        std::size_t slots;
        std::size_t bytes;
    };

    /// A few short records, or any one. It avoids touching their text, which would take as long as printing it.
    Stretch stretch_at(std::size_t place) const {
        constexpr std::size_t few = 64;
        const Slot slot = order_[place];
        if (order_.is_consecutive() && place % few == 0 && place + few < order_.size()) {
            const std::size_t bytes = store_.records.text_between(slot, slot + few).size();
            if (bytes != 0 && bytes <= printed_piece_bytes) return {few, bytes};
        }
        if (const std::size_t bytes = store_.records.text_between(slot, slot + 1).size()) return {1, bytes};
        const Record record = store_.records.current(slot);
        return {1, record ? text_of(store_, record).size() : 0};
    }

    bool is_simple_instance(Slot slot) const {
        return store_.symbols[store_.records.current(slot).symbol()].parts.empty();
    }

    void cut_instance(const Record& record, std::size_t bytes) {
        Printer<Notation>(lead_).head(record, store_.symbols[record.symbol()]);
        cut_list(Access::values(store_, record), bytes);
        lead_.append(Notation::after_instance).append(Notation::line_end);
    }

    void cut_list(const List& list, std::size_t bytes) {
        // The members of a long list are taken to be alike. Those of a short one, such as attributes, are not.
        constexpr std::size_t few = 32;
        const std::size_t step =
            list.size() <= few ? 1 : std::max<std::size_t>(list.size() / (bytes / printed_piece_bytes + 1), 1);
        lead_ += Notation::list.before;
        for (std::size_t first = 0; first < list.size(); first += step) {
            if (first > 0) lead_ += ',';
            const Value member = list[first];
            const std::size_t member_bytes = step == 1 && member.is_list() ? member.raw().size() : 0;
            if (member_bytes > printed_piece_bytes) {
                cut_list(member.as_list(), member_bytes);
            } else {
                add_piece(list, first, std::min(first + step, list.size()));
            }
        }
        lead_ += Notation::list.after;
    }

    void add_piece(const std::optional<List>& list, std::size_t first, std::size_t last) {
        if (first < last || !lead_.empty()) pieces_.push_back({std::exchange(lead_, {}), list, first, last});
    }

    const Store& store_;
    const SlotOrder& order_;
    std::string lead_;
    std::vector<LinePiece> pieces_;
};

template <class Notation>
void print_piece(const Store& store, const SlotOrder& order, const LinePiece& piece, std::string& out) {
    out = piece.lead;
    Printer<Notation> printer(out);
    if (piece.list) return printer.members(*piece.list, piece.first, piece.last);
    for (std::size_t place = piece.first; place < piece.last; ++place) {
        if (const Record record = store.records.current(order[place])) printer.line(store, record);
    }
}

template <class Notation>
void print_lines(const Store& store, const SlotOrder& order, const io::Sink& sink, const Progress& progress) {
    const std::vector<LinePiece> pieces = LineCutter<Notation>(store, order).cut();
    io::make_in_order<std::string>(
        pieces.size(), store.threads,
        [&](std::size_t piece, std::string& text, unsigned) {
            print_piece<Notation>(store, order, pieces[piece], text);
        },
        [&](std::size_t piece, const std::string& text) {
            io::tell_progress(progress, piece, pieces.size());
            store.source.require_unchanged();
            sink(text);
        });
    io::tell_progress(progress, pieces.size(), pieces.size());
}

}  // namespace

void print_json_lines(const Store& store, const SlotOrder& order, const io::Sink& sink, const Progress& progress) {
    print_lines<JsonNotation>(store, order, sink, progress);
}

void print_part21_lines(const Store& store, const SlotOrder& order, const io::Sink& sink) {
    print_lines<Part21Notation>(store, order, sink, {});
}

}  // namespace ifcstep::detail
