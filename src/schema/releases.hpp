#pragma once

#include <array>
#include <optional>
#include <string_view>

namespace ifcstep::detail {

/// The FILE_SCHEMA names of the built-in schemas, oldest first.
inline constexpr std::array<std::string_view, 14> release_names{
    "IFC2X_FINAL", "IFC2X2_FINAL", "IFC2X3",     "IFC4",   "IFC4X1",     "IFC4X2",      "IFC4X3_RC1",
    "IFC4X3_RC2",  "IFC4X3_RC3",   "IFC4X3_RC4", "IFC4X3", "IFC4X3_TC1", "IFC4X3_ADD1", "IFC4X3_ADD2"};

struct Release {
    std::string_view name;  ///< One of `release_names`.
    bool exact;             ///< False if the declared name only comes near it.
};

/// A FILE_SCHEMA entry without its object identifier, `{ 1 0 10303 214 }`, and the blanks around it.
std::string_view bare_schema_name(std::string_view declared) noexcept;

/// The built-in schema for a FILE_SCHEMA entry. There is none for what is not IFC, nor for releases
/// before IFC2x, whose attributes stand in other positions. It sets no schema up.
std::optional<Release> nearest_release(std::string_view declared);

}  // namespace ifcstep::detail
