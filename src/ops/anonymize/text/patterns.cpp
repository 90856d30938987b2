#include "ops/anonymize/text/patterns.hpp"

#include <algorithm>
#include <array>
#include <optional>

#include "base/text/ascii.hpp"
#include "ops/anonymize/text/folding.hpp"

namespace ifcstep::anonymizing {
namespace {

using Match = std::optional<PatternMatch>;

constexpr bool is_word_byte(char c) noexcept {
    return text::is_letter(c) || text::is_digit(c) || static_cast<unsigned char>(c) >= 0x80;
}
constexpr bool is_slash(char c) noexcept { return c == '/' || c == '\\'; }
constexpr bool is_one_of(char c, std::string_view some) noexcept { return some.find(c) != std::string_view::npos; }

/// Where `PatternScan` has anything to ask.
constexpr auto pattern_marks = [] {
    std::array<bool, 256> marks{};
    for (const char c : std::string_view("@+:./\\")) marks[static_cast<unsigned char>(c)] = true;
    return marks;
}();

constexpr auto home_folders = std::to_array<std::string_view>({"users", "home", "documents and settings", "benutzer"});
constexpr auto top_folders = std::to_array<std::string_view>(
    {"root", "mnt", "media", "volumes", "srv", "var", "tmp", "opt", "usr", "private", "data", "projects", "work"});

/// Each `match_X` is asked at a character that such a pattern must have, and looks no further back than `floor_`.
class PatternScan {
public:
    explicit PatternScan(std::string_view text) noexcept : text_(text) {}

    std::vector<PatternMatch> all() {
        std::vector<PatternMatch> matches;
        for (std::size_t at = 0; at < text_.size(); ++at) {
            if (!pattern_marks[static_cast<unsigned char>(text_[at])]) continue;
            if (const Match match = match_at(at)) {
                matches.push_back(*match);
                floor_ = static_cast<std::size_t>(match->text.data() - text_.data()) + match->text.size();
                at = floor_ - 1;
            }
        }
        return matches;
    }

private:
    Match match_at(std::size_t at) const {
        switch (text_[at]) {
            case '@': return match_email(at);
            case '+': return match_telephone(at);
            case ':':
                return text::is_digit(byte(at + 1)) && at > floor_ && text::is_digit(text_[at - 1]) ? match_moment(at)
                                                                                                    : match_scheme(at);
            case '.': return follows_word(at, "www") && is_word_byte(byte(at + 1)) ? url_from(at - 3) : Match();
            case '/':
            case '\\': return match_folder(at);
            default: return {};
        }
    }

    Match match_email(std::size_t at) const {
        const std::size_t begin = back_over(at, [](char c) { return is_word_byte(c) || is_one_of(c, "._%+-'"); });
        std::size_t end = forward_over(at + 1, [](char c) { return is_word_byte(c) || c == '.' || c == '-'; });
        while (!is_word_byte(text_[end - 1]) && end > at + 1) --end;
        // Bars are spaced like `T12@200.c`.
        const std::string_view domain = between(at + 1, end);
        const std::size_t dot = domain.rfind('.');
        if (begin == at || dot == std::string_view::npos || domain.size() - dot < 3) return {};
        if (std::ranges::any_of(domain.substr(dot), text::is_digit)) return {};
        return PatternMatch{between(begin, end), Field::address, between(begin, at)};
    }

    Match match_telephone(std::size_t at) const {
        if (!text::is_digit(byte(at + 1)) || (at > 0 && is_word_byte(text_[at - 1]))) return {};
        std::size_t end = forward_over(at + 1, [](char c) { return text::is_digit(c) || is_one_of(c, " ()-/"); });
        while (!text::is_digit(text_[end - 1])) --end;
        const auto digits = std::ranges::count_if(between(at, end), text::is_digit);
        return digits >= 9 && digits <= 15 ? Match({between(at, end), Field::address}) : Match();
    }

