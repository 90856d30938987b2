#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <unordered_map>
#include <unordered_set>

namespace ifcstep::anonymizing {

/// What a place in a record holds. That decides what becomes of a value there, and how it is counted.
enum class Field : std::uint8_t {
    // These always go.
    person,
    organization,
    address,
    project,  ///< What the project, a site or a building is called.
    remark,   ///< Other text about people.
    link,
    place,
    direction,  ///< A part of the position for which 1 says nothing, where 0 does for `place`.
    time,
    image,
    unknown,  ///< Nothing tells what it holds.

    // These lose only what is personal in them, unless all text goes.
    free_text,
    name,          ///< Of a set or a property, which may be the standard's.
    term,          ///< The standard's own words have a meaning here.
    value,         ///< Of a property, whose name may say that it is personal.
    item,          ///< The same where it must stay a member of its enumeration.
    coordinate,    ///< A value of a property that may lie at map coordinates.
    planned_time,  ///< Of a schedule or a time series.
    code,          ///< Of a currency.
    image_format,
    image_file,
    description,  ///< In the header.
    global_id,

    fixed,
};

inline constexpr std::size_t field_count = static_cast<std::size_t>(Field::fixed) + 1;

constexpr bool is_personal(Field field) noexcept { return field < Field::free_text; }

/// Lets a table of strings be searched with a view.
struct TextHash {
    using is_transparent = void;
    // Were it noexcept, libstdc++ would not store the hashes, and hash a bucket's members on each search.
    std::size_t operator()(std::string_view text) const { return std::hash<std::string_view>()(text); }
};
template <class Mapped>
using TextMap = std::unordered_map<std::string, Mapped, TextHash, std::equal_to<>>;
using TextSet = std::unordered_set<std::string, TextHash, std::equal_to<>>;

/// Some bytes of a text, and what is to stand there.
struct Substitution {
    std::size_t begin = 0;
    std::size_t end = 0;
    std::string text;
};

}  // namespace ifcstep::anonymizing
