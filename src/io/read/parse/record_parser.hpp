#pragma once

#include "io/read/parse/list_packer.hpp"
#include "io/read/parse/symbol_cache.hpp"
#include "io/read/parse/window.hpp"
#include "io/read/reading.hpp"
#include "io/read/report/notes.hpp"
#include "part21/grammar/tolerant_scanner.hpp"
#include "store/build/cell_builder.hpp"
#include "store/build/segment_builder.hpp"

namespace ifcstep::io {

/// Runs the grammar over records and gathers the sound instances. Each thread has its own.
class RecordParser {
public:
    /// So many threads may share one list of numbers.
    RecordParser(detail::Store& store, const Strategy& strategy, unsigned threads = 1);

    /// Before anything is parsed. The arena must last as long as the records that are gathered from now on.
    void pack_lists_into(detail::Arena& arena) noexcept { packer_.use(arena); }

    /// Gathers one instance after another until one begins at or after `stop`, or something else stands
    /// there. Gives the place where it stopped.
    const char* run(const char* at, const char* stop, const Window& window, Notes& notes);
    /// The same for as long as the fast terminals will do. What it gathers holds no address but that of its text.
    const char* run_fast(const char* at, const char* stop, const char* end);

    /// Parses one record from the statement's `begin` with the tolerant terminals. Nothing is kept yet.
    void parse(part21::Statement& statement, const Window& window, part21::Records records);
    /// These two keep the record that was just parsed.
    void gather_instance(const part21::Statement& statement);
    detail::Record copy_record(std::string_view text, detail::Arena& arena);

    detail::SegmentBuilder& gathered() noexcept { return gathered_; }

private:
    bool begins_with_packable_list(const char* record, const char* end) const noexcept;
    /// Gives false at a failure, and leaves it to the scanner to say why.
    bool parse_tolerantly(part21::Statement& statement, part21::TolerantScanner& scanner, const Window& window,
                          part21::Records records);

    detail::Symbols& symbols_;
    std::size_t nesting_limit_;
    bool tries_fast_terminals_;
    detail::BatchRoom room_;
    ListPacker packer_;
    detail::CellBuilder tolerant_cells_;
    detail::Symbol tolerant_symbol_ = 0;
    detail::SegmentBuilder gathered_;
    SymbolCache cache_;
};

}  // namespace ifcstep::io
