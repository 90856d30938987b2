#include "io/record_parser.hpp"

#include "syntax/fast_terminals.hpp"
#include "syntax/grammar.hpp"
#include "syntax/tolerant_terminals.hpp"

namespace ifcstep::io {
namespace {

std::vector<detail::PartShape> shapes_of(const std::vector<syntax::SpelledPart>& parts, std::size_t attribute_count) {
    std::vector<detail::PartShape> shapes;
    for (std::size_t part = 0; part < parts.size(); ++part) {
        const std::size_t limit = part + 1 < parts.size() ? parts[part + 1].first_attribute : attribute_count;
        shapes.push_back({text::plain_name(parts[part].name), limit - parts[part].first_attribute});
    }
    return shapes;
}

}  // namespace

RecordParser::RecordParser(detail::Symbols& symbols, std::size_t nesting_limit, bool tries_fast_terminals)
    : symbols_(symbols),
      nesting_limit_(nesting_limit),
      tries_fast_terminals_(tries_fast_terminals && nesting_limit >= syntax::grammar::shallow_depth),
      cache_(symbols) {}

const char* RecordParser::run(const char* at, const char* stop, const Window& window, Notes& notes) {
    for (;;) {
        if (tries_fast_terminals_) at = run_fast(at, stop, window.end);
        if (at >= stop || *at != '#') return at;
        syntax::Statement statement;
        statement.begin = statement.horizon = at;
        syntax::TolerantScanner scanner(statement, window.end, syntax::Records::instances);
        if (!parse_tolerantly(statement, scanner, syntax::Records::instances) || statement.horizon > window.safe_end)
            return at;
        gather_instance(statement);
        notes.add_warnings(statement);
        at = text::skip_trivia(statement.end, window.end);
    }
}

[[gnu::flatten]] const char* RecordParser::run_fast(const char* at, const char* stop, const char* end) {
    // Beyond this, an offset would not fit the 32-bit cells of the scratch.
    constexpr std::ptrdiff_t longest_record = std::ptrdiff_t{1} << 26U;
    while (at < stop) {
        detail::CellBuilder cells(fast_scratch_);
        syntax::FastTerminals terminals(cells, at, end);
        const char* after = at;
        if (!syntax::parse(syntax::grammar::shallow_instance, terminals, after) || after - at > longest_record) break;
        gathered_.add(terminals.id(), cache_.find(terminals.entity_name()), {at, after}, cells);
        at = syntax::skip_gap(after, end);
    }
    return at;
}

void RecordParser::parse(syntax::Statement& statement, const char* end, syntax::Records records) {
    syntax::TolerantScanner scanner(statement, end, records);
    if (!parse_tolerantly(statement, scanner, records)) scanner.skip_damage();
}

bool RecordParser::parse_tolerantly(syntax::Statement& statement, syntax::TolerantScanner& scanner,
                                    syntax::Records records) {
    tolerant_cells_ = detail::CellBuilder(tolerant_scratch_);
    syntax::TolerantTerminals terminals(tolerant_cells_, scanner, statement.begin, nesting_limit_);
    const bool is_instance = records == syntax::Records::instances;
    const char* at = statement.begin;
    const bool matched = is_instance ? syntax::parse(syntax::grammar::instance, terminals, at)
                                     : syntax::parse(syntax::grammar::header_record, terminals, at);
    if (!matched || scanner.has_failed()) return scanner.fail(text::Fault::expected_keyword, at);

    statement.kind = is_instance ? syntax::StatementKind::instance : syntax::StatementKind::header_record;
    statement.end = at;
    statement.horizon = std::max(statement.horizon, at);
    const std::string_view name = terminals.parts().front().name;
    if (terminals.is_complex()) {
        tolerant_symbol_ = symbols_.intern(shapes_of(terminals.parts(), tolerant_cells_.attribute_count()));
    } else if (text::skip_capitals(name.data()) == name.data() + name.size()) {
        tolerant_symbol_ = cache_.find(name);
    } else {
        tolerant_symbol_ = symbols_.intern(text::plain_name(name));
    }
    return true;
}

void RecordParser::gather_instance(const syntax::Statement& statement) {
    gathered_.add(*statement.id, tolerant_symbol_, statement.text(), tolerant_cells_);
}

detail::Record RecordParser::copy_record(std::string_view text, detail::Arena& arena) const {
    const std::uint8_t width = tolerant_cells_.width(tolerant_symbol_, text.size());
    auto* head =
        static_cast<std::byte*>(arena.allocate(tolerant_cells_.cell_count() * width + detail::copy_overrun_bytes));
    tolerant_cells_.pack(tolerant_symbol_, width, head);
    return {text.data(), head, 0, width};
}

}  // namespace ifcstep::io
