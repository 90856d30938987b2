#include "ops/ids/pattern/character_set.hpp"

#include <algorithm>
#include <utility>

#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "base/text/unicode.hpp"
#include "base/text/words.hpp"
#include "formats/regex/regex.hpp"

namespace ifcstep::ids {
namespace {

constexpr char32_t last_code = 0x10FFFF;

/// NameStartChar of XML 1.0.
std::vector<CodeRange> name_start_ranges() {
    return {{':', ':'},       {'A', 'Z'},       {'_', '_'},       {'a', 'z'},        {0xC0, 0xD6},     {0xD8, 0xF6},
            {0xF8, 0x2FF},    {0x370, 0x37D},   {0x37F, 0x1FFF},  {0x200C, 0x200D},  {0x2070, 0x218F}, {0x2C00, 0x2FEF},
            {0x3001, 0xD7FF}, {0xF900, 0xFDCF}, {0xFDF0, 0xFFFD}, {0x10000, 0xEFFFF}};
}

std::vector<CodeRange> name_ranges() {
    std::vector<CodeRange> ranges = name_start_ranges();
    ranges.insert(ranges.end(), {{'-', '.'}, {'0', '9'}, {0xB7, 0xB7}, {0x300, 0x36F}, {0x203F, 0x2040}});
    return ranges;
}

std::vector<CodeRange> gaps_between(std::vector<CodeRange> ranges) {
    std::ranges::sort(ranges, {}, &CodeRange::first);
    std::vector<CodeRange> gaps;
    char32_t next = 0;
    for (const CodeRange& range : ranges) {
        if (range.first > next) gaps.push_back({next, range.first - 1});
        next = std::max<char32_t>(next, range.last + 1);
    }
    if (next <= last_code) gaps.push_back({next, last_code});
    return gaps;
}

/// Only RE2 knows Unicode's categories, so it is asked: about a whole span first, and then about its halves.
class CategoryProbe {
public:
    explicit CategoryProbe(const std::string& category)
        : all_inside_(text::concat('[', category, "]*")), all_outside_(text::concat("[^", category, "]*")) {}

    std::vector<CodeRange> find_ranges() {
        constexpr char32_t span = 0x1000;
        for (char32_t first = 0; first < last_code; first += span) probe({first, first + span - 1});
        return std::move(found_);
    }

private:
    void probe(CodeRange range) {
        characters_.clear();
        for (char32_t code = range.first; code <= range.last; ++code)
            if (text::is_scalar(code)) text::append_utf8(characters_, code);
        if (all_outside_.matches_whole(characters_)) return;
        if (range.first < range.last && !all_inside_.matches_whole(characters_)) {
            const char32_t middle = (range.first + range.last) / 2;
            probe({range.first, middle});
            probe({middle + 1, range.last});
        } else if (!found_.empty() && found_.back().last + 1 == range.first) {
            found_.back().last = range.last;
        } else {
            found_.push_back(range);
        }
    }

    formats::Regex all_inside_;
    formats::Regex all_outside_;
    std::string characters_;
    std::vector<CodeRange> found_;
};

void append_code(std::string& out, char32_t code) {
    out += "\\x{";
    text::append_hex(out, code, code < 0x100 ? 2 : 6);
    out += '}';
}

}  // namespace

std::string CharacterSet::to_re2() const {
    if (ranges.empty() && categories.empty()) return CharacterSet{{{0, last_code}}, {}, !is_negated}.to_re2();
    std::string out = is_negated ? "[^" : "[";
    for (const CodeRange& range : ranges) {
        append_code(out, range.first);
        if (range.last == range.first) continue;
        out += '-';
        append_code(out, range.last);
    }
    return text::concat(out, categories, ']');
}

std::optional<CharacterSet> escaped_set(char letter) {
    CharacterSet set{.is_negated = text::is_upper(letter)};
    switch (text::to_lower(letter)) {
        case 's': set.ranges = {{'\t', '\n'}, {'\r', '\r'}, {' ', ' '}}; break;
        case 'i': set.ranges = name_start_ranges(); break;
        case 'c': set.ranges = name_ranges(); break;
        case 'd': set.categories = R"(\p{Nd})"; break;
        case 'w': set.categories = R"(\p{L}\p{M}\p{N}\p{S})"; break;
        default: return std::nullopt;
    }
    return set;
}

std::optional<CharacterSet> named_set(std::string_view name) {
    if (name.starts_with("Is")) {
        const std::optional<CodeRange> block = find_block(name.substr(2));
        return block ? std::optional(CharacterSet{{*block}}) : std::nullopt;
    }
    // RE2 has no name for what Unicode leaves unassigned.
    const std::string all_but_others = R"(\p{L}\p{M}\p{N}\p{P}\p{S}\p{Z})";
    if (name == "C") return CharacterSet{{}, all_but_others, true};
    if (name == "Cn") return CharacterSet{{}, all_but_others + R"(\p{C})", true};
    constexpr std::string_view categories =
        " L Lu Ll Lt Lm Lo M Mn Mc Me N Nd Nl No P Pc Pd Ps Pe Pi Pf Po Z Zs Zl Zp S Sm Sc Sk So Cc Cf Co ";
    if (name.size() > 2 || categories.find(text::concat(' ', name, ' ')) == std::string_view::npos) return std::nullopt;
    return CharacterSet{{}, text::concat("\\p{", name, '}')};
}

void SetAlgebra::add(CharacterSet& set, const CharacterSet& more) {
    std::vector<CodeRange> ranges = more.ranges;
    if (!more.is_negated) {
        if (set.categories.find(more.categories) == std::string::npos) set.categories += more.categories;
    } else {
        for (std::string_view rest = more.categories; !rest.empty();) {
            const std::vector<CodeRange>& spelled_out = ranges_of(text::concat(text::take_until(rest, '}'), '}'));
            ranges.insert(ranges.end(), spelled_out.begin(), spelled_out.end());
        }
        ranges = gaps_between(std::move(ranges));
    }
    set.ranges.insert(set.ranges.end(), ranges.begin(), ranges.end());
}

CharacterSet SetAlgebra::difference(const CharacterSet& set, const CharacterSet& taken) {
    CharacterSet outside;
    add(outside, set.negated());
    add(outside, taken);
    return outside.negated();
}

const std::vector<CodeRange>& SetAlgebra::ranges_of(const std::string& category) {
    const auto [entry, is_new] = spelled_out_.try_emplace(category);
    if (is_new) entry->second = CategoryProbe(category).find_ranges();
    return entry->second;
}

}  // namespace ifcstep::ids
