#include "io/record_parser.hpp"

#include "syntax/grammar.hpp"
#include "syntax/tolerant_terminals.hpp"
#include "text/tokens.hpp"
#include "text/trivia.hpp"

namespace ifcstep::io {
namespace {

/// How deep `usual_instance` nests, since the fast terminals do not count.
constexpr std::size_t usual_depth = 3;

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
      tries_fast_terminals_(tries_fast_terminals && nesting_limit >= usual_depth),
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

void RecordParser::parse(syntax::Statement& statement, const char* end, syntax::Records records) {
    syntax::TolerantScanner scanner(statement, end, records);
    if (!parse_tolerantly(statement, scanner, records)) scanner.skip_damage();
}

bool RecordParser::parse_tolerantly(syntax::Statement& statement, syntax::TolerantScanner& scanner,
                                    syntax::Records records) {
    tolerant_cells_.clear();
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
    const std::size_t width = tolerant_cells_.width(tolerant_symbol_, text.size());
    auto* head =
        static_cast<std::byte*>(arena.allocate(tolerant_cells_.cell_count() * width + detail::copy_overrun_bytes));
    tolerant_cells_.pack(tolerant_symbol_, width, head);
    return {text.data(), head, 0, width};
}

}  // namespace ifcstep::io
