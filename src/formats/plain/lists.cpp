#include "formats/plain/lists.hpp"

#include <ifcstep/error.hpp>

#include <algorithm>

#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"

namespace ifcstep::formats {
namespace {

[[noreturn]] void fail_on_unpaired(std::string_view list) {
    throw Error(ErrorKind::refused,
                text::concat("the parentheses or apostrophes of the list ", list, " do not pair up"));
}

/// Splits at the commas outside parentheses and quotes. An apostrophe within a word opens no quote.
std::vector<std::string_view> split_at_commas(std::string_view list) {
    std::vector<std::string_view> members;
    std::size_t start = 0;
    std::size_t open = 0;
    bool in_quote = false;
    bool may_quote = true;
    for (std::size_t i = 0; i < list.size(); ++i) {
        const char c = list[i];
        if (c == '\'' && (in_quote || may_quote)) {
            in_quote = !in_quote;
            may_quote = true;
        } else if (!in_quote && !text::is_blank(c)) {
            may_quote = c == '(' || c == ',';
            if (c == '(') ++open;
            if (c == ')' && open-- == 0) fail_on_unpaired(list);
            if (c == ',' && open == 0) {
                members.push_back(text::trimmed(list.substr(start, i - start)));
                start = i + 1;
            }
        }
    }
    if (in_quote || open != 0) fail_on_unpaired(list);
    members.push_back(text::trimmed(list.substr(start)));
    return members;
}

std::size_t leading_parentheses(std::string_view list) {
    const std::string_view lead = list.substr(0, list.find_first_not_of("( \t"));
    return static_cast<std::size_t>(std::count(lead.begin(), lead.end(), '('));
}

}  // namespace

std::string quoted_if_needed(std::string_view text) {
    const bool is_safe = !text.empty() && text != "$" && text == text::trimmed(text) &&
                         text.find_first_of(",()'") == std::string_view::npos;
    if (is_safe) return std::string(text);
    std::string quoted = "'";
    for (const char c : text) quoted.append(c == '\'' ? 2 : 1, c);
    return quoted + '\'';
}

std::string unquoted(std::string_view member) {
    if (member.size() < 2 || member.front() != '\'' || member.back() != '\'') return std::string(member);
    std::string inner;
    for (std::size_t i = 1; i + 1 < member.size(); ++i) {
        inner += member[i];
        if (member[i] == '\'' && member[i + 1] == '\'') ++i;
    }
    return inner;
}

std::vector<std::string_view> split_list(std::string_view text, std::size_t depth) {
    text = text::trimmed(text);
    if (text.empty() || text == "()") return {};
    std::vector<std::string_view> members = split_at_commas(text);
    const bool is_enclosed = members.size() == 1 && text.back() == ')' && leading_parentheses(text) >= depth;
    return is_enclosed ? split_at_commas(text.substr(1, text.size() - 2)) : members;
}

}  // namespace ifcstep::formats
