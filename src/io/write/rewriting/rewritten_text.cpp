#include "io/write/rewriting/rewritten_text.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include "base/in_order.hpp"
#include "base/text/unicode.hpp"
#include "io/write/rewriting/frame_splices.hpp"
#include "io/write/rewriting/record_writer.hpp"
#include "io/write/rewriting/statement_text.hpp"
#include "part21/scan/scan.hpp"
#include "store/records/extent.hpp"

namespace ifcstep::io {
namespace {

using detail::Slot;

constexpr std::size_t slots_per_block = 2048;

/// Goes through one stretch of the source. It applies the frame's splices on the way, and drops the comments between
/// statements if it is asked to.
class StretchWriter {
public:
    StretchWriter(const detail::Store& store, const char* from, std::span<const Splice> splices,
                  std::string_view line_end, bool drops_comments, const Sink& out) noexcept
        : whole_(store.source.text),
          line_end_(line_end),
          splices_(splices),
          splicer_(store, from, line_end, out),
          searched_(drops_comments ? from : nullptr) {}

    Splicer& splicer() noexcept { return splicer_; }

    /// Does all that comes before this place and rank.
    void advance_to(const char* at, std::size_t rank) {
        for (; !splices_.empty() && splices_.front().precedes(at, rank); splices_ = splices_.subspan(1)) {
            pass(splices_.front().old_text);
            splicer_.apply(splices_.front());
        }
        pass({at, at});
    }

    void replace(std::string_view old_text, std::string_view text) {
        advance_to(old_text.data(), Splice::replacement);
        pass(old_text);
        splicer_.replace(old_text, text);
    }

private:
    void pass(std::string_view statement) {
        if (searched_ == nullptr) return;
        for (;;) {
            const std::string_view comment = find_comment(searched_, statement.data(), whole_);
            if (comment.empty()) break;
            searched_ = comment.data() + comment.size();
            // A marker may end in a comment, in place of its semicolon.
            const bool parts_words = comment.data() != whole_.data() && text::is_name_part(comment.data()[-1]);
            splicer_.replace(comment, parts_words ? line_end_ : "");
        }
        searched_ = std::max(searched_, statement.data() + statement.size());
    }

    std::string_view whole_;
    std::string_view line_end_;
    std::span<const Splice> splices_;
    Splicer splicer_;
    /// Null if comments stay.
    const char* searched_;
};

class TextRewriting {
public:
    TextRewriting(const detail::Store& store, const Rewrite& plan, const Progress& progress)
        : store_(store),
          plan_(plan),
          progress_(progress),
          style_(store.source),
          frame_(find_frame_splices(store, plan, style_.line_end())),
          total_(store.records.limit() + 1) {
        std::size_t bytes = store.source.text.size();
        for (const AppendedModel& appended : plan.appended) {
            total_ += appended.model->index_limit();
            bytes += detail::Access::store(*appended.model).source.text.size();
        }
        // Pages cost nothing until they are touched.
        result_.buffer = os::Pages(bytes + bytes / 4 + 2 * text::padding);
        result_.keeps_damage = frame_.keeps_damage;
        result_.replaces_damage = frame_.replaces_damage;
    }

    RewrittenText run() && {
        const Sink out = [&](std::string_view bytes) { append(bytes); };
        if (store_.source.wrapping.has_byte_order_mark) append(text::utf8_bom);
        make_in_order<Block>(
            blocks(), store_.threads, [&](std::size_t number, Block& block, unsigned) { write_block(number, block); },
            [&](std::size_t, const Block& block) {
                count(block);
                append(block.text);
            });

        StretchWriter tail = writer_from(start_of_block(blocks()), out);
        tail.advance_to(store_.source.layout.data_end, Splice::instances);
        add_lines(store_, store_.records.read_limit(), plan_.records, tail.splicer());
        for (const AppendedModel& appended : plan_.appended) {
            const detail::Store& other = detail::Access::store(*appended.model);
            add_lines(other, 0, appended.records, tail.splicer());
            other.source.require_unchanged();
        }
        for (const std::string& record : plan_.new_records) tail.splicer().add_instances(record);
        result_.instances += plan_.new_records.size();
        tail.splicer().end_instances();
        const char* end = store_.source.text.data() + store_.source.text.size();
        tail.advance_to(end, Splice::replacement);
        tail.splicer().copy_to(end);
        store_.source.require_unchanged();
        return std::move(result_);
    }

private:
    struct Block {
        std::string text;
        std::size_t slots = 0;
        std::size_t instances = 0;
    };

    /// A block begins with the line of its first record, so that it can drop that line.
    struct Start {
        const char* at;
        std::span<const Splice> splices;
    };

    std::size_t blocks() const noexcept {
        return (store_.records.read_limit() + slots_per_block - 1) / slots_per_block;
    }

