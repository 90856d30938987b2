#pragma once

// Words that tell nothing of a project. They come from the three current releases, whichever a model has.

#include <string_view>

namespace ifcstep::anonymizing {

/// Whether all of it is the standard's own: the names of sets, properties, entities, attributes and units, items of
/// enumerations, and the words that rules and readers look for. Case does not matter.
bool is_standard_term(std::string_view text);

enum class Commonness {
    rare,
    common,       ///< Models are full of it: `wall`, `level`, `steel`.
    placeholder,  ///< What stands where there is no name, or beside one: `unknown`, `user`, `ltd`.
};

/// Of one folded word.
Commonness commonness_of(std::string_view word);

}  // namespace ifcstep::anonymizing
