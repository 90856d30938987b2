#pragma once

// A model without its people and its place, to send with a bug report.

#include <ifcstep/detail/export.hpp>
#include <ifcstep/model.hpp>
#include <ifcstep/progress.hpp>
#include <ifcstep/report.hpp>

#include <cstddef>
#include <map>
#include <string>
#include <vector>

namespace ifcstep {

struct AnonymizeOptions {
    /// Also replace all free text. Equal texts stay equal, different ones stay different, and the standard's own words
    /// stay where they have a meaning.
    bool all_text = false;
    /// Also replace GlobalIds and other UUIDs, wherever they stand. Doubled ones stay doubled, and malformed ones
    /// malformed.
    bool global_ids = false;
    /// A secret. With the same key, two models get the same replacements. Empty, a random one is used and forgotten.
    std::string key{};
    Progress progress{};
};

/// It repeats no text of the model, so it can be sent along. `changes` has an entry for each kind of data, `warnings`
/// say what was kept although it looks personal, and `unresolved` where the position on Earth still shows.
struct AnonymizeReport : Report {
    /// How many values were replaced, by the `rule` of the entry in `changes`.
    std::map<std::string, std::size_t> replaced{};
    /// What the result may still give away, in sentences.
    std::vector<std::string> caveats{};
};

struct AnonymizeResult {
    Model model;
    AnonymizeReport report;
};

/// A new model without people, organisations, addresses, the position on Earth, paths, links, images, times, comments
/// and the archive that it came in. Instances, ids, geometry and layout stay, and a valid model stays valid. Linear in
/// the model, on its threads. Throws an `Error` only if it is cancelled or memory runs out.
IFCSTEP_API AnonymizeResult anonymize(const Model& model, const AnonymizeOptions& options = {});

IFCSTEP_API std::string to_string(const AnonymizeReport& report);
IFCSTEP_API void append_json(std::string& out, const AnonymizeReport& report);

}  // namespace ifcstep
