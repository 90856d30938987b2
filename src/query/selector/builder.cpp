#include "query/selector/builder.hpp"

#include <ifcstep/guid.hpp>

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/text/concat.hpp"
#include "base/text/shorten.hpp"
#include "base/text/words.hpp"
#include "formats/regex/python_dialect.hpp"
#include "query/path_syntax.hpp"
#include "query/selector/mistakes.hpp"
#include "query/selector/relation_filters.hpp"

namespace ifcstep::query {
namespace {

bool is_regex_token(std::string_view token) { return token.starts_with('/'); }

Operator operator_of(std::string_view sign) {
    if (sign == "<") return Operator::less;
    if (sign == "<=") return Operator::less_or_equal;
    if (sign == ">") return Operator::greater;
    if (sign == ">=") return Operator::greater_or_equal;
    return sign.ends_with("*=") ? Operator::contains : Operator::equals;
}

}  // namespace

QueryBuilder::QueryBuilder(std::string_view text, QuerySyntax& syntax) : syntax_(syntax) {
    if (text.size() > query_size_limit) {
        fail_in_query(ErrorKind::limit, text,
                      {text, text::concat("a query may have at most ", query_size_limit >> 20, " MiB")});
    }
    syntax.text = text;
}

void QueryBuilder::begin_chain(std::string_view /*place*/) { syntax_.chains.emplace_back(); }

void QueryBuilder::begin_member(std::string_view sign) { removes_ = !sign.empty(); }

void QueryBuilder::add_member(std::string_view word) {
    Chain& chain = syntax_.chains.back();
    if (const auto mistake = mistake_in_member(word, chain.empty() ? nullptr : &chain.back()))
        fail_in_query(ErrorKind::syntax, syntax_.text, *mistake);
    if (!word.starts_with('#') && !guid::is_valid(word)) count_term(word);
    if (removes_ && chain.empty()) {
        warn(word, text::concat("there is nothing yet to take it from; begin with an entity, as in IfcElement, ! ",
                                text::shortened(word)));
    }
    chain.push_back({word, removes_});
}

void QueryBuilder::begin_comparison(std::string_view prefix) {
    is_value_path_ = !prefix.empty();
    keys_.clear();
}

void QueryBuilder::add_key(std::string_view key) { keys_.push_back(key); }

void QueryBuilder::set_operator(std::string_view sign) { operator_ = sign; }

void QueryBuilder::end_comparison(std::string_view value) {
    count_term(keys_.front());
    auto comparison = std::make_unique<Comparison>();
    read_left_side(*comparison);
    comparison->op = operator_of(operator_);
    comparison->is_negated = operator_.starts_with('!');
    comparison->operand = read_operand(value);
    if (const auto mistake = mistake_in_comparison(*comparison))
        fail_in_query(ErrorKind::syntax, syntax_.text, *mistake);
    if (const auto doubt = doubt_about_word(value)) warn(doubt->place, doubt->message);
    syntax_.chains.back().push_back({keys_.front(), false, std::move(comparison)});
}

void QueryBuilder::read_left_side(Comparison& comparison) {
    if (keys_.size() == 1) {
        const std::string_view key = keys_.front();
        if (is_value_path_) {
            comparison.path = without_outer_quotes(key);
            // Its patterns are compiled with the path.
            for (auto slashes = std::ranges::count(key, '/'); slashes > 1; slashes -= 2) count_regex(key);
            return;
        }
        comparison.subject = subject_named(key);
        comparison.path = key == "PredefinedType" ? "predefined_type" : key;
        if (is_regex_token(key)) compile(key);
        return;
    }
    for (const std::string_view key : keys_) {
        if (is_regex_token(key)) compile(key);
        comparison.path.append(comparison.path.empty() ? "" : ".").append(key);
    }
    if (keys_.size() == 2 && std::ranges::none_of(keys_, is_regex_token))
        comparison.names = {without_outer_quotes(keys_[0]), without_outer_quotes(keys_[1])};
}

Operand QueryBuilder::read_operand(std::string_view source) {
    using Kind = Operand::Kind;
    if (source == "NULL") return {.kind = Kind::null, .source = source};
    if (source == "TRUE") return {.kind = Kind::boolean, .source = source, .real = 1, .integer = 1};
    if (source == "FALSE") return {.kind = Kind::boolean, .source = source, .real = 0, .integer = 0};
    if (is_regex_token(source)) return {.kind = Kind::regex, .source = source, .regex = compile(source)};
    Operand operand{.source = source, .text = without_outer_quotes(source)};
    std::string_view digits = operand.text;
    text::take_prefix(digits, "+");
    if (const auto real = text::as_number<double>(digits); real && std::isfinite(*real)) operand.real = real;
    operand.integer = text::as_number<std::int64_t>(digits);
    return operand;
}

formats::Regex QueryBuilder::compile(std::string_view source) {
    count_regex(source);
    const std::string_view pattern = source.substr(1, source.size() - 2);
    try {
        return formats::python_regex(pattern);
    } catch (const formats::RegexError& error) {
        fail_in_query(error.kind(), syntax_.text, {pattern.substr(error.position()), error.what()});
    }
}

void QueryBuilder::count_term(std::string_view source) {
    if (++terms_ <= query_term_limit) return;
    fail_in_query(ErrorKind::limit, syntax_.text,
                  {source, text::concat("a query may have at most ", query_term_limit, " entities and comparisons")});
}

void QueryBuilder::count_regex(std::string_view source) {
    if (++regexes_ <= query_regex_limit) return;
    fail_in_query(ErrorKind::limit, syntax_.text,
                  {source, text::concat("a query may have at most ", query_regex_limit,
                                        " regular expressions; join some with |")});
}

void QueryBuilder::warn(std::string_view place, const std::string& message) {
    if (syntax_.warnings.size() < query_warning_limit)
        syntax_.warnings.push_back(query_diagnostic(Severity::warning, syntax_.text, {place, message}));
}

std::string_view QueryBuilder::from(std::string_view place) const {
    return std::string_view(syntax_.text).substr(static_cast<std::size_t>(place.data() - syntax_.text.data()));
}

void QueryBuilder::fail_at_term(std::string_view place) {
    if (keys_.empty()) {
        const bool is_first = syntax_.chains.size() == 1 && syntax_.chains.front().empty();
        fail_in_query(ErrorKind::syntax, syntax_.text, mistake_at_term(from(place), is_first));
    }
    const std::string_view rest = from(keys_.back()).substr(keys_.back().size());
    fail_in_query(ErrorKind::syntax, syntax_.text, mistake_after_path({place.data(), rest.data()}, rest));
}

void QueryBuilder::fail_at_value(std::string_view place) {
    fail_in_query(ErrorKind::syntax, syntax_.text, mistake_at_value(operator_, from(place)));
}

void QueryBuilder::fail_after_term(std::string_view place) {
    const Term& last = syntax_.chains.back().back();
    const std::string_view value = last.comparison ? last.comparison->operand.source : last.source;
    fail_in_query(ErrorKind::syntax, syntax_.text, mistake_after_value(value, from(place)));
}

}  // namespace ifcstep::query
