#include "formats/xml/reader.hpp"

#include <expat.h>

#include <algorithm>
#include <exception>
#include <new>
#include <utility>

#include "base/text/concat.hpp"
#include "base/text/encoding.hpp"
#include "base/text/lines.hpp"
#include "base/text/unicode.hpp"
#include "base/text/words.hpp"

namespace ifcstep::formats {
namespace {

constexpr std::size_t xml_piece_bytes = std::size_t{64} << 10U;
/// Expat counts its buffer in an `int`, and the buffer may hold twice a token.
constexpr std::size_t most_xml_token_bytes = std::size_t{256} << 20U;
/// Each name in a namespace repeats its URI.
constexpr std::size_t most_namespace_bytes = 1024;

/// The encoding that the first bytes prove, whatever the declaration says. Programs that write to a string declare
/// UTF-16, and then save it as UTF-8.
const char* evident_encoding(std::string_view start) {
    if (text::detect_wide_encoding(start)) return "UTF-16";
    if (start.starts_with(text::utf8_bom)) return "UTF-8";
    const std::string declaration = text::to_lower(start.substr(0, start.find('>')));
    const auto names = [&](std::string_view name) { return declaration.find(name) != std::string::npos; };
    return declaration.starts_with("<?xml") && (names("utf-16") || names("utf8")) ? "UTF-8" : nullptr;
}

int XMLCALL describe_code_page(void* /*unused*/, const XML_Char* name, XML_Encoding* encoding) {
    const auto is = [&](std::string_view other) { return text::equals_ignoring_case(name, other); };
    const std::string_view whole = name;
    const int part = text::starts_ignoring_case(whole, "ISO-8859-") ? text::as_number<int>(whole.substr(9)).value_or(0)
                     : is("latin1") || is("latin-1")                ? 1
                                                                    : 0;
    const bool is_iso = part >= 1 && part <= 9;
    if (!is_iso && !is("windows-1252") && !is("cp1252")) return XML_STATUS_ERROR;
    for (int index = 0; index < 256; ++index) {
        const auto byte = static_cast<unsigned char>(index);
        const char32_t code = is_iso ? text::from_iso_8859(part, byte) : text::from_windows_1252(byte);
        encoding->map[index] = code == text::replacement_character ? -1 : static_cast<int>(code);
    }
    return XML_STATUS_OK;
}

}  // namespace

class XmlReader::Parser {
public:
    Parser(io::ByteSource& source, std::string_view file, const XmlLimits& limits)
        : source_(source),
          file_(file),
          most_depth_(limits.depth),
          most_bytes_(std::min(limits.token_bytes, most_xml_token_bytes)),
          expat_(XML_ParserCreateNS(evident_encoding(source.peek(100)), XmlTag::separator), XML_ParserFree) {
        if (!expat_) throw std::bad_alloc();
        XML_SetUserData(expat_.get(), this);
        XML_SetElementHandler(expat_.get(), on_start, on_end);
        XML_SetCharacterDataHandler(expat_.get(), on_characters);
        XML_SetStartNamespaceDeclHandler(expat_.get(), on_namespace);
        XML_SetStartDoctypeDeclHandler(expat_.get(), on_doctype);
        XML_SetUnknownEncodingHandler(expat_.get(), describe_code_page, nullptr);
    }

    bool read_some(XmlHandler& handler) {
        if (is_over_) return false;
        handler_ = &handler;
        // Expat scans an unfinished token again with each piece, so the pieces grow with it.
        const std::size_t wanted = std::max(xml_piece_bytes, unfinished_bytes_);
        auto* const buffer = static_cast<char*>(XML_GetBuffer(expat_.get(), static_cast<int>(wanted)));
        if (buffer == nullptr) throw std::bad_alloc();
        const std::size_t count = source_.read(buffer, wanted);
        bytes_read_ += count;
        is_over_ = count < wanted;
        if (XML_ParseBuffer(expat_.get(), static_cast<int>(count), is_over_ ? 1 : 0) != XML_STATUS_OK) {
            is_over_ = true;
            if (thrown_) std::rethrow_exception(thrown_);
            fail_on_damage();
        }
        // Expat's index has only 32 bits on some systems.
        const XML_Index parsed = XML_GetCurrentByteIndex(expat_.get());
        unfinished_bytes_ = parsed == -1 ? unfinished_bytes_ + count
                                         : static_cast<std::uint32_t>(bytes_read_ - static_cast<std::uint64_t>(parsed));
        if (!is_over_) limit_size(unfinished_bytes_, "tag or comment");
        return !is_over_;
    }

    std::uint64_t bytes_read() const noexcept { return bytes_read_; }

    XmlPlace place() const noexcept {
        return {XML_GetCurrentLineNumber(expat_.get()), std::uint64_t{XML_GetCurrentColumnNumber(expat_.get())} + 1};
    }

    Diagnostic diagnostic(Severity severity, std::string_view rule, std::string message) const {
        Diagnostic made{.severity = severity, .rule = std::string(rule), .message = std::move(message), .file = file_};
        int offset = 0;
        int size = 0;
        if (const char* const context = XML_GetInputContext(expat_.get(), &offset, &size)) {
            const std::string_view around(context, static_cast<std::size_t>(size));
            // NUL bytes mean UTF-16, which would show as escapes.
            if (offset <= size && around.substr(0, 4).find('\0') == std::string_view::npos) {
                text::LineCounter().place(made, around, static_cast<std::size_t>(offset));
            }
        }
        const XmlPlace here = place();
        made.line = here.line;
        made.column = here.column;
        return made;
    }

private:
    /// No exception may pass through Expat, which is C. It may also call again after it was told to stop.
    template <class Step>
    static void guarded(void* parser, const Step& step) noexcept {
        Parser& self = *static_cast<Parser*>(parser);
        if (self.thrown_) return;
        try {
            step(self);
        } catch (...) {
            self.thrown_ = std::current_exception();
            XML_StopParser(self.expat_.get(), XML_FALSE);
        }
    }

