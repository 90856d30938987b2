#pragma once

// The records at the end of an archive, which say where its central directory is.

#include <cstdint>
#include <optional>
#include <string>

#include "base/byte_source.hpp"

namespace ifcstep::formats {

struct EndRecord {
    std::uint64_t members = 0;
    std::uint64_t directory_size = 0;
    /// From the start of the file.
    std::uint64_t directory_offset = 0;
    /// Bytes that were put in front of the archive, and that its members' offsets do not count.
    std::uint64_t prefix_size = 0;
    bool is_split = false;
    std::string comment;
    /// Whatever follows the comment.
    std::string trailer;
};

/// The last end record that has a directory before it.
std::optional<EndRecord> find_end_record(const io::ByteSource& archive);

/// With the Zip64 records in front, where they are needed.
std::string print_end_record(const EndRecord& end);

}  // namespace ifcstep::formats
