#include "io/read/parse/record_parser.hpp"

#include "io/read/parse/batch_parser.hpp"
#include "part21/grammar/grammar.hpp"
#include "part21/grammar/tolerant_terminals.hpp"
#include "part21/tokens/tokens.hpp"
#include "part21/tokens/trivia.hpp"

namespace ifcstep::io {
namespace {

std::vector<detail::PartShape> shapes_of(const std::vector<part21::SpelledPart>& parts, std::size_t attribute_count) {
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
      tries_fast_terminals_(tries_fast_terminals && nesting_limit >= detail::BatchRoom::most_depth),
      cache_(symbols) {}

const char* RecordParser::run(const char* at, const char* stop, const Window& window, Notes& notes) {
    for (;;) {
        if (tries_fast_terminals_) at = run_fast(at, stop, window.end);
        if (at >= stop || *at != '#') return at;
        part21::Statement statement;
        statement.begin = statement.horizon = at;
        part21::TolerantScanner scanner(statement, window.end, part21::Records::instances);
        if (!parse_tolerantly(statement, scanner, part21::Records::instances) || statement.horizon > window.safe_end)
            return at;
        gather_instance(statement);
        notes.add_warnings(statement);
        at = text::skip_trivia(statement.end, window.end);
    }
}

const char* RecordParser::run_fast(const char* at, const char* stop, const char* end) {
    text::Lookahead lookahead(end);
    while (at < stop) {
        const ParsedBatch parsed = parse_batch(at, stop, room_, cache_, lookahead);
        gathered_.add(parsed.batch);
        at = parsed.end;
        if (parsed.ending == BatchEnding::unusual_text) break;
        if (parsed.ending == BatchEnding::long_record && !room_.grow_for({at, end})) break;
        if (parsed.ending == BatchEnding::large_record) {
            const LargeRecord& large = parsed.large;
            if (large.text.size() > detail::BatchRoom::longest_record) break;
            gathered_.add(large.id, at, detail::LooseCells(large.cells));
            at = text::skip_trivia(at + large.text.size(), end);
        }
    }
    return at;
}

void RecordParser::parse(part21::Statement& statement, const char* end, part21::Records records) {
    part21::TolerantScanner scanner(statement, end, records);
    if (!parse_tolerantly(statement, scanner, records)) scanner.skip_damage();
}

bool RecordParser::parse_tolerantly(part21::Statement& statement, part21::TolerantScanner& scanner,
                                    part21::Records records) {
    tolerant_cells_.clear();
    part21::TolerantTerminals terminals(tolerant_cells_, scanner, statement.begin, nesting_limit_);
    const bool is_instance = records == part21::Records::instances;
    const char* at = statement.begin;
    const bool matched = is_instance ? part21::parse(part21::grammar::instance, terminals, at)
                                     : part21::parse(part21::grammar::header_record, terminals, at);
    if (!matched || scanner.has_failed()) return scanner.fail(text::Fault::expected_keyword, at);

    statement.kind = is_instance ? part21::StatementKind::instance : part21::StatementKind::header_record;
    statement.end = at;
    statement.horizon = std::max(statement.horizon, at);
    const std::string_view name = terminals.parts().front().name;
    if (terminals.is_complex()) {
        tolerant_symbol_ = symbols_.intern(shapes_of(terminals.parts(), tolerant_cells_.attribute_count()));
    } else if (text::skip_capitals(name.data()) == name.data() + name.size()) {
        tolerant_symbol_ = cache_.find(name).symbol;
    } else {
        tolerant_symbol_ = symbols_.intern(text::plain_name(name));
    }
    return true;
}

void RecordParser::gather_instance(const part21::Statement& statement) {
    gathered_.add(*statement.id, statement.begin, tolerant_cells_.finish(tolerant_symbol_));
}

detail::Record RecordParser::copy_record(std::string_view text, detail::Arena& arena) {
    const detail::LooseCells cells = tolerant_cells_.finish(tolerant_symbol_);
    auto* head = static_cast<std::byte*>(arena.allocate(cells.packed_bytes()));
    cells.pack(head);
    return {text.data(), head, 0, cells.width()};
}

}  // namespace ifcstep::io