    static void XMLCALL on_start(void* parser, const XML_Char* name, const XML_Char** attributes) {
        guarded(parser, [&](Parser& self) {
            self.pass_text_on();
            if (++self.depth_ > self.most_depth_) {
                self.fail(ErrorKind::limit, text::concat("elements are nested more than ", self.most_depth_, " deep"));
            }
            self.limit_size(static_cast<std::size_t>(XML_GetCurrentByteCount(self.expat_.get())), "tag");
            self.handler_->start(XmlTag(name, attributes));
        });
    }

    static void XMLCALL on_end(void* parser, const XML_Char* /*name*/) {
        guarded(parser, [](Parser& self) {
            self.pass_text_on();
            --self.depth_;
            self.handler_->end();
        });
    }

    static void XMLCALL on_characters(void* parser, const XML_Char* characters, int count) {
        guarded(parser, [&](Parser& self) {
            self.limit_size(self.text_.size() + static_cast<std::size_t>(count), "text");
            self.text_.append(characters, static_cast<std::size_t>(count));
        });
    }

    static void XMLCALL on_namespace(void* parser, const XML_Char* /*prefix*/, const XML_Char* uri) {
        guarded(parser, [&](const Parser& self) {
            if (uri == nullptr || std::strlen(uri) <= most_namespace_bytes) return;
            self.fail(ErrorKind::limit, text::concat("a namespace is longer than ", most_namespace_bytes, " bytes"));
        });
    }

    static void XMLCALL on_doctype(void* parser, const XML_Char*, const XML_Char*, const XML_Char*, int) {
        guarded(parser, [](const Parser& self) {
            self.fail(ErrorKind::syntax, "a DOCTYPE is not allowed, since it could define entities; remove it");
        });
    }

    void pass_text_on() {
        if (text_.empty()) return;
        handler_->text(text_);
        text_.clear();
    }

    void limit_size(std::size_t bytes, const char* what) const {
        if (bytes <= most_bytes_) return;
        fail(ErrorKind::limit, text::concat("this ", what, " is longer than ", most_bytes_, " bytes"));
    }

    [[noreturn]] void fail(ErrorKind kind, std::string message) const {
        throw ReadError(kind, diagnostic(Severity::error, "xml", std::move(message)));
    }

    [[noreturn]] void fail_on_damage() const {
        const XML_Error code = XML_GetErrorCode(expat_.get());
        if (code == XML_ERROR_NO_MEMORY) throw std::bad_alloc();
        fail(ErrorKind::syntax, cause_of(code));
    }

    std::string cause_of(XML_Error code) const {
        const std::string named = depth_ > 0 ? handler_->open_element() : "";
        const std::string open = named.empty() ? "the open element" : named;
        switch (code) {
            case XML_ERROR_NO_ELEMENTS:
                return depth_ == 0 ? "this is not XML: it has no element" : "the file ends before the end of " + open;
            case XML_ERROR_SYNTAX: return "this is not XML: a tag was expected";
            case XML_ERROR_TAG_MISMATCH: return "this end tag does not match " + open;
            case XML_ERROR_UNCLOSED_TOKEN: return "this tag or comment is never closed";
            case XML_ERROR_INVALID_TOKEN:
                return "XML does not allow this character here; look for a bare & or <, a missing quote or a wrong "
                       "encoding";
            case XML_ERROR_UNDEFINED_ENTITY: return "this entity is unknown; XML has &amp; &lt; &gt; &quot; and &apos;";
            case XML_ERROR_UNBOUND_PREFIX: return "a prefix in this tag has no xmlns declaration";
            case XML_ERROR_DUPLICATE_ATTRIBUTE: return "the tag has this attribute twice";
            case XML_ERROR_JUNK_AFTER_DOC_ELEMENT: return "something follows the end of the root element";
            case XML_ERROR_MISPLACED_XML_PI: return "nothing may come before the XML declaration";
            case XML_ERROR_UNKNOWN_ENCODING: return "this encoding is not supported; save the file as UTF-8";
            default: return text::concat("the XML is damaged: ", XML_ErrorString(code));
        }
    }

    io::ByteSource& source_;
    std::string file_;
    std::size_t most_depth_;
    std::size_t most_bytes_;
    std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> expat_;
    XmlHandler* handler_ = nullptr;
    std::string text_;
    std::size_t depth_ = 0;
    std::size_t unfinished_bytes_ = 0;
    std::uint64_t bytes_read_ = 0;
    bool is_over_ = false;
    std::exception_ptr thrown_;
};

XmlReader::XmlReader(io::ByteSource& source, std::string_view file, const XmlLimits& limits)
    : parser_(std::make_unique<Parser>(source, file, limits)) {}

XmlReader::~XmlReader() = default;

bool XmlReader::read_some(XmlHandler& handler) { return parser_->read_some(handler); }

void XmlReader::read_all(XmlHandler& handler) {
    while (read_some(handler)) {
    }
}

std::uint64_t XmlReader::bytes_read() const noexcept { return parser_->bytes_read(); }

XmlPlace XmlReader::place() const noexcept { return parser_->place(); }

Diagnostic XmlReader::diagnostic(Severity severity, std::string_view rule, std::string message) const {
    return parser_->diagnostic(severity, rule, std::move(message));
}

}  // namespace ifcstep::formats