    /// `05.04.2016 - 09:30:39`, at the first colon. A date or a time alone may be a version or a scale.
    Match match_moment(std::size_t at) const {
        std::size_t begin = back_over(at, [](char c) { return text::is_digit(c) || is_one_of(c, "./- T"); });
        // What stands further back is no part of the date.
        constexpr std::size_t longest_date_and_hour = 15;
        begin = std::max(begin, at - std::min(at, longest_date_and_hour));
        while (!text::is_digit(text_[begin]) || (begin > floor_ && is_word_byte(text_[begin - 1]))) {
            if (++begin == at) return {};
        }
        const std::string_view date = between(begin, at);
        const auto has_two = [&](char separator) { return std::ranges::count(date, separator) >= 2; };
        if (std::ranges::count_if(date, text::is_digit) < 7 || std::ranges::none_of("./-", has_two)) return {};
        const std::size_t end = forward_over(at, [](char c) { return text::is_digit(c) || is_one_of(c, ":.+Z"); });
        return PatternMatch{between(begin, end), Field::time};
    }

    Match match_scheme(std::size_t at) const {
        const std::size_t begin = back_over(at, text::is_letter);
        if (follows_word(at, "epsg")) {
            const std::size_t digits = forward_over(at, [](char c) { return c == ':' || c == ' '; });
            const std::size_t end = forward_over(digits, text::is_digit);
            return end > digits ? Match({between(begin, end), Field::place}) : Match();
        }
        if (begin + 1 == at) {
            const bool is_drive =
                is_slash(byte(at + 1)) && (begin == floor_ || !is_word_byte(text_[begin - 1]) || byte(at + 1) == '\\');
            return is_drive ? path_from(begin) : Match();
        }
        if (follows_word(at, "file") && is_slash(byte(at + 1))) return path_from(begin);
        const bool is_embedded = follows_word(at, "data") && text_.substr(at + 1).starts_with("image/");
        return begin < at && (is_embedded || text_.substr(at).starts_with("://")) ? url_from(begin) : Match();
    }

    Match match_folder(std::size_t at) const {
        const bool starts_text = at == floor_ || is_one_of(text_[at - 1], " \t\r\n\"'=([,;:");
        if (starts_text && is_slash(byte(at + 1)) && is_word_byte(byte(at + 2))) {
            const std::size_t end = forward_over(at + 2, [](char c) { return !is_slash(c) && !text::is_blank(c); });
            if (is_slash(byte(end))) return path_from(at);
        }
        const std::size_t name = back_over(at, [](char c) { return is_word_byte(c) || c == '.' || c == '~'; });
        if (between(name, at) == "~" || between(name, at) == "..") return path_from(name);
        if (text_[at] == '\\' && follows_word(at, "users")) return path_from(at - 5);
        const auto is_next = [&](std::string_view folder) { return has_folder(at + 1, folder); };
        // `Office/Home/Other` is a choice.
        const bool may_be_home = starts_text || text_[at] == '\\' || text_.substr(at).starts_with("/home/") ||
                                 text_.substr(at).starts_with("/Users/");
        if (may_be_home && std::ranges::any_of(home_folders, is_next)) return path_from(name);
        return starts_text && std::ranges::any_of(top_folders, is_next) ? path_from(at) : Match();
    }

    Match url_from(std::size_t begin) const {
        std::size_t end = forward_over(begin, [](char c) { return !text::is_blank(c) && c != '"'; });
        while (is_one_of(text_[end - 1], ").,;")) --end;
        return with_login(begin, end);
    }

    /// Names of folders have blanks, so it takes the rest of the line.
    Match path_from(std::size_t begin) const {
        return with_login(begin, forward_over(begin, [](char c) { return !text::is_line_break(c) && c != '"'; }));
    }

