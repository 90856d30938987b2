#pragma once

#include <array>
#include <string_view>

namespace ifcstep::detail {

/// One of the three records that begin every header.
struct HeaderForm {
    std::string_view name;
    /// A letter for each field: `s` for a string, `l` for a list of strings.
    std::string_view fields;
};

inline constexpr HeaderForm file_description{"FILE_DESCRIPTION", "ls"};
inline constexpr HeaderForm file_name{"FILE_NAME", "ssllsss"};
inline constexpr HeaderForm file_schema{"FILE_SCHEMA", "l"};
inline constexpr std::array header_forms{file_description, file_name, file_schema};

/// Where a record of this name belongs in a header; all other records come last.
constexpr std::size_t header_rank(std::string_view name) noexcept {
    std::size_t rank = 0;
    while (rank < header_forms.size() && header_forms[rank].name != name) ++rank;
    return rank;
}

}  // namespace ifcstep::detail
