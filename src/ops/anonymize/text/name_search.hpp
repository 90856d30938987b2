#pragma once

#include <bitset>
#include <cstdint>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "ops/anonymize/text/field.hpp"
#include "ops/anonymize/text/stand_ins.hpp"
#include "ops/anonymize/text/vocabulary.hpp"

namespace ifcstep::anonymizing {

/// Finds the names that go wherever other text repeats them, in any case and with or without accents.
class NameSearch {
public:
    /// A longer text is only found where it stands alone. That bounds the work at each place of a text.
    static constexpr std::size_t longest_name = 100;

    explicit NameSearch(StandIns& stand_ins) : stand_ins_(stand_ins) {}

    /// The bug report needs the exporter's name, so this folded word is no name by itself. Call these before `add`.
    void exempt_exporter(std::string_view word) { exporters_.emplace(word); }
    /// The same for a word of its developer's name, unless a person has that name too.
    void exempt_developer(std::string_view word) { developers_.emplace(word); }
    /// Searches for the text, and for the rare words of a name or an address. False if it is a real name, but one that
    /// is so short or common that replacing it everywhere would wreck the model.
    bool add(std::string_view name, Field field);

    /// `folded` is what `fold` makes of `text`. Linear in it.
    void find(std::string_view text, std::string_view folded, std::vector<Substitution>& found) const;

private:
    struct Node {
        /// Empty unless a name ends here.
        std::string_view name;
        /// A short name must be a word of its own.
        bool needs_boundaries = false;
    };

    void insert(std::string_view name, Field field);
    void insert_spelling(std::string_view spelling, const Node& end);
    Commonness commonness(std::string_view word, Field field) const;
    std::string stand_in_for(std::string_view match, std::string_view name) const;

    StandIns& stand_ins_;
    TextSet exporters_;
    TextSet developers_;
    TextSet names_;
    /// A trie of folded names. An edge's key is its node and its byte.
    std::vector<Node> nodes_{1};
    std::unordered_map<std::uint64_t, std::uint32_t> edges_;
    /// By a hash of a name's first three bytes.
    std::bitset<std::size_t{1} << 16U> starts_;
};

}  // namespace ifcstep::anonymizing
