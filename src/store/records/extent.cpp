#include "store/records/extent.hpp"

#include "part21/tokens/numbers.hpp"
#include "part21/tokens/strings.hpp"
#include "part21/tokens/tokens.hpp"
#include "part21/tokens/trivia.hpp"
#include "store/values/references.hpp"

namespace ifcstep {
namespace detail {
namespace {

/// Goes on until `depth` parentheses have closed, or with none open until a pair has. No value stands on the way.
const char* after_closing(const char* at, std::size_t depth) noexcept {
    text::Warnings known;
    for (;;) {
        if (*at == '/') at = text::skip_odd_trivia(at, text::known_whole, known);
        const char c = *at++;
        if (c == '(') ++depth;
        if (c == ')' && --depth == 0) return at;
    }
}

const char* end_of_token(const Value& token) noexcept {
    const char* at = Access::text(token);
    text::Warnings known;
    switch (token.kind()) {
        case Kind::integer:
        case Kind::real: return text::scan_number(at, known).end;
        case Kind::string: return text::scan_string(at, text::known_whole, known);
        case Kind::enumeration: return text::scan_enumeration(at, known);
        case Kind::binary: return text::scan_binary(at, known);
        case Kind::instance: return text::scan_id(at).end;
        case Kind::external: return text::scan_external(at);
        // An omitted value has no text.
        default: return *at == '$' || *at == '*' ? at + 1 : at;
    }
}

const char* end_of(const Value& value) noexcept {
    if (value.is_typed()) return after_closing(end_of(Access::inside(value)), 1);
    if (!value.is_list()) return end_of_token(value);
    const List members = value.as_list();
    if (members.empty()) return after_closing(Access::cells(value).text + Access::offset(value), 0);
    return after_closing(end_of(members[members.size() - 1]), 1);
}

}  // namespace

const char* end_of_values(const Store& store, const Record& record) noexcept {
    const List values = Access::values(store, record);
    if (values.empty()) return after_closing(record.text, 0);
    return after_closing(end_of(values[values.size() - 1]), store.symbols[record.symbol()].parts.empty() ? 1 : 2);
}

std::string_view text_of(const Store& store, const Record& record) noexcept {
    const char* end = end_of_values(store, record);
    text::Warnings known;
    const char* next = text::skip_odd_trivia(end, text::known_whole, known);
    return {record.text, *next == ';' ? next + 1 : end};
}

std::vector<std::size_t> changed_positions(const Store& store, const Record& before, const Record& after) {
    if (before.text == after.text) return {};
    const List old_values = before ? Access::values(store, before) : List();
    const List new_values = Access::values(store, after);
    const std::size_t common = std::min(old_values.size(), new_values.size());
    std::vector<std::size_t> positions;
    for (std::size_t position = 0; position < std::max(old_values.size(), new_values.size()); ++position) {
        if (position >= common || old_values[position].raw() != new_values[position].raw())
            positions.push_back(position);
    }
    return positions;
}

}  // namespace detail

std::string_view Value::raw() const noexcept {
    if (cells_.text == nullptr) return "$";
    return {cells_.text + detail::Access::offset(*this), detail::end_of(*this)};
}

}  // namespace ifcstep
