#include <ifcstep/json.hpp>

#include <cmath>

#include "base/text/ascii.hpp"
#include "base/text/unicode.hpp"
#include "part21/tokens/tokens.hpp"
#include "store/print/plain_integer.hpp"

namespace ifcstep {
namespace {

void append_json_list(std::string& out, const List& values) {
    out += '[';
    for (const Value value : values) {
        append_json(out, value);
        out += ',';
    }
    if (!values.empty()) out.pop_back();
    out += ']';
}

/// A name holds nothing that JSON would escape.
void append_json_part(std::string& out, std::string_view name, const List& values) {
    out.append(R"("type":")").append(name).append(R"(","args":)");
    append_json_list(out, values);
}

void append_json_character(std::string& out, char32_t code) {
    if (code == '"' || code == '\\') {
        out.append({'\\', static_cast<char>(code)});
    } else if (code < 0x20 || (code >= 0x7F && code < 0xA0)) {
        out += "\\u";
        text::append_hex(out, code, 4);
    } else {
        text::append_utf8(out, code);
    }
}

}  // namespace

void append_json(std::string& out, Instance instance) {
    out += R"({"id":)";
    detail::append_number(out, instance.id());
    out += ',';
    if (instance.is_complex()) {
        out += R"("parts":[)";
        for (const Part& part : instance.parts()) {
            out += '{';
            append_json_part(out, part.type_name, part.values);
            out += "},";
        }
        out.back() = ']';
    } else {
        append_json_part(out, instance.type_name(), instance.values());
    }
    out += '}';
}

void append_json(std::string& out, const Value& value) {
    std::string buffer;
    switch (value.kind()) {
        case Kind::null: out += "null"; return;
        case Kind::derived: out += R"({"derived":true})"; return;
        case Kind::integer: return detail::append_plain_integer(out, value);
        case Kind::real: return append_json_real(out, value.as_real());
        case Kind::string: return append_json_string(out, value.as_string(buffer));
        case Kind::list: return append_json_list(out, value.as_list());
        case Kind::enumeration: out.append(R"({"enum":")").append(value.as_enumeration()).append("\""); break;
        case Kind::binary: out.append(R"({"binary":")").append(value.as_binary()).append("\""); break;
        case Kind::external: out.append(R"({"external":")").append(text::plain_name(value.raw())).append("\""); break;
        case Kind::instance: detail::append_number(out.append(R"({"ref":)"), value.as_id()); break;
        case Kind::typed: {
            const Typed typed = value.as_typed();
            append_json(out.append(R"({"type":")").append(typed.type_name).append(R"(","value":)"), typed.value);
            break;
        }
    }
    out += '}';
}

void append_json_string(std::string& out, std::string_view text) {
    const auto is_special = [](char c) { return c < ' ' || c > '~' || c == '"' || c == '\\'; };
    out += '"';
    while (!text.empty()) {
        const auto plain = static_cast<std::size_t>(std::find_if(text.begin(), text.end(), is_special) - text.begin());
        out += text.substr(0, plain);
        text.remove_prefix(plain);
        if (!text.empty()) append_json_character(out, text::take_utf8(text).value_or(text::replacement_character));
    }
    out += '"';
}

void append_json_real(std::string& out, double real) {
    if (!std::isfinite(real)) {
        out.append(R"({"real":")").append(std::isnan(real) ? "nan" : real < 0 ? "-inf" : "inf").append("\"}");
        return;
    }
    const std::size_t start = out.size();
    detail::append_number(out, real);
    if (out.find_first_of(".e", start) == std::string::npos) out += ".0";
}

}  // namespace ifcstep
