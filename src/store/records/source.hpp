#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_set>
#include <vector>

#include "base/os/mapping.hpp"
#include "base/os/pages.hpp"
#include "base/text/encoding.hpp"
#include "store/records/record.hpp"

namespace ifcstep::detail {

/// Where the parts of a file lie in its text.
struct Layout {
    struct DataSection {
        const char* begin = nullptr;
        /// `DATA('name',('SCHEMA'));` as a record; nothing for a bare `DATA;`.
        Record parameters;
    };

    struct MissingMarker {
        const char* at = nullptr;
        /// Such as `ENDSEC;`.
        std::string_view text;
    };

    /// Where a new header record goes, and where a new instance.
    const char* header_end = nullptr;
    const char* data_end = nullptr;
    std::vector<DataSection> data_sections;
    /// The statements of the ANCHOR and REFERENCE sections.
    std::vector<std::string_view> anchors;
    std::vector<std::string_view> references;
    /// The `#12` that the statements of `references` define.
    std::unordered_set<Id> external_ids;
    /// What recovery skipped.
    std::vector<std::string_view> damage;
    /// Records that say again what an earlier one said.
    std::vector<Slot> repeats;
    /// The SIGNATURE sections, with their markers.
    std::vector<std::string_view> signatures;
    /// Bytes between statements that mean nothing, and markers that are one too many.
    std::vector<std::string_view> stray_bytes;
    std::vector<std::string_view> extra_markers;
    /// In file order.
    std::vector<MissingMarker> missing_markers;
};

/// What surrounded the text, so that it can be written back in the same way.
struct Wrapping {
    bool has_byte_order_mark = false;
    std::optional<text::WideEncoding> wide_encoding;
    /// The model's name within its archive.
    std::string member_name;
    /// The whole archive, but for the data of a model that is not compressed: `Source::buffer` has that already.
    std::string archive;
    std::size_t omitted_at = 0;
    std::size_t omitted_size = 0;
    /// The text was rewritten, so the archive holds another.
    bool is_archive_outdated = false;
};

/// A file as it was read. Nothing in it ever changes.
struct Source {
    /// Absolute, and empty for a text that came from no file.
    std::filesystem::path path;
    /// One of these two holds the file.
    os::Pages buffer;
    std::unique_ptr<os::Mapping> mapping;
    /// Within that, after any byte-order mark, and followed by `text::padding` NULs.
    std::string_view text;
    Wrapping wrapping;
    Layout layout;

    /// Call it after taking from the text what is to be saved. It throws if a mapped file has changed.
    void require_unchanged() const {
        if (mapping) mapping->file().require_unchanged();
    }
};

}  // namespace ifcstep::detail
