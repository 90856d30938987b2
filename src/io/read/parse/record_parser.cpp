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

RecordParser::RecordParser(detail::Store& store, const Strategy& strategy, unsigned threads)
    : symbols_(store.symbols),
      nesting_limit_(store.nesting_limit),
      tries_fast_terminals_(strategy.tries_fast_terminals && nesting_limit_ >= detail::BatchRoom::most_depth),
      packer_(strategy.piece_bytes, threads),
      cache_(symbols_) {}

const char* RecordParser::run(const char* at, const char* stop, const Window& window, Notes& notes) {
    for (;;) {
        at = run_fast(at, stop, window.end);
        if (at >= stop || *at != '#') return at;
        part21::Statement statement;
        statement.begin = statement.horizon = at;
        part21::TolerantScanner scanner(statement, window.end, part21::Records::instances);
        if (!parse_tolerantly(statement, scanner, window, part21::Records::instances) ||
            statement.horizon > window.safe_end)
            return at;
        gather_instance(statement);
        notes.add_warnings(statement);
        at = text::skip_trivia(statement.end, window.end);
    }
}

const char* RecordParser::run_fast(const char* at, const char* stop, const char* end) {
    if (!tries_fast_terminals_) return at;
    text::Lookahead lookahead(end);
    while (at < stop) {
        const ParsedBatch parsed = parse_batch(at, stop, room_, cache_, lookahead, packer_.shortest_list());
        gathered_.add(parsed.batch);
        at = parsed.end;
        if (parsed.ending == BatchEnding::full) continue;
        if (parsed.ending == BatchEnding::unusual_text || begins_with_packable_list(at, end)) break;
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

/// The fast terminals notice only rows of numbers. To look at every list would cost each point of a model.
bool RecordParser::begins_with_packable_list(const char* record, const char* end) const noexcept {
    constexpr std::size_t opening_bytes = 128;
    const std::string_view opening = std::string_view(record, end).substr(0, opening_bytes);
    for (std::size_t open = opening.find('('); (open = opening.find('(', open + 1)) != std::string_view::npos;) {
        if (text::shape_of_long_list(record + open, end, packer_.shortest_list())) return true;
    }
    return false;
}

void RecordParser::parse(part21::Statement& statement, const Window& window, part21::Records records) {
    part21::TolerantScanner scanner(statement, window.end, records);
    if (!parse_tolerantly(statement, scanner, window, records)) scanner.skip_damage();
}

bool RecordParser::parse_tolerantly(part21::Statement& statement, part21::TolerantScanner& scanner,
                                    const Window& window, part21::Records records) {
    const bool is_instance = records == part21::Records::instances;
    const auto pack = [&](const char* list, std::size_t levels) {
        return is_instance && tries_fast_terminals_ ? packer_.pack(list, window, levels) : ListPacker::Outcome();
    };
    tolerant_cells_.clear();
    part21::TolerantTerminals terminals(tolerant_cells_, pack, scanner, statement.begin, nesting_limit_);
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
