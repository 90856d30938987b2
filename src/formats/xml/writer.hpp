#pragma once

// XML 1.0 in UTF-8. It cannot hold U+FFFE, U+FFFF, or a control character other than tab and the line breaks. These
// and bytes that are not UTF-8 become U+FFFD; a caller that must lose nothing asks `fits_xml` first.

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace ifcstep::formats {

constexpr bool is_xml_character(char32_t code) noexcept {
    return code >= 0x20 ? code != 0xFFFE && code != 0xFFFF : code == '\t' || code == '\n' || code == '\r';
}

bool fits_xml(std::string_view text) noexcept;

/// Appends the content of an element, escaped so that it reads back the same.
void append_xml_text(std::string& out, std::string_view text);
/// The same for the value of an attribute, without its quotes.
void append_xml_attribute(std::string& out, std::string_view value);

enum class XmlLayout { compact, indented };

/// Appends XML to a string, which the caller may empty between calls to stream a long document. Names are written as
/// they are given, with their prefix; a namespace is declared as an attribute.
///
///     XmlWriter(out).declaration().begin("Topic").attribute("Guid", guid).element("Title", title).end();
class XmlWriter {
public:
    /// `indented` adds no blanks to an element once it has text.
    explicit XmlWriter(std::string& out, XmlLayout layout = XmlLayout::compact) noexcept : out_(out), layout_(layout) {}

    XmlWriter& declaration();
    XmlWriter& begin(std::string_view name);
    /// Only after `begin` or another attribute.
    XmlWriter& attribute(std::string_view name, std::string_view value);
    XmlWriter& text(std::string_view content);
    /// Ends the innermost element.
    XmlWriter& end();
    /// An element that has only this text.
    XmlWriter& element(std::string_view name, std::string_view content) { return begin(name).text(content).end(); }
    /// Ends the start tag, so that the caller can append content that is XML already.
    XmlWriter& begin_content();

private:
    struct OpenElement {
        std::size_t name_start = 0;
        bool has_text = false;
    };

    void break_line(std::size_t depth);

    std::string& out_;
    XmlLayout layout_;
    std::vector<OpenElement> open_;
    std::string open_names_;
    bool is_in_tag_ = false;
};

}  // namespace ifcstep::formats
