#pragma once

// XML as a stream of events. Nothing but the document is opened, and a DOCTYPE is refused, so there are no entities.

#include <ifcstep/diagnostic.hpp>

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "base/byte_source.hpp"

namespace ifcstep::formats {

struct XmlLimits {
    /// Of elements within each other.
    std::size_t depth = 256;
    /// Of a tag with its attributes, and of the text between two tags. At most 256 MiB.
    std::size_t token_bytes = std::size_t{16} << 20U;
};

/// From 1. The column counts characters.
struct XmlPlace {
    std::uint64_t line = 0;
    std::uint64_t column = 0;
};

struct XmlName {
    /// The namespace's URI. An attribute without a prefix has none.
    std::string_view space;
    std::string_view local;
};

/// A start tag, without its declarations of namespaces. It and its texts last only as long as the call.
class XmlTag {
public:
    /// Stands between a namespace and a local name in what the parser gives.
    static constexpr char separator = '\1';

    XmlTag(const char* name, const char* const* attributes) noexcept : name_(split(name)), attributes_(attributes) {
        while (attributes[2 * count_] != nullptr) ++count_;
    }

    const XmlName& name() const noexcept { return name_; }
    std::size_t attribute_count() const noexcept { return count_; }
    XmlName attribute_name(std::size_t index) const noexcept { return split(attributes_[2 * index]); }
    std::string_view attribute_value(std::size_t index) const noexcept { return attributes_[2 * index + 1]; }
    /// The value of the attribute that has this name and no namespace.
    std::optional<std::string_view> attribute(const char* name) const noexcept {
        for (std::size_t index = 0; index < count_; ++index) {
            if (std::strcmp(attributes_[2 * index], name) == 0) return attribute_value(index);
        }
        return std::nullopt;
    }

private:
    static XmlName split(const char* name) noexcept {
        const char* const end = std::strchr(name, separator);
        return end == nullptr ? XmlName{{}, name} : XmlName{{name, end}, end + 1};
    }

    XmlName name_;
    const char* const* attributes_;
    std::size_t count_ = 0;
};

/// Is told of a document's parts, in UTF-8. What it throws ends the reading, and reaches the caller.
class XmlHandler {
public:
    virtual ~XmlHandler() = default;

    virtual void start(const XmlTag& tag) = 0;
    /// All that stands between two tags, in one piece and never empty. Blanks are kept.
    virtual void text(std::string_view /*content*/) {}
    virtual void end() = 0;
    /// Names the innermost open element, for the message about a wrong or missing end tag.
    virtual std::string open_element() const { return {}; }
};

/// Reads UTF-8, UTF-16, ISO 8859-1 to -9 and Windows-1252, in time linear in the document. Damage throws a
/// `ReadError` of kind `syntax` and rule `xml`, and a passed limit one of kind `limit`.
class XmlReader {
public:
    /// `source` must outlive it. `file` is for messages.
    XmlReader(io::ByteSource& source, std::string_view file, const XmlLimits& limits = {});
    ~XmlReader();

    /// Reads on for about 64 KiB, or to the end of a longer tag; false once the document is over.
    bool read_some(XmlHandler& handler);
    void read_all(XmlHandler& handler);
    /// How much of the source has been taken.
    std::uint64_t bytes_read() const noexcept;

    /// Of the tag that the handler is being told of; for a text, of the tag after it.
    XmlPlace place() const noexcept;
    /// A diagnostic at that place, with the line around it.
    Diagnostic diagnostic(Severity severity, std::string_view rule, std::string message) const;

private:
    class Parser;
    std::unique_ptr<Parser> parser_;
};

}  // namespace ifcstep::formats
