#pragma once

#include <algorithm>
#include <cstring>
#include <optional>
#include <string>
#include <string_view>

#include "base/compiler.hpp"
#include "base/text/numbers.hpp"
#include "part21/shortest.hpp"
#include "store/print/notations.hpp"
#include "store/records/access.hpp"

namespace ifcstep::detail {

/// Appends stored values to a string, which is right once the printer is gone. A token that the file spells in the
/// usual way is copied from there; any other is converted and printed by the notation.
///
/// Within it, `to` is where the next byte goes. It is passed along and given back, since a member would be loaded again
/// after every byte that is stored.
template <class Notation>
class Printer {
public:
    explicit Printer(std::string& out) noexcept : out_(out), to_(out.data() + out.size()), end_(to_) {}
    Printer(const Printer&) = delete;
    Printer& operator=(const Printer&) = delete;
    ~Printer() { out_.resize(static_cast<std::size_t>(to_ - out_.data())); }

    void value(const Value& value) { to_ = put_any(to_, value); }
    void list(const List& members) { to_ = put_list(to_, members); }

    /// With commas between them, and nothing around them.
    void members(const List& list, std::size_t first, std::size_t last) {
        char* to = to_;
        if (Access::is_packed(list)) {
            to = put_packed(to, list, first, last);
        } else {
            for (std::size_t index = first; index < last; ++index) to = put(put_value(to, list[index]), ",");
        }
        to_ = first < last ? to - 1 : to;
    }

    /// All that comes before the attributes of an instance that is not complex.
    void head(const Record& record, const TypeName& type) { to_ = put_head(to_, record, type); }

    void instance(const Store& store, const Record& record) { to_ = put_instance(to_, store, record); }
    void line(const Store& store, const Record& record) {
        to_ = put(put_instance(to_, store, record), Notation::line_end);
    }

private:
    /// So many bytes of a token are copied whatever its length, which is quicker than to copy just enough.
    static constexpr std::size_t short_bytes = 2 * text::vector_bytes;
    /// What `with_room` provides: enough for a short token and all the marks up to the next one.
    static constexpr std::size_t room_bytes = 3 * short_bytes;

    IFCSTEP_ALWAYS_INLINE char* with_room(char* to, std::size_t more = 0) {
        return static_cast<std::size_t>(end_ - to) >= room_bytes + more ? to : grow(to, more);
    }

    /// In small steps, since a string fills what it grows by.
    IFCSTEP_NOINLINE char* grow(char* to, std::size_t more) {
        constexpr std::size_t longest_step = 8192;
        const auto used = static_cast<std::size_t>(to - out_.data());
        step_ = std::min(2 * step_, longest_step);
        out_.resize(used + more + step_);
        end_ = out_.data() + out_.size();
        return to_ = out_.data() + used;
    }

    /// A mark of the notation, for which there is room.
    IFCSTEP_ALWAYS_INLINE static char* put(char* to, std::string_view mark) noexcept {
        return std::copy(mark.begin(), mark.end(), to);
    }

    char* put_long(char* to, std::string_view text) { return put(with_room(to, text.size()), text); }

    /// Of text that is padded.
    IFCSTEP_ALWAYS_INLINE char* put_source(char* to, const char* source, std::size_t length, Around around = {}) {
        to = put(to, around.before);
        if (length > short_bytes) return put(put_long(to, {source, length}), around.after);
        std::memcpy(to, source, short_bytes);
        return put(to + length, around.after);
    }

    IFCSTEP_ALWAYS_INLINE char* put_id(char* to, const Record& record) {
        to = put(with_room(to), Notation::before_id);
        const std::size_t length = *record.text == '#' ? part21::shortest_digits_length(record.text + 1) : 0;
        return length != 0 ? put_source(to, record.text + 1, length) : put_long(to, text::number_text(record.id));
    }

    IFCSTEP_ALWAYS_INLINE char* put_head(char* to, const Record& record, const TypeName& type) {
        to = put(put_id(to, record), Notation::entity_name.before);
        return put(put_long(to, type.name), Notation::entity_name.after);
    }

    IFCSTEP_ALWAYS_INLINE char* put_instance(char* to, const Store& store, const Record& record) {
        const TypeName& type = store.symbols[record.symbol()];
        to = type.parts.empty() ? put_list(put_head(to, record, type), Access::values(store, record))
                                : put_parts(put_id(to, record), store, record);
        return put(to, Notation::after_instance);
    }

    IFCSTEP_NOINLINE char* put_parts(char* to, const Store& store, const Record& record) {
        to = put(to, Notation::parts.before);
        std::size_t first = 0;
        std::string_view gap;
        for (const PartShape& part : store.symbols[record.symbol()].parts) {
            to = put_long(put(put(to, gap), Notation::part_name.before), part.name);
            to = put_list(put(to, Notation::part_name.after), Access::values(store, record, first, part.size));
            to = put(to, Notation::after_part);
            first += part.size;
            gap = Notation::between_parts;
        }
        return put(to, Notation::parts.after);
    }

