#pragma once

// Writing to the keywords of paths. Each function must be part of a transaction, and throws a `TextEditError`.

#include <span>
#include <string_view>
#include <vector>

#include "ops/assign/text_edits.hpp"

namespace ifcstep::ops {

/// Some edits whose addresses end in keywords, and what they are applied with.
struct KeywordEdits {
    std::vector<const TextEdit*> edits;
    const EditContext& context;
    EditWarnings& warnings;

    const query::Keyword& keyword_of(const TextEdit& edit) const {
        return *context.reader.address(edit.origin.column).keyword();
    }
    [[noreturn]] void fail(const TextEdit& edit, std::string_view cause, ErrorKind kind = ErrorKind::refused) const;
    /// Calls `work`, and blames the edit for an `Error`.
    template <class Work>
    auto blaming(const TextEdit& edit, const Work& work) const {
        try {
            return work();
        } catch (const TextEditError&) {
            throw;
        } catch (const Error& error) {
            if (error.kind() == ErrorKind::cancelled) throw;
            fail(edit, error.what(), error.kind());
        }
    }
};

/// Whether a value can be written to it.
bool is_writable(const query::Keyword& keyword);

/// Those of `edits` that are for keywords: classes first, so that all else is checked against the new ones.
void apply_keyword_edits(std::span<const TextEdit> edits, const EditContext& context, EditWarnings& warnings);

/// Types, materials, places, groups and classifications.
void apply_link_edits(const KeywordEdits& batch);
/// Coordinates and angles.
void apply_placement_edits(const KeywordEdits& batch);

}  // namespace ifcstep::ops
