#pragma once

// A small XML document, whole in memory.

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/xml/reader.hpp"

namespace ifcstep::formats {

struct XmlAttribute {
    std::string space;
    std::string name;
    std::string value;
};

struct XmlElement {
    /// The namespace's URI.
    std::string space;
    /// Without a prefix.
    std::string name;
    std::vector<XmlAttribute> attributes;
    std::vector<XmlElement> children;
    /// All text directly within it, with its blanks.
    std::string text;
    /// Of the start tag.
    XmlPlace place;

    /// The value of the attribute that has this name and no namespace.
    std::optional<std::string_view> attribute(std::string_view local_name) const noexcept;
    /// The first child of this name in any namespace, or null.
    const XmlElement* child(std::string_view local_name) const noexcept;
};

struct XmlTreeLimits {
    std::uint64_t bytes = std::uint64_t{64} << 20U;
    /// Elements and attributes together.
    std::size_t nodes = 1'000'000;
};

/// The root element. Throws as `XmlReader` does with its usual limits, and also past `limits`.
XmlElement read_xml_tree(io::ByteSource& source, std::string_view file, const XmlTreeLimits& limits = {});

}  // namespace ifcstep::formats
