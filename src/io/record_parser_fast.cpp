// The loop that a reading spends its time in.

#include "io/record_parser.hpp"
#include "syntax/fast_terminals.hpp"
#include "syntax/grammar.hpp"

namespace ifcstep::io {

[[gnu::flatten]] const char* RecordParser::run_fast(const char* at, const char* stop, const char* end) {
    // Beyond this, an offset would not fit the 32-bit cells of the scratch.
    constexpr std::ptrdiff_t longest_record = std::ptrdiff_t{1} << 26U;
    constexpr std::ptrdiff_t prefetch_distance = 1024;
    detail::CellBuilder cells(fast_scratch_);
    syntax::FastTerminals terminals(cells, end);
    while (at < stop) {
        __builtin_prefetch(at + std::min(prefetch_distance, end - at));
        cells.clear();
        const char* after = at;
        if (!syntax::parse(syntax::grammar::usual_instance, terminals, after) || after - at > longest_record) break;
        gathered_.add(terminals.id(), cache_.find(terminals.entity_name()), {at, after}, cells);
        at = syntax::skip_gap(after, end);
    }
    return at;
}

}  // namespace ifcstep::io
