#pragma once

// The classes of characters in XML Schema's regular expressions. RE2 can unite classes, but not subtract them.

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ifcstep::ids {

struct CodeRange {
    char32_t first = 0;
    char32_t last = 0;
};

/// All that its ranges and its categories hold, or all else.
struct CharacterSet {
    std::vector<CodeRange> ranges{};
    /// In RE2's syntax: `\p{L}\p{Nd}`.
    std::string categories{};
    bool is_negated = false;

    CharacterSet negated() const { return {ranges, categories, !is_negated}; }
    /// As a class in RE2's syntax.
    std::string to_re2() const;
};

/// What `\d`, `\W` and their like stand for.
std::optional<CharacterSet> escaped_set(char letter);
/// What `\p{NAME}` stands for: a category such as `Lu`, or a block such as `IsBasicLatin`.
std::optional<CharacterSet> named_set(std::string_view name);
/// `name` is without its `Is`. Case and hyphens do not count.
std::optional<CodeRange> find_block(std::string_view name);

class SetAlgebra {
public:
    /// `set` must not be negated.
    void add(CharacterSet& set, const CharacterSet& more);
    CharacterSet difference(const CharacterSet& set, const CharacterSet& taken);

private:
    const std::vector<CodeRange>& ranges_of(const std::string& category);

    /// Spelling a category out takes some milliseconds.
    std::map<std::string, std::vector<CodeRange>> spelled_out_;
};

}  // namespace ifcstep::ids
