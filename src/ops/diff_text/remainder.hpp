#pragma once

// The lines for all that belongs to no subject.

#include <string>

#include "ops/diff_text/phrases.hpp"

namespace ifcstep::describing {

/// The header, but for FILE_NAME.
void append_header(std::string& out, const Model& model);

/// The instances that no digest has taken in, apart from those of owner histories.
void append_unused(std::string& out, const Graph& graph, Contents& contents, const Phrases& phrases);

/// Anchors, damaged text, and an archive's other members.
void append_surroundings(std::string& out, const Model& model, const Phrases& phrases);

/// Each line of a text that is not understood, after a label. Line ends leave no trace.
void append_raw_lines(std::string& out, std::string_view label, std::string_view text);

}  // namespace ifcstep::describing
