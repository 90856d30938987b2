#pragma once

// Edits below the public ones. Those that print throw a `Refusal` before they change anything.

#include <span>
#include <string_view>

#include "store/records/access.hpp"

namespace ifcstep::detail {

class Composer;

/// A record with one attribute's text replaced, as a draft of a new composer. One that is too short gains `$` up to it.
Record draft_with(Composer& composer, const Store& store, const Record& before, std::size_t position,
                  const Input& value);

/// Makes that the instance's record, unless the value is equal to the old one.
void replace_attribute(Store& store, Slot slot, std::size_t position, const Input& value);

/// Adds a record to the header.
void add_header_record(Store& store, std::string_view name, std::span<const Input> values);

}  // namespace ifcstep::detail
