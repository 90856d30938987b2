#pragma once

// The tagged fields at the end of a header: Zip64 values, exact times, Unicode names and much else.

#include <chrono>
#include <cstdint>
#include <string>
#include <string_view>

#include "formats/zip/headers.hpp"

namespace ifcstep::formats {

struct MemberExtent {
    std::uint64_t size = 0;
    std::uint64_t compressed_size = 0;
    /// Of the local header.
    std::uint64_t offset = 0;
};

/// From the header's own fields or its Zip64 field.
MemberExtent extent_of(const CentralHeader& header);

/// These use a Zip64 field where they must. `set_sizes` is for a header that has none yet.
void set_sizes(LocalHeader& header, std::uint64_t size, std::uint64_t compressed_size);
void set_offset(CentralHeader& header, std::uint64_t offset);

/// The extra fields of a member whose content is replaced at the time `now`. Sizes, digests and signatures are left
/// out, and times of modification are set.
std::string extra_for_new_content(std::string_view extra, std::chrono::sys_seconds now);

}  // namespace ifcstep::formats