    char* put_list(char* to, const List& members) {
        to = put(with_room(to), Notation::list.before);
        if (Access::is_packed(members)) [[unlikely]] {
            to = put_packed(to, members, 0, members.size());
        } else {
            for (const Value member : members) to = put(put_value(to, member), ",");
        }
        return put(with_room(members.empty() ? to : to - 1), Notation::list.after);
    }

    /// Numbers, or rows of one length, with a comma after each. It is quicker to walk their text than to ask for each.
    IFCSTEP_NOINLINE char* put_packed(char* to, const List& list, std::size_t first, std::size_t last) {
        const std::optional<List> row = list[first].if_list();
        const std::size_t row_size = row ? row->size() : 1;
        const Value first_number = row ? (*row)[0] : list[first];
        const Kind kind = first_number.kind();
        const char* at = Access::text(first_number);
        for (std::size_t member = first; member < last; ++member) {
            if (row) to = put(with_room(to), Notation::list.before);
            for (std::size_t column = 0; column < row_size; ++column) {
                // Blanks, commas, parentheses and a plus sign all sort before the minus sign.
                while (*at < '-' && *at != '\0') ++at;
                to = with_room(to);
                char* end = put_number(to, at, kind);
                if (end == nullptr) end = put_converted(to, row ? list[member].as_list()[column] : list[member]);
                to = put(end, ",");
                at = text::skip_all<number_bytes>(at);
            }
            if (row) to = put(put(to - 1, Notation::list.after), ",");
        }
        return to;
    }

    static std::uint32_t number_bytes(const char* at) noexcept {
        const text::Bytes bytes(at);
        return (bytes.within('-', 'E') | bytes.equal('+')).bits();
    }

    /// Null if it must be converted.
    IFCSTEP_ALWAYS_INLINE char* put_number(char* to, const char* token, Kind kind) {
        const bool is_real = kind == Kind::real;
        const std::size_t length =
            is_real ? part21::shortest_real_length(token) : part21::shortest_integer_length(token);
        if (length == 0) return nullptr;
        to = put_source(to, token, length);
        return is_real && token[length - 1] == '.' ? put(to, Notation::after_whole_real) : to;
    }

    IFCSTEP_NOINLINE char* put_any(char* to, const Value& value) { return put_value(to, value); }

    IFCSTEP_ALWAYS_INLINE char* put_value(char* to, const Value& value) {
        to = with_room(to);
        switch (value.kind()) {
            case Kind::null: return put(to, Notation::null);
            case Kind::list: return put_list(to, value.as_list());
            case Kind::typed: return put_typed(to, value);
            case Kind::instance: {
                const char* digits = Access::text(value) + 1;
                const std::size_t length = part21::shortest_digits_length(digits);
                if (length == 0) break;
                return put_source(to, digits, length, Notation::reference);
            }
            case Kind::integer:
            case Kind::real:
                if (char* end = put_number(to, Access::text(value), value.kind())) return end;
                break;
            case Kind::string: {
                const char* first = Access::text(value) + 1;
                const char* end = text::skip_all<unescaped>(first);
                if (*end != '\'' || end[1] == '\'' || end[1] < ' ') break;
                return put_source(to, first, static_cast<std::size_t>(end - first), Notation::string);
            }
            case Kind::enumeration: {
                const char* first = Access::text(value) + 1;
                const char* end = text::skip_capitals(first);
                if (*end != '.') break;
                return put_source(to, first, static_cast<std::size_t>(end - first), Notation::enumeration);
            }
            default: break;
        }
        return put_converted(to, value);
    }

    /// What stands for itself in a string, both in the file and in the notation.
    static std::uint32_t unescaped(const char* at) noexcept {
        return text::plain_text(at) & ~text::Bytes(at).equal(Notation::string.after.front()).bits();
    }

    IFCSTEP_ALWAYS_INLINE char* put_typed(char* to, const Value& typed) {
        const char* name = Access::cells(typed).text + Access::offset(typed);
        if (const char* end = text::skip_capitals(name); *end == '(') {
            to = put_source(to, name, static_cast<std::size_t>(end - name), Notation::type_name);
        } else {
            to = put_long(put(to, Notation::type_name.before), typed.as_typed().type_name);
            to = put(to, Notation::type_name.after);
        }
        return put(with_room(put_any(to, Access::inside(typed))), Notation::after_typed);
    }

    IFCSTEP_NOINLINE char* put_converted(char* to, const Value& value) {
        converted_.clear();
        Notation::append_token(converted_, value, buffer_);
        return put_long(to, converted_);
    }

    std::string& out_;
    char* to_;
    char* end_;
    std::size_t step_ = room_bytes;
    std::string converted_;
    std::string buffer_;
};

}  // namespace ifcstep::detail
