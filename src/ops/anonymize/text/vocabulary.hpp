#pragma once

// Words that tell nothing of a project. They come from the three current releases, whichever a model has.

#include <string_view>

namespace ifcstep::anonymizing {

/// Whether it is the standard's own: the name of a set, a property, an entity, an attribute or a unit, an item of an
/// enumeration, or a word that rules and readers look for. Case does not matter.
bool is_standard_term(std::string_view text);
/// The same for each of its words, as in `square foot` and `IfcWall/SOLIDWALL`.
bool is_standard_phrase(std::string_view text);

enum class Commonness {
    rare,
    common,       ///< Models are full of it: `wall`, `level`, `steel`.
    placeholder,  ///< What stands where there is no name, or beside one: `unknown`, `user`, `ltd`.
};

/// Of one folded word.
Commonness commonness_of(std::string_view word);

}  // namespace ifcstep::anonymizing
