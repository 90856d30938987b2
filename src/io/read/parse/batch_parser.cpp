// The loop that a reading spends its time in.

#include "io/read/parse/batch_parser.hpp"

#include "base/compiler.hpp"
#include "part21/grammar/fast_terminals.hpp"
#include "part21/grammar/grammar.hpp"
#include "store/build/batch_writer.hpp"

namespace ifcstep::io {
namespace {

using detail::BatchRoom;

/// Expects types to come in the order that they came in before, and each to have as many attributes as it last had.
class ExpectingWriter : public detail::BatchWriter {
public:
    ExpectingWriter(BatchRoom& room, const char* text, SymbolCache& cache) noexcept
        : BatchWriter(room, text), cache_(cache) {}

    /// Gives the end of the entity's name.
    const char* take_name(const char* at, text::Lookahead& ahead) {
        if (SymbolCache::Type* expected = cache_.expected_after(*type_, at)) [[likely]] {
            type_ = expected;
            return at + expected->size;
        }
        const char* end = ahead.skip_capitals(at);
        SymbolCache::Type& last = *std::exchange(type_, &cache_.find({at, end}));
        cache_.expect_after(last, *type_);
        return end;
    }

    void begin_record() noexcept { BatchWriter::begin_record(type_->symbol, type_->attribute_count); }

    /// False if a batch has no room for so many attributes.
    bool expect_as_found() noexcept {
        if (attribute_count() > BatchRoom::most_attributes) return false;
        type_->attribute_count = static_cast<std::uint32_t>(attribute_count());
        return true;
    }

private:
    SymbolCache& cache_;
    SymbolCache::Type* type_ = &cache_.unlisted();
};

}  // namespace

IFCSTEP_FLATTEN ParsedBatch parse_batch(const char* at, const char* stop, BatchRoom& room, SymbolCache& cache,
                                        text::Lookahead& lookahead, std::size_t shortest_packed) {
    const auto at_most = [at](std::size_t bytes, const char* end) {
        return at + std::min(bytes, static_cast<std::size_t>(end - at));
    };
    stop = at_most(BatchRoom::batch_bytes, stop);
    part21::FastTerminals terminals(ExpectingWriter(room, at, cache), lookahead, at_most(room.reach(), lookahead.end()),
                                    shortest_packed);
    ExpectingWriter& writer = terminals.sink();
    while (at < stop) {
        const char* after = at;
        if (!part21::parse(part21::grammar::usual_instance, terminals, after)) [[unlikely]] {
            if (terminals.is_out_of_reach()) return {writer.kept(), BatchEnding::long_record, at};
            return {writer.kept(), BatchEnding::unusual_text, at};
        }
        if (!writer.is_as_expected()) [[unlikely]] {
            if (writer.expect_as_found()) continue;
            return {writer.kept(), BatchEnding::unusual_text, at};
        }
        if (!writer.keep_record(terminals.id(), {at, after})) [[unlikely]]
            return {writer.kept(), BatchEnding::large_record, at, {terminals.id(), {at, after}, writer.record_cells()}};
        at = part21::skip_line_end(after, lookahead.end());
    }
    return {writer.kept(), BatchEnding::full, at};
}

}  // namespace ifcstep::io
