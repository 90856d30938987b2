#pragma once

#include <ifcstep/id.hpp>

#include <optional>
#include <string_view>

#include "part21/tokens/faults.hpp"

namespace ifcstep::part21 {

enum class StatementKind {
    // The markers of a file's frame.
    file_start,
    file_end,
    header_start,
    data_start,
    anchor_start,
    reference_start,
    signature_start,
    section_end,

    instance,
    header_record,
    link,       ///< One entry of an ANCHOR or REFERENCE section.
    signature,  ///< What a SIGNATURE section holds.
    filler,     ///< Nothing, but worth a warning.
    damage,
    end_of_text,
};

/// One step through a file.
struct Statement {
    StatementKind kind = StatementKind::damage;
    const char* begin = nullptr;
    const char* end = nullptr;
    /// How far the parser looked. With more text after a window, it might have decided otherwise.
    const char* horizon = nullptr;
    std::optional<Id> id;
    /// `DATA('name',(...));`
    bool has_parameters = false;
    text::Warnings warnings;

    /// For damage.
    text::Fault error = text::Fault::stray_text;
    const char* error_at = nullptr;

    std::string_view text() const noexcept { return {begin, end}; }
};

}  // namespace ifcstep::part21
