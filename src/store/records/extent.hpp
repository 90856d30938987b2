#pragma once

// The store keeps only where things begin. Where they end is found again from their text.

#include <string_view>

#include "store/records/access.hpp"

namespace ifcstep::detail {

/// Just past the record's last parenthesis.
const char* end_of_values(const Store& store, const Record& record) noexcept;

/// With the semicolon, if it has one.
std::string_view text_of(const Store& store, const Record& record) noexcept;

/// The attributes whose text differs between two states of an instance; `before` may be absent.
std::vector<std::size_t> changed_positions(const Store& store, const Record& before, const Record& after);

}  // namespace ifcstep::detail
