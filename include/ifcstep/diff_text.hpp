#pragma once

// A model as text for a tool that compares lines, such as `git diff`.

#include <ifcstep/detail/export.hpp>
#include <ifcstep/model.hpp>
#include <ifcstep/progress.hpp>
#include <ifcstep/read.hpp>

#include <filesystem>
#include <string>

namespace ifcstep {

/// One fact a line, sorted by GlobalId, in UTF-8. Ids, spelling, the order of records and of sets, comments, owner
/// histories and FILE_NAME leave no trace in it. What is too long to read, such as a shape, appears as a digest.
/// It is for people, and may be worded anew in a later version. Linear in the model and in the text; throws only when
/// it is cancelled or memory runs out.
IFCSTEP_API std::string diff_text(const Model& model, const Progress& progress = {});

/// The same for any file that a repository's history may hold. Damage is always recovered from. What is no model, such
/// as a Git LFS pointer, gives the reason and its own lines. Throws an `Error` if the file cannot be read at all.
IFCSTEP_API std::string diff_text(const std::filesystem::path& path, const ReadOptions& options = {});

}  // namespace ifcstep
