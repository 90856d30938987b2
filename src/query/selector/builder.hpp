#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "base/text/ascii.hpp"
#include "query/selector/syntax.hpp"

namespace ifcstep::query {

/// Of a name without quotes.
inline bool is_word_byte(char c) {
    return !text::is_blank(c) && std::string_view(",.=<>*!").find(c) == std::string_view::npos;
}
inline bool is_global_id_byte(char c) { return text::is_name_part(c) || c == '$'; }

/// Makes a `QuerySyntax` of what the grammar matches. Each call gets that piece of the syntax's own text, and may
/// throw a `QueryError`.
class QueryBuilder {
public:
    QueryBuilder(std::string_view text, QuerySyntax& syntax);

    void begin_chain(std::string_view place);
    void begin_member(std::string_view sign);
    void add_member(std::string_view word);
    /// The grammar may give a comparison up until it has met the operator.
    void begin_comparison(std::string_view prefix);
    void add_key(std::string_view key);
    void set_operator(std::string_view sign);
    void end_comparison(std::string_view value);

    [[noreturn]] void fail_at_term(std::string_view place);
    [[noreturn]] void fail_at_value(std::string_view place);
    [[noreturn]] void fail_after_term(std::string_view place);

private:
    void read_left_side(Comparison& comparison);
    Operand read_operand(std::string_view source);
    formats::Regex compile(std::string_view source);
    void count_term(std::string_view source);
    void count_regex(std::string_view source);
    void warn(std::string_view place, const std::string& message);
    /// The query from there to its end.
    std::string_view from(std::string_view place) const;

    QuerySyntax& syntax_;
    bool removes_ = false;
    bool is_value_path_ = false;
    std::vector<std::string_view> keys_;
    std::string_view operator_;
    std::size_t terms_ = 0;
    std::size_t regexes_ = 0;
};

}  // namespace ifcstep::query
