#include "formats/html/writer.hpp"

#include "base/text/ascii.hpp"

namespace ifcstep::formats {

HtmlWriter::HtmlWriter(std::string& out, std::string_view title, std::string_view style) : out_(out), xml_(out) {
    out_ += "<!DOCTYPE html>\n";
    xml_.begin("html").attribute("lang", "en").begin("head");
    xml_.begin("meta").attribute("charset", "utf-8").end().text("\n");
    xml_.begin("meta").attribute("http-equiv", "Content-Security-Policy");
    xml_.attribute("content", "default-src 'none'; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'");
    xml_.end().text("\n");
    xml_.begin("meta").attribute("name", "viewport").attribute("content", "width=device-width, initial-scale=1").end();
    begin("title").text(title).end_line();
    xml_.begin("style").begin_content();
    out_ += style;
    end().end_line().begin("body");
}

HtmlWriter& HtmlWriter::begin(std::string_view tag, std::string_view css_class) {
    xml_.begin(tag);
    return css_class.empty() ? *this : attribute("class", css_class);
}

HtmlWriter& HtmlWriter::attribute(std::string_view name, std::string_view value) {
    xml_.attribute(name, value);
    return *this;
}

HtmlWriter& HtmlWriter::text(std::string_view content) {
    xml_.text(content);
    return *this;
}

HtmlWriter& HtmlWriter::end() {
    // To a browser, <td/> is only a start tag.
    xml_.begin_content().end();
    return *this;
}

HtmlWriter& HtmlWriter::address(std::string_view url) {
    if (!text::starts_ignoring_case(url, "https://") && !text::starts_ignoring_case(url, "http://")) return text(url);
    return begin("a").attribute("href", url).attribute("rel", "noopener noreferrer").text(url).end();
}

void HtmlWriter::finish() {
    end().end();
    out_ += '\n';
}

}  // namespace ifcstep::formats
