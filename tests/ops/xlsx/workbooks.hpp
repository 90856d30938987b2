#pragma once

#include <ifcstep/table.hpp>

#include <map>
#include <sstream>
#include <string>
#include <string_view>

#include "base/text/concat.hpp"
#include "formats/zip/member_bytes.hpp"
#include "formats/zip/writer.hpp"
#include "support/models.hpp"

namespace ifcstep::test {

/// A workbook's parts by their names.
using Parts = std::map<std::string, std::string>;

inline std::string packed(const Parts& parts) {
    std::string bytes;
    const io::Sink sink = [&](std::string_view piece) { bytes += piece; };
    formats::ZipWriter zip(sink);
    for (const auto& [name, content] : parts) zip.add(name, formats::deflated(content));
    zip.finish();
    return bytes;
}

inline Parts unpacked(std::string_view bytes) {
    const formats::ZipReader zip(io::bytes_of_text(bytes), "");
    Parts parts;
    for (const formats::ZipMember& member : zip.members()) {
        std::string& content = parts[member.name()];
        content.resize(member.size);
        formats::MemberBytes(zip, member).read(content.data(), content.size());
    }
    return parts;
}

inline std::string to_xlsx(std::span<const Instance> objects, TableOptions options = {}) {
    std::ostringstream out;
    options.format = TableFormat::xlsx;
    write_table(out, objects, options);
    return out.str();
}

inline const std::string first_sheet = "xl/worksheets/sheet1.xml";

inline std::string replaced(std::string whole, std::string_view part, std::string_view by) {
    const std::size_t position = whole.find(part);
    REQUIRE_MESSAGE(position != std::string::npos, std::string(part));
    return whole.replace(position, part.size(), by);
}

}  // namespace ifcstep::test
