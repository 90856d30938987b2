#pragma once

// The forms of ISO 8601 that XML Schema and IFC use. A date or a time may end in a zone: `Z` or `+01:00`.

#include <string_view>

namespace ifcstep::text {

/// `2024-01-31`, and a day that the calendar has.
bool is_iso_date(std::string_view text) noexcept;
/// `13:20:00`, `13:20:00.5`
bool is_iso_time(std::string_view text) noexcept;
/// `2024-01-31T13:20:00`
bool is_iso_date_time(std::string_view text) noexcept;
/// `P1Y2M3DT4H5M6.5S`, of which all parts but one may be left out.
bool is_iso_duration(std::string_view text) noexcept;

}  // namespace ifcstep::text
