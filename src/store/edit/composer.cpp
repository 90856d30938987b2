#include "store/edit/composer.hpp"

#include <algorithm>
#include <cmath>

#include "base/text/ascii.hpp"
#include "base/text/unicode.hpp"
#include "part21/scan/scan.hpp"
#include "part21/tokens/tokens.hpp"
#include "store/edit/refusal.hpp"
#include "store/values/tokens.hpp"

namespace ifcstep::detail {
namespace {

bool is_sound_binary(std::string_view digits) {
    const auto is_hex_digit = [](char c) { return text::hex_value(c) >= 0; };
    return !digits.empty() && digits.front() <= (digits.size() > 1 ? '3' : '0') &&
           std::all_of(digits.begin(), digits.end(), is_hex_digit);
}

void check_finite(double real) {
    if (!std::isfinite(real)) throw Refusal("a real must be finite");
}

void check_token(const Input& value) {
    const Kind kind = value.kind();
    if (kind == Kind::integer && !value.text().empty()) throw Refusal("the integer does not fit in 64 bits");
    if (kind == Kind::real) check_finite(value.real());
    if (kind == Kind::string && !text::is_utf8(value.text())) throw Refusal("the text is not valid UTF-8");
    if (kind == Kind::enumeration && !text::is_name(value.text()))
        throw Refusal('`', shortened(value.text()), "` cannot be an enumeration item");
    if (kind == Kind::binary && !is_sound_binary(value.text()))
        throw Refusal("a binary is hex digits, of which the first is 0 to 3");
    if (kind == Kind::external) throw Refusal("an external value belongs to the file that names it");
}

}  // namespace

void check_keyword(std::string_view name) {
    if (!text::is_name(name.substr(name.starts_with('!') ? 1 : 0)))
        throw Refusal('`', shortened(name), "` is not a name");
}

void check_targets(const Store& store, const Input& value) {
    if (NumberArray::of(value) != nullptr) return;
    for (const Input& member : value.members()) check_targets(store, member);
    if (value.kind() != Kind::instance || !Access::spelling(value, store).empty()) return;
    const Instance target = value.instance();
    if (Access::store(target) == nullptr) throw Refusal("the handle is to no instance");
    if (Access::store(target) != &store) throw Refusal("the instance belongs to another model");
    if (target.index() >= RecordTable::first_header_slot) throw Refusal("nothing can refer to a header record");
    if (!target.exists()) throw Refusal('#', target.id(), " has been removed");
}

void Composer::keep(const Value& value, std::ptrdiff_t shift) {
    const std::size_t offset = Access::offset(value) + static_cast<std::size_t>(shift);
    if (value.is_list()) {
        const auto mark = cells_.open_list(offset);
        for (const Value member : value.as_list()) keep(member, shift);
        cells_.close_list(mark);
    } else if (value.is_typed()) {
        const auto mark = cells_.open_typed(offset);
        keep(Access::inside(value), shift);
        cells_.close_typed(mark);
    } else {
        cells_.add(value.kind(), offset);
    }
}

void Composer::print(const Input& value, std::size_t depth) {
    if (value.kind() == Kind::list) {
        const auto mark = cells_.open_list(size());
        print_members(value, depth);
        cells_.close_list(mark);
    } else if (value.kind() == Kind::typed) {
        check_keyword(value.text());
        const auto mark = cells_.open_typed(size());
        text_ += value.text();
        print_members(value, depth);
        cells_.close_typed(mark);
    } else {
        cells_.add(value.kind(), size());
        const std::string_view spelling = Access::spelling(value, store_);
        text_ += spelling;
        if (spelling.empty()) print_token(value);
    }
}

template <class PrintMember>
void Composer::print_enclosed(std::size_t count, std::size_t depth, const PrintMember& print_member) {
    if (depth >= store_.nesting_limit) throw Refusal("values nest deeper than ", store_.nesting_limit);
    text_ += '(';
    for (std::size_t position = 0; position < count; ++position) {
        if (position > 0) text_ += ',';
        print_member(position);
    }
    text_ += ')';
}

void Composer::print_members(const Input& value, std::size_t depth) {
    if (const NumberArray* array = NumberArray::of(value)) return print_array(*array, depth);
    const std::vector<Input>& members = value.members();
    print_enclosed(members.size(), depth, [&](std::size_t position) { print(members[position], depth + 1); });
}

void Composer::print_array(const NumberArray& array, std::size_t depth) {
    const auto print_number = [&](std::size_t index) {
        const part21::Token token = array.token(index);
        check_finite(token.real);
        cells_.add(token.kind, size());
        part21::append_token(text_, token);
    };
    if (!array.shape().columns) return print_enclosed(array.shape().rows, depth, print_number);
    const std::size_t columns = *array.shape().columns;
    print_enclosed(array.shape().rows, depth, [&](std::size_t row) {
        const auto mark = cells_.open_list(size());
        print_enclosed(columns, depth + 1, [&](std::size_t column) { print_number(row * columns + column); });
        cells_.close_list(mark);
    });
}

void Composer::print_token(const Input& value) {
    check_token(value);
    std::string buffer;
    part21::append_token(text_, token_of(value, buffer));
}

Record Composer::draft(Id id, Symbol symbol) {
    const LooseCells cells = cells_.finish(symbol);
    packed_.resize(cells.packed_bytes());
    cells.pack(packed_.data());
    text_.append(text::padding, '\0');
    return {text_.data(), packed_.data(), id, cells.width()};
}

Record Composer::store(Record draft) {
    draft.text = store_.arena.copy_text({text_.data(), text_.size() - text::padding});
    draft.head = static_cast<const std::byte*>(store_.arena.copy_bytes(packed_.data(), packed_.size()));
    return draft;
}

}  // namespace ifcstep::detail
