#include "ops/anonymize/text/name_search.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "base/text/ascii.hpp"
#include "ops/anonymize/text/folding.hpp"

namespace ifcstep::anonymizing {
namespace {

constexpr std::size_t shortest_name = 3;

std::size_t start_hash(std::string_view folded, std::size_t at) noexcept {
    const auto byte = [&](std::size_t offset) {
        return std::uint32_t{static_cast<unsigned char>(folded[at + offset])};
    };
    return (byte(0) | byte(1) << 8U | byte(2) << 16U) * 0x9E3779B1U >> 16U;
}

std::uint64_t edge_key(std::uint32_t node, char byte) noexcept {
    return std::uint64_t{node} << 8U | static_cast<unsigned char>(byte);
}

/// How many letters a word must have to be searched for by itself.
std::size_t shortest_word_of(Field field) noexcept {
    switch (field) {
        case Field::person: return shortest_name;
        case Field::organization: return 4;
        case Field::address: return 6;
        default: return NameSearch::longest_name;
    }
}

bool is_telling(std::string_view word, std::size_t fewest_letters) noexcept {
    return letters_in(word) >= fewest_letters && !text::is_digit(word.front());
}

/// Folded. A known word such as `buildingSMART` is not cut at its hump.
std::vector<std::string> words_of(std::string_view name) {
    std::vector<std::string> words;
    for_each_listed(name, [&](std::string_view part) {
        if (std::string whole = folded(part); commonness_of(whole) != Commonness::rare)
            return words.push_back(std::move(whole));
        for (std::string& word : folded_words(part)) words.push_back(std::move(word));
    });
    return words;
}

/// As logins and addresses spell it: `Mueller`.
std::string with_umlauts_spelled_out(std::string_view name) {
    constexpr auto umlauts = std::to_array<std::pair<std::string_view, std::string_view>>({{"\xC3\xA4", "ae"},
                                                                                           {"\xC3\xB6", "oe"},
                                                                                           {"\xC3\xBC", "ue"},
                                                                                           {"\xC3\x84", "Ae"},
                                                                                           {"\xC3\x96", "Oe"},
                                                                                           {"\xC3\x9C", "Ue"},
                                                                                           {"\xC3\xA5", "aa"},
                                                                                           {"\xC3\xB8", "oe"},
                                                                                           {"\xC3\xA6", "ae"}});
    std::string spelled(name);
    for (const auto& [umlaut, letters] : umlauts) {
        for (std::size_t at = 0; (at = spelled.find(umlaut, at)) != std::string::npos;) spelled.replace(at, 2, letters);
    }
    return spelled;
}

}  // namespace

Commonness NameSearch::commonness(std::string_view word, Field field) const {
    const Commonness usual = commonness_of(word);
    if (field == Field::person)
        return usual == Commonness::rare && exporters_.contains(word) ? Commonness::common : usual;
    return exporters_.contains(word) || developers_.contains(word) ? Commonness::placeholder : usual;
}

bool NameSearch::add(std::string_view name, Field field) {
    constexpr std::size_t most_words_of_a_name = 6;
    if (name.size() > longest_name) return true;
    const std::vector<std::string> words = words_of(name);
    const auto has_word = [&](Commonness wanted) {
        return std::ranges::any_of(words, [&](const std::string& word) {
            return is_telling(word, shortest_name) && commonness(word, field) == wanted;
        });
    };
    const bool is_name = field == Field::person || field == Field::organization;
    const std::string whole = folded(name);
    if (!has_word(Commonness::rare)) {
        if (has_word(Commonness::placeholder) || letters_in(whole) < 2 || whole == "n a") return true;
        // `Mark Wood` and `Li Wu` are distinctive, though none of their words is.
        const bool is_full_name = is_name && words.size() > 1 && std::ranges::none_of(whole, text::is_digit);
        if (letters_in(whole) <= shortest_name || (has_word(Commonness::common) && !is_full_name)) return !is_name;
    }

    insert(name, field);
    if (words.size() == 1 || words.size() > most_words_of_a_name) return true;
    for (const std::string& spelling : {std::string(name), with_umlauts_spelled_out(name)}) {
        for (std::string& word : words_of(spelling)) {
            if (!is_telling(word, shortest_word_of(field)) || commonness(word, field) != Commonness::rare) continue;
            word.front() = text::to_upper(word.front());
            insert(word, field);
        }
    }
    return true;
}

void NameSearch::insert(std::string_view name, Field field) {
    constexpr std::size_t unmistakable_letters = 6;
    stand_ins_.add(name, field);
    std::string spelling = folded(name);
    // A project may be called `Bridge` in any language, and compounds are not about it.
    const Node end{*names_.emplace(name).first, field > Field::address || letters_in(spelling) < unmistakable_letters};
    insert_spelling(spelling, end);
    insert_spelling(folded(with_umlauts_spelled_out(name)), end);
    std::erase(spelling, ' ');
    insert_spelling(spelling, end);
}

void NameSearch::insert_spelling(std::string_view spelling, const Node& end) {
    if (spelling.size() < shortest_name) return;
    starts_.set(start_hash(spelling, 0));
    std::uint32_t node = 0;
    for (const char byte : spelling) {
        const auto [edge, is_new] = edges_.try_emplace(edge_key(node, byte), static_cast<std::uint32_t>(nodes_.size()));
        if (is_new) nodes_.emplace_back();
        node = edge->second;
    }
    if (nodes_[node].name.empty()) nodes_[node] = end;
}

void NameSearch::find(std::string_view text, std::string_view folded, std::vector<Substitution>& found) const {
    std::vector<Origin> origins;
    const auto origin = [&](std::size_t at) {
        if (std::string again; origins.empty()) fold(text, again, &origins);
        return origins[at];
    };
    for (std::size_t at = 0; at + shortest_name <= folded.size(); ++at) {
        if (!starts_[start_hash(folded, at)]) continue;
        std::string_view name;
        std::size_t name_end = 0;
        std::uint32_t node = 0;
        for (std::size_t end = at; end < folded.size();) {
            const auto edge = edges_.find(edge_key(node, folded[end++]));
            if (edge == edges_.end()) break;
            node = edge->second;
            const Node& reached = nodes_[node];
            if (reached.name.empty()) continue;
            if (reached.needs_boundaries && !(origin(at).starts_word && origin(end).starts_word)) continue;
            name = reached.name;
            name_end = end;
        }
        if (name.empty()) continue;
        const std::size_t first = origin(at).offset;
        const std::size_t last = origin(name_end).offset;
        found.push_back({first, last, stand_in_for(text.substr(first, last - first), name)});
        at = name_end - 1;
    }
}

/// Texts that differ only in a name's case must stay different.
std::string NameSearch::stand_in_for(std::string_view match, std::string_view name) const {
    if (stand_ins_.has(match)) return stand_ins_.of(match);
    std::string stand_in = stand_ins_.of(name);
    if (std::ranges::none_of(match, text::is_lower)) return text::to_upper(stand_in);
    if (std::ranges::none_of(match, text::is_upper)) return text::to_lower(stand_in);
    return stand_in += 'x';
}

}  // namespace ifcstep::anonymizing
