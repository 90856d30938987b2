#include <doctest/doctest.h>

#include <stdexcept>
#include <string>

#include "base/text/encoding.hpp"
#include "formats/xml/tree.hpp"
#include "formats/xml/writer.hpp"

using namespace ifcstep;
using namespace ifcstep::formats;

namespace {

XmlElement xml_tree(std::string_view xml, const XmlTreeLimits& limits = {}) {
    return read_xml_tree(*io::bytes_of_text(xml), "a.xml", limits);
}

struct XmlEvents final : XmlHandler {
    void start(const XmlTag& tag) override {
        if (tag.name().local == "bad") throw std::logic_error("from the handler");
        seen.append("<").append(tag.name().local).append(tag.attribute("a").value_or(""));
    }
    void text(std::string_view content) override { seen.append("[").append(content).append("]"); }
    void end() override { seen += '>'; }

    std::string seen;
};

std::string xml_events(std::string_view xml, const XmlLimits& limits = {}) {
    XmlEvents events;
    XmlReader(*io::bytes_of_text(xml), "a.xml", limits).read_all(events);
    return events.seen;
}

}  // namespace

TEST_CASE("an XML tree has namespaces, attributes, texts and places") {
    const XmlElement root =
        xml_tree("<r xmlns='urn:a' xmlns:p='urn:p' p:k='1' k='2'>\n \u00E9<p:c>x &amp; y</p:c></r>");
    CHECK(root.space == "urn:a");
    CHECK(root.attribute("k") == "2");
    CHECK(root.attributes.at(0).space == "urn:p");
    CHECK(root.text == "\n \u00E9");
    CHECK(root.child("d") == nullptr);
    const XmlElement& child = root.children.at(0);
    CHECK(&child == root.child("c"));
    CHECK(child.space == "urn:p");
    CHECK(child.text == "x & y");
    CHECK(child.place.line == 2);
    CHECK(child.place.column == 3);
}

TEST_CASE("XML text comes in one piece") {
    CHECK(xml_events("<r a='1'>a<!-- -->\r\n<![CDATA[<]]>&#65;<c/></r>") == "<r1[a\n<A]<c>>");
    const std::string long_text(300'000, 'x');
    CHECK(xml_events("<r a='" + long_text + "'>" + long_text + "</r>") == "<r" + long_text + '[' + long_text + "]>");
}

TEST_CASE("XML is read in the usual encodings, even where the declaration is plainly wrong") {
    const auto declared = [](const std::string& encoding, const std::string& content) {
        return "<?xml version='1.0' encoding='" + encoding + "'?><r>" + content + "</r>";
    };
    CHECK(xml_tree(declared("Windows-1252", "\x80")).text == "\u20AC");
    CHECK(xml_tree(declared("ISO-8859-1", "\xE9")).text == "\u00E9");
    CHECK(xml_tree(declared("iso-8859-2", "\xA3")).text == "\u0141");
    CHECK(xml_tree(declared("utf-16", "\u00E9")).text == "\u00E9");
    CHECK(xml_tree("\uFEFF" + declared("ISO-8859-1", "\u00E9")).text == "\u00E9");
    for (const std::endian order : {std::endian::little, std::endian::big}) {
        for (const char* mark : {"", "\uFEFF"}) {
            std::string wide;
            text::append_as_wide(wide, mark + declared("UTF-8", "\u00E9"), {2, order});
            CHECK(xml_tree(wide).text == "\u00E9");
        }
    }
    CHECK_THROWS_WITH(xml_tree(declared("EBCDIC", "")), doctest::Contains("save the file as UTF-8"));
}

TEST_CASE("damaged XML gets its place and cause") {
    CHECK_THROWS_WITH(xml_tree("<r>\n<a>\n</r>"), "a.xml:3:3: error: this end tag does not match <a> of line 2");
    CHECK_THROWS_WITH(xml_tree("<r><a/>"), "a.xml:1:8: error: the file ends before the end of <r> of line 1");
    CHECK_THROWS_WITH(xml_tree(""), doctest::Contains("not XML"));
    CHECK_THROWS_WITH(xml_tree("<!DOCTYPE r [<!ENTITY e 'x'>]><r>&e;</r>"), doctest::Contains("DOCTYPE"));
    CHECK_THROWS_AS(xml_events("<r><bad/><bad/></r>"), std::logic_error);
    try {
        xml_tree("<r>\n<a>fish & chips</a></r>");
        FAIL("it was read");
    } catch (const ReadError& error) {
        CHECK(error.diagnostic().excerpt == "<a>fish & chips</a></r>");
        CHECK(error.diagnostic().caret == 9);
    }
}

TEST_CASE("XML past a limit is refused") {
    const XmlLimits small{.depth = 2, .token_bytes = 10};
    CHECK(xml_events("<a><b>0123456789</b></a>", small) == "<a<b[0123456789]>>");
    CHECK_THROWS_WITH(xml_events("<a><b><c/></b></a>", small), doctest::Contains("more than 2 deep"));
    CHECK_THROWS_WITH(xml_events("<a>01234\n56789</a>", small), doctest::Contains("text is longer than 10"));
    CHECK_THROWS_WITH(xml_events("<a b='0123456789'/>", small), doctest::Contains("tag is longer than 10"));
    CHECK_THROWS_WITH(xml_events("<a><!--" + std::string(100'000, ' '), small), doctest::Contains("longer than 10"));
    CHECK_THROWS_WITH(xml_events("<a xmlns='" + std::string(2000, 'u') + "'/>"), doctest::Contains("namespace"));
    CHECK_THROWS_WITH(xml_tree("<a b=''><c/></a>", {.nodes = 2}), doctest::Contains("more than 2 elements"));
    CHECK_THROWS_WITH(xml_tree("<a></a>", {.bytes = 6}), doctest::Contains("more than 6 bytes"));
}

TEST_CASE("written XML reads back the same") {
    const std::string odd = " <a> & \"b\" 'c' ]]> \t\r\n\u00E9\U0001F600 ";
    std::string out;
    XmlWriter(out).declaration().begin("r").attribute("k", odd).element("t", odd).end();
    const XmlElement root = xml_tree(out);
    CHECK(root.attribute("k") == odd);
    CHECK(root.children.at(0).text == odd);
    CHECK(fits_xml(odd));

    out.clear();
    XmlWriter(out, XmlLayout::indented).begin("r").begin("a").element("b", "x").element("c", "").end().end();
    CHECK(out == "<r>\n  <a>\n    <b>x</b>\n    <c/>\n  </a>\n</r>\n");
}

TEST_CASE("what XML cannot hold is replaced") {
    for (const char* odd : {"\x01", "\xFF", "\xEF\xBF\xBF"}) {
        CHECK_FALSE(fits_xml(odd));
        std::string out;
        append_xml_text(out, odd);
        CHECK(out == "\uFFFD");
    }
}
