#pragma once

// The header's records, as ISO 10303-21 declares them. Reading, editing, normalizing and validating all go by this.

#include <array>
#include <span>
#include <string_view>

namespace ifcstep::detail {

/// A string, or one or more strings in parentheses.
struct HeaderField {
    enum class Shape { string, list, unique_list, set };

    std::string_view name;
    Shape shape = Shape::string;
    /// The most characters of a string; 0 for any number.
    std::size_t width = 0;
    bool is_optional = false;

    constexpr bool is_list() const noexcept { return shape != Shape::string; }
};

struct HeaderForm {
    std::string_view name;
    std::span<const HeaderField> fields;
};

namespace header_fields {

using enum HeaderField::Shape;

inline constexpr auto description =
    std::to_array<HeaderField>({{"description", list, 256}, {"implementation_level", string, 256}});
inline constexpr auto name = std::to_array<HeaderField>({
    {"name", string, 256},
    {"time_stamp", string, 256},
    {"author", list, 256},
    {"organization", list, 256},
    {"preprocessor_version", string, 256},
    {"originating_system", string, 256},
    {"authorization", string, 256},
});
inline constexpr auto schema = std::to_array<HeaderField>({{"schema_identifiers", unique_list, 1024}});
inline constexpr auto population = std::to_array<HeaderField>(
    {{"governing_schema", string, 1024}, {"determination_method"}, {"governed_sections", set, 0, true}});
inline constexpr auto context =
    std::to_array<HeaderField>({{"section", string, 0, true}, {"context_identifiers", list}});
inline constexpr auto language = std::to_array<HeaderField>({{"section", string, 0, true}, {"default_language"}});

}  // namespace header_fields

inline constexpr HeaderForm file_description{"FILE_DESCRIPTION", header_fields::description};
inline constexpr HeaderForm file_name{"FILE_NAME", header_fields::name};
inline constexpr HeaderForm file_schema{"FILE_SCHEMA", header_fields::schema};
/// The three that begin every header.
inline constexpr std::array header_forms{file_description, file_name, file_schema};
/// The fields of SCHEMA_POPULATION are no plain strings, and are not checked.
inline constexpr auto optional_header_forms = std::to_array<HeaderForm>({
    {"FILE_POPULATION", header_fields::population},
    {"SECTION_CONTEXT", header_fields::context},
    {"SECTION_LANGUAGE", header_fields::language},
    {"SCHEMA_POPULATION", {}},
});

/// Where a record of this name belongs in a header; all other records come last.
constexpr std::size_t header_rank(std::string_view name) noexcept {
    std::size_t rank = 0;
    while (rank < header_forms.size() && header_forms[rank].name != name) ++rank;
    return rank;
}

}  // namespace ifcstep::detail
