#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "formats/zip/member_bytes.hpp"
#include "formats/zip/writer.hpp"

namespace ifcstep::test {

/// Names and contents.
using ArchivedFiles = std::vector<std::pair<std::string, std::string>>;

inline formats::Deflated deflated(std::string_view content) {
    formats::Deflater deflater(1);
    deflater.write(content);
    return std::move(deflater).finish();
}

inline std::string archive_of(const ArchivedFiles& files) {
    std::string archive;
    const io::Sink sink = [&](std::string_view bytes) { archive += bytes; };
    formats::ZipWriter writer(sink);
    for (const auto& [name, content] : files) writer.add(name, deflated(content));
    writer.finish();
    return archive;
}

inline std::string content_of(const formats::ZipReader& zip, const formats::ZipMember& member) {
    formats::MemberBytes bytes(zip, member);
    std::string content(member.size, '\0');
    bytes.read(content.data(), content.size());
    return content;
}

inline ArchivedFiles files_in(std::string_view archive) {
    const formats::ZipReader zip(io::bytes_of_text(archive), "");
    ArchivedFiles files;
    for (const formats::ZipMember& member : zip.members()) files.emplace_back(member.name(), content_of(zip, member));
    return files;
}

}  // namespace ifcstep::test
