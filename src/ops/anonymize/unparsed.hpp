#pragma once

// The text that the model holds no values for: damage, and the statements of the ANCHOR and REFERENCE sections.

#include <ifcstep/schema.hpp>

#include <functional>
#include <string>
#include <string_view>

#include "ops/anonymize/text/field.hpp"

namespace ifcstep::anonymizing {

/// Its punctuation, ids and keywords, with `x` for every other word and `0` for every number. Its quotes may be inside
/// out, so what looks like no string is not trusted either. `schema` may be null.
std::string masked_damage(std::string_view damage, const Schema* schema);

/// The statement without comments, and with what `replace` gives for each name, address and string.
std::string rewritten_link(std::string_view statement,
                           const std::function<std::string(std::string_view, Field)>& replace);

/// For a part of a sound record that begins and ends between tokens.
void append_without_comments(std::string& out, std::string_view text);

}  // namespace ifcstep::anonymizing
