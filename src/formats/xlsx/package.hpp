#pragma once

// A workbook is a ZIP archive of parts, which find each other through relationships.

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "formats/zip/reader.hpp"

namespace ifcstep::formats {

/// Whether these bytes are an archive or an Office file, and so no CSV.
bool looks_like_workbook(std::string_view content) noexcept;

class Package {
public:
    struct Relationship {
        std::string id;
        /// The last word of its URI, which strict and transitional files share: `worksheet`.
        std::string type;
        /// In lower case, and with one spelling for one part.
        std::string part;
    };

    /// Both must outlive it. Throws a `ReadError` that says what to do for .xls, .ods and encrypted files.
    Package(std::string_view content, std::string_view file);

    /// Those of the package itself for an empty name.
    std::vector<Relationship> relationships_of(std::string_view part);
    /// Throws a `ReadError` if it is missing, or if the parts opened so far unpack to far more than is usual.
    std::unique_ptr<io::ByteSource> open(std::string_view part);
    /// These two are for messages.
    std::string_view file() const noexcept { return file_; }
    std::string path_of(std::string_view part) const;

    [[noreturn]] void fail(std::string cause, ErrorKind kind = ErrorKind::syntax) const;

private:
    const ZipMember* find(std::string_view part) const;

    std::string_view file_;
    ZipReader zip_;
    std::unordered_map<std::string, const ZipMember*> members_;
    std::unordered_set<const ZipMember*> opened_;
    std::uint64_t bytes_left_;
};

}  // namespace ifcstep::formats
