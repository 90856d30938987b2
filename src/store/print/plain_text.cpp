#include <ifcstep/value.hpp>

#include "base/text/concat.hpp"
#include "formats/plain/lists.hpp"
#include "formats/plain/numbers.hpp"
#include "store/print/plain_integer.hpp"

namespace ifcstep {
namespace {

std::string_view word_for_item(std::string_view item) {
    if (item == "T") return "true";
    if (item == "F") return "false";
    return item == "U" ? "unknown" : item;
}

std::string plain_integer(const Value& integer) {
    std::string out;
    detail::append_plain_integer(out, integer);
    return out;
}

std::string plain_members(const List& members);

std::string plain_member(const Value& member) {
    if (member.unwrapped().is_null()) return "$";
    if (const std::optional<List> list = member.if_list()) return text::concat('(', plain_members(*list), ')');
    return member.unwrapped().is_string() ? ifc::quoted_if_needed(member.as_string()) : to_plain_text(member);
}

std::string plain_members(const List& members) {
    std::string out;
    for (const Value member : members) {
        if (!out.empty()) out += ", ";
        out += plain_member(member);
    }
    return out;
}

}  // namespace

std::string to_plain_text(const Value& value) {
    const Value inner = value.unwrapped();
    switch (inner.kind()) {
        case Kind::null: return "";
        case Kind::real: return ifc::shortest_text(inner.as_real());
        case Kind::string: return inner.as_string();
        case Kind::enumeration: return std::string(word_for_item(inner.as_enumeration()));
        case Kind::binary: return inner.as_binary();
        case Kind::list: return inner.as_list().empty() ? "()" : plain_members(inner.as_list());
        case Kind::instance: return text::concat('#', inner.as_id());
        case Kind::integer: return plain_integer(inner);
        default: return std::string(inner.raw());
    }
}

}  // namespace ifcstep
