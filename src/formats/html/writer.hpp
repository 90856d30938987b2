#pragma once

#include <string>
#include <string_view>

#include "formats/xml/writer.hpp"

namespace ifcstep::formats {

/// Appends a page that stands alone: its policy lets the browser load nothing and run nothing. All text and all values
/// of attributes are escaped. The caller may empty the string between calls.
class HtmlWriter {
public:
    /// Writes up to the start of the body. `style` is the program's own, and is not escaped.
    HtmlWriter(std::string& out, std::string_view title, std::string_view style);

    HtmlWriter& begin(std::string_view tag, std::string_view css_class = {});
    /// Only after `begin` or another attribute.
    HtmlWriter& attribute(std::string_view name, std::string_view value);
    HtmlWriter& text(std::string_view content);
    HtmlWriter& end();
    /// The same, followed by a line break in the source.
    HtmlWriter& end_line() { return end().text("\n"); }
    HtmlWriter& element(std::string_view tag, std::string_view content, std::string_view css_class = {}) {
        return begin(tag, css_class).text(content).end();
    }
    /// Shows an address. It is a link only if it is one of the web.
    HtmlWriter& address(std::string_view url);

    void finish();

private:
    std::string& out_;
    XmlWriter xml_;
};

}  // namespace ifcstep::formats
