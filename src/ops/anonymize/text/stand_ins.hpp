#pragma once

#include <string>
#include <string_view>

#include "base/keyed_hash.hpp"
#include "ops/anonymize/text/field.hpp"

namespace ifcstep::anonymizing {

/// What stands for a text that goes: the same for equal texts, and another for each other one.
class StandIns {
public:
    /// Numbers are easier to read, but only hashes agree between two models.
    StandIns(const KeyedHash& hash, bool are_numbered) : hash_(hash), are_numbered_(are_numbered) {}

    /// `Person7`. The first field that a text is added with gives the word.
    void add(std::string_view text, Field field);
    bool has(std::string_view text) const { return added_.contains(text); }
    /// For a text that was not added, `Text` and a hash.
    std::string of(std::string_view text) const;

private:
    std::string hashed(std::string_view text, std::string start) const;

    KeyedHash hash_;
    bool are_numbered_;
    TextMap<std::string> added_;
};

/// Makes `changed` too long for a label if `original` was. False if it has become too long itself.
bool keep_length_class(std::string_view original, std::string& changed);

/// A string token for `text` that has the habits of `model_token`, such as raw bytes or lone backslashes.
std::string token_like(std::string_view model_token, std::string_view text);

}  // namespace ifcstep::anonymizing
