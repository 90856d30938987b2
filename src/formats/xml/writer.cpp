#include "formats/xml/writer.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "base/text/unicode.hpp"

namespace ifcstep::formats {
namespace {

constexpr std::array is_plain_in_xml = [] {
    std::array<bool, 256> table{};
    for (std::size_t code = ' '; code <= '~'; ++code) table[code] = true;
    for (const char c : {'<', '>', '&', '"'}) table[static_cast<unsigned char>(c)] = false;
    return table;
}();

/// Empty if the character stands for itself. A parser would turn CR into LF, and in an attribute all three blanks
/// into spaces.
std::string_view xml_reference(char32_t code, bool is_in_attribute) noexcept {
    switch (code) {
        case '<': return "&lt;";
        case '>': return "&gt;";
        case '&': return "&amp;";
        case '\r': return "&#13;";
        case '"': return is_in_attribute ? "&quot;" : "";
        case '\n': return is_in_attribute ? "&#10;" : "";
        case '\t': return is_in_attribute ? "&#9;" : "";
        default: return "";
    }
}

void append_xml_escaped(std::string& out, std::string_view text, bool is_in_attribute) {
    const auto is_special = [](char c) { return !is_plain_in_xml[static_cast<unsigned char>(c)]; };
    while (!text.empty()) {
        const auto plain = static_cast<std::size_t>(std::find_if(text.begin(), text.end(), is_special) - text.begin());
        out += text.substr(0, plain);
        text.remove_prefix(plain);
        if (text.empty()) break;
        const char32_t code = text::take_utf8(text).value_or(text::replacement_character);
        if (const std::string_view reference = xml_reference(code, is_in_attribute); !reference.empty()) {
            out += reference;
        } else {
            text::append_utf8(out, is_xml_character(code) ? code : text::replacement_character);
        }
    }
}

}  // namespace

bool fits_xml(std::string_view text) noexcept {
    while (!text.empty()) {
        if (!is_xml_character(text::take_utf8(text).value_or(0))) return false;
    }
    return true;
}

void append_xml_text(std::string& out, std::string_view text) { append_xml_escaped(out, text, false); }

void append_xml_attribute(std::string& out, std::string_view value) { append_xml_escaped(out, value, true); }

XmlWriter& XmlWriter::declaration() {
    out_ += "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n";
    return *this;
}

XmlWriter& XmlWriter::begin(std::string_view name) {
    begin_content();
    const bool is_within_text = !open_.empty() && open_.back().has_text;
    if (!open_.empty() && !is_within_text) break_line(open_.size());
    open_.push_back({open_names_.size(), is_within_text});
    open_names_ += name;
    out_ += '<';
    out_ += name;
    is_in_tag_ = true;
    return *this;
}

XmlWriter& XmlWriter::attribute(std::string_view name, std::string_view value) {
    out_ += ' ';
    out_ += name;
    out_ += "=\"";
    append_xml_attribute(out_, value);
    out_ += '"';
    return *this;
}

XmlWriter& XmlWriter::text(std::string_view content) {
    if (content.empty()) return *this;
    begin_content();
    open_.back().has_text = true;
    append_xml_text(out_, content);
    return *this;
}

XmlWriter& XmlWriter::end() {
    const OpenElement element = open_.back();
    open_.pop_back();
    if (std::exchange(is_in_tag_, false)) {
        out_ += "/>";
    } else {
        if (!element.has_text) break_line(open_.size());
        out_.append("</").append(open_names_, element.name_start) += '>';
    }
    open_names_.resize(element.name_start);
    if (open_.empty()) break_line(0);
    return *this;
}

XmlWriter& XmlWriter::begin_content() {
    if (std::exchange(is_in_tag_, false)) out_ += '>';
    return *this;
}

void XmlWriter::break_line(std::size_t depth) {
    if (layout_ == XmlLayout::indented) out_.append(1, '\n').append(2 * depth, ' ');
}

}  // namespace ifcstep::formats
