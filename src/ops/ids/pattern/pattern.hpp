#pragma once

#include <map>
#include <string>

#include "formats/regex/regex.hpp"
#include "ops/ids/pattern/character_set.hpp"

namespace ifcstep::ids {

/// Compiles the regular expressions of XML Schema, each distinct one once.
class PatternCompiler {
public:
    /// Match the result with `matches_whole`. Throws a `RegexError` with a position in `pattern`.
    const formats::Regex& compile(const std::string& pattern);

private:
    SetAlgebra algebra_;
    std::map<std::string, formats::Regex> compiled_;
};

}  // namespace ifcstep::ids
