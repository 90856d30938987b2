#pragma once

// What the reader has found, with the text that it is about.

#include <ifcstep/model.hpp>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "part21/tokens/faults.hpp"

namespace ifcstep::repairing {

struct TextFault {
    /// One of the reader's rules; or `damage` for whatever recovery skipped, `missing-marker` or `extra-marker`.
    std::string_view rule;
    text::Fault cause = text::Fault::stray_text;
    /// The statement that has it. For a missing marker, the marker.
    std::string_view statement{};
    const char* at = nullptr;
    std::optional<Id> id{};
    /// The statement before it; it may be empty if that is an instance.
    std::string_view previous{};
    /// Of a damaged record: its text without the damage, if just one such text fits the schema.
    std::string correction{};
};

/// The model's own diagnostics are limited in number and know only lines, so this reads the text once more.
std::vector<TextFault> find_text_faults(const Model& model, const Progress& progress);

/// Fills in `correction`.
void find_corrections(const Model& model, std::vector<TextFault>& faults, const Progress& progress);

}  // namespace ifcstep::repairing