    Match with_login(std::size_t begin, std::size_t end) const {
        PatternMatch match{between(begin, end)};
        for (std::size_t at = begin; at < end && match.owner.empty(); ++at) {
            if (at > begin && !is_slash(text_[at - 1])) continue;
            for (const std::string_view folder : home_folders) {
                if (!has_folder(at, folder)) continue;
                const std::size_t login = forward_over(at + folder.size(), is_slash);
                const std::string_view rest = between(std::min(login, end), end);
                match.owner = rest.substr(0, rest.find_first_of("/\\"));
            }
        }
        return match;
    }

    bool has_folder(std::size_t at, std::string_view name) const noexcept {
        return is_slash(byte(at + name.size())) && text::starts_ignoring_case(text_.substr(at), name);
    }
    bool follows_word(std::size_t at, std::string_view word) const noexcept {
        return text::ends_ignoring_case(between(floor_, at), word) &&
               (at - word.size() == floor_ || !text::is_letter(text_[at - word.size() - 1]));
    }
    char byte(std::size_t at) const noexcept { return at < text_.size() ? text_[at] : '\0'; }
    std::string_view between(std::size_t begin, std::size_t end) const { return text_.substr(begin, end - begin); }
    std::size_t back_over(std::size_t at, bool (*test)(char)) const {
        while (at > floor_ && test(text_[at - 1])) --at;
        return at;
    }
    std::size_t forward_over(std::size_t at, bool (*test)(char)) const {
        while (at < text_.size() && test(text_[at])) ++at;
        return at;
    }

    std::string_view text_;
    std::size_t floor_ = 0;
};

enum class Hint { company, title, street, telephone, extension };

const TextMap<Hint>& hint_words() {
    static const TextMap<Hint> hints = [] {
        TextMap<Hint> made;
        const auto add = [&](Hint hint, std::string_view list) {
            for_each_listed(list, [&](std::string_view word) { made.emplace(word, hint); });
        };
        add(Hint::company, "copyright gmbh ltd inc llc llp plc pty sarl srl bv architects architekten architecten");
        add(Hint::title, "mr mrs dr prof herr frau dhr mevr mme");
        add(Hint::street, "street avenue strasse str straat rue calle");
        add(Hint::telephone, "tel fax");
        add(Hint::extension, "rvt rfa dwg dxf dgn pln skp ifc nwd pdf doc docx xls xlsx jpg jpeg png tif xml txt");
        return made;
    }();
    return hints;
}

}  // namespace

std::vector<PatternMatch> find_patterns(std::string_view text) { return PatternScan(text).all(); }

std::string_view resemblance_of(std::string_view text, std::string_view folded) {
    std::string_view resemblance;

    const auto has_digit = [&] { return std::ranges::any_of(folded, text::is_digit); };
    const auto judge = [&](Hint hint, std::string_view word) -> std::string_view {
        const bool is_last = word.data() + word.size() + 1 >= folded.data() + folded.size();
        const bool follows_dot = text.size() > word.size() && text[text.size() - word.size() - 1] == '.';
        switch (hint) {
            case Hint::company: return "a company's name";
            // Doors are `DR 01`.
            case Hint::title: return is_last || has_digit() ? "" : "a person's name";
            case Hint::street: return has_digit() || word.size() > 7 ? "an address" : "";
            case Hint::telephone: return has_digit() ? "a telephone number" : "";
            default: return is_last && follows_dot ? "a file's name" : "";
        }
    };
    constexpr int most_hints = 8;
    int hints = 0;
    for_each_listed(folded, [&](std::string_view word) {
        if (!resemblance.empty() || hints == most_hints || word.size() < 2 || text::is_digit(word.front())) return;
        const auto found = hint_words().find(word.ends_with("strasse")  ? "strasse"
                                             : word.ends_with("straat") ? "straat"
                                                                        : word);
        if (found == hint_words().end()) return;
        ++hints;
        resemblance = judge(found->second, word);
    });
    return resemblance;
}

}  // namespace ifcstep::anonymizing