    detail::Record original(Slot slot) const {
        const detail::Revision* revision = store_.records.find_revision(slot);
        return revision != nullptr ? revision->original : store_.records.current(slot);
    }

    /// The tail of the file counts as the block after the last.
    const char* first_statement_of(std::size_t block) const {
        if (block == 0) return store_.source.text.data();
        return block == blocks() ? store_.source.layout.data_end : original(block * slots_per_block).text;
    }

    Start start_of_block(std::size_t block) const {
        const char* statement = first_statement_of(block);
        const char* line = start_of_indent(store_.source.text, statement);
        const std::vector<Splice>& all = frame_.splices;
        const auto own = std::partition_point(all.begin(), all.end(),
                                              [&](const Splice& each) { return each.precedes(statement, 0); });
        Start start{line != nullptr ? line : statement, {own, all.end()}};
        // Damaged text reaches up to the next record.
        if (own != all.begin()) start.at = std::max(start.at, own[-1].old_text.data() + own[-1].old_text.size());
        return start;
    }

    StretchWriter writer_from(const Start& start, const Sink& out) const {
        return {store_, start.at, start.splices, style_.line_end(), plan_.drops_comments, out};
    }

    void write_block(std::size_t number, Block& block) const {
        const Slot first = number * slots_per_block;
        block.text.clear();
        block.slots = std::min(slots_per_block, store_.records.read_limit() - first);
        block.instances = 0;
        const Sink out = [&](std::string_view bytes) { block.text += bytes; };
        StretchWriter stretch = writer_from(start_of_block(number), out);
        RecordWriter writer(store_, plan_.records, style_.line_end(), plan_.drops_comments);
        auto holder = frame_.first_holders.lower_bound(first);
        std::string text;
        for (Slot slot = first; slot < first + block.slots; ++slot) {
            const detail::Revision* revision = store_.records.find_revision(slot);
            if (revision != nullptr && revision->is_duplicate) continue;
            text.clear();
            if (holder != frame_.first_holders.end() && holder->first == slot) {
                text = holder->second.text;
                block.instances += (holder++)->second.count;
            } else if (revision == nullptr || revision->current) {
                writer.prepare(slot);
                block.instances += writer.count();
                if (revision == nullptr) {
                    const std::string_view old_part = writer.append_changed_part(text);
                    if (!old_part.empty()) stretch.replace(old_part, text);
                    continue;
                }
                writer.append_to(text);
            }
            stretch.replace(text_of(store_, original(slot)), text);
        }
        stretch.advance_to(first_statement_of(number + 1), 0);
        stretch.splicer().copy_to(start_of_block(number + 1).at);
    }

    /// The instances of a model from a slot on.
    void add_lines(const detail::Store& store, Slot from, const RecordRules& rules, Splicer& splicer) {
        const auto write_lines = [&](std::size_t number, Block& block, unsigned) {
            const Slot first = from + number * slots_per_block;
            block.text.clear();
            block.slots = std::min(slots_per_block, store.records.limit() - first);
            block.instances = 0;
            RecordWriter writer(store, rules, style_.line_end(), plan_.drops_comments);
            for (Slot slot = first; slot < first + block.slots; ++slot) {
                if (!store.records.holds(slot)) continue;
                writer.prepare(slot);
                if (writer.count() == 0) continue;
                if (block.instances > 0) block.text += style_.line_end();
                block.instances += writer.count();
                const std::size_t line = block.text.size();
                writer.append_to(block.text);
                if (&store != &store_) adapt_to(style_, block.text, line);
                if (!block.text.ends_with(';')) block.text += ';';
            }
        };
        make_in_order<Block>((store.records.limit() - from + slots_per_block - 1) / slots_per_block, store_.threads,
                             write_lines, [&](std::size_t, const Block& block) {
                                 count(block);
                                 if (block.instances > 0) splicer.add_instances(block.text);
                             });
    }

    void count(const Block& block) {
        result_.instances += block.instances;
        done_ += block.slots;
        tell_progress(progress_, done_, total_);
    }

    void append(std::string_view bytes) {
        os::Pages& buffer = result_.buffer;
        const std::size_t needed = result_.size + bytes.size() + text::padding;
        if (needed > buffer.size()) buffer.grow(needed + needed / 2);
        result_.size += bytes.copy(buffer.data() + result_.size, bytes.size());
    }

    const detail::Store& store_;
    const Rewrite& plan_;
    const Progress& progress_;
    TextStyle style_;
    FrameSplices frame_;
    std::size_t done_ = 0;
    std::size_t total_;
    RewrittenText result_;
};

}  // namespace

RewrittenText rewrite_text(const detail::Store& store, const Rewrite& plan, const Progress& progress) {
    return TextRewriting(store, plan, progress).run();
}

}  // namespace ifcstep::io
