// The grammar of queries. It has no recursion, and goes back no further than to the start of a term.

#include <boost/spirit/home/x3.hpp>

#include "base/text/ascii.hpp"
#include "query/selector/builder.hpp"

namespace ifcstep::query {
namespace {
namespace grammar {

namespace x3 = boost::spirit::x3;
using x3::eps;
using x3::lit;

/// A byte for which a function is true. X3's own classes assert on those beyond ASCII.
struct Byte : x3::parser<Byte> {
    using attribute_type = x3::unused_type;
    static constexpr bool has_attribute = false;

    constexpr explicit Byte(bool (*function)(char)) : test(function) {}

    template <class Context, class RuleContext, class Attribute>
    bool parse(const char*& at, const char* const& end, const Context&, RuleContext&, Attribute&) const {
        if (at == end || !test(*at)) return false;
        ++at;
        return true;
    }

    bool (*test)(char);
};

/// Hands the text that a parser has matched to the builder.
template <class Parser>
auto tell(void (QueryBuilder::*take)(std::string_view), const Parser& parser) {
    return x3::raw[parser][([take](auto& context) {
        const auto& matched = x3::_attr(context);
        (x3::get<QueryBuilder>(context).*take)({matched.begin(), matched.end()});
    })];
}

/// It matches all of the text, or else the builder throws.
void parse(std::string_view text, QueryBuilder& builder) {
    using B = QueryBuilder;
    const Byte any([](char) { return true; });
    const Byte digit(text::is_digit);

    const auto comment = lit("/*") >> *(any - "*/") >> "*/";
    const auto gap = *(Byte(text::is_blank) | comment);
    const auto term_end = &(gap >> (lit(',') | '+' | x3::eoi));

    const auto string = '"' >> *(lit('\\') >> any | (any - '"')) >> '"';
    const auto regex = '/' >> !lit('*') >> +(lit('\\') >> any | (any - '/')) >> '/';
    const auto word_byte = Byte(is_word_byte) - "/*";
    const auto word = !(lit('"') | '/') >> +word_byte;

    // A word may hold a plus, so only what cannot be the start of a name ends at one.
    const auto global_id = x3::repeat(22)[Byte(is_global_id_byte)];
    const auto ifc_entity = (lit("Ifc") | "IFC" | "ifc") >> *Byte(text::is_name_part);
    const auto plain_member = ('#' >> +digit | global_id >> term_end | ifc_entity) >> term_end;
    const auto any_member = !(lit('"') | '/') >> +(word_byte - '+') >> term_end;
    const auto sign = tell(&B::begin_member, -lit('!')) >> gap;

    const auto decimal = -(lit('-') | '+') >> *digit >> '.' >> +digit;
    const auto constant = (lit("NULL") | "TRUE" | "FALSE" | decimal) >> term_end;
    const auto value = string | regex | constant | !(lit('"') | '/') >> +(word_byte | '.');
    const auto key = tell(&B::add_key, string | regex | word) >> gap;
    const auto sense = lit("*=") | '=';
    const auto comparator = '!' >> gap >> sense | sense | "<=" | ">=" | '<' | '>';
    const auto comparison = tell(&B::begin_comparison, -lit("query:")) >> gap >> key % ('.' >> gap) >>
                            tell(&B::set_operator, comparator) >> gap >>
                            (tell(&B::end_comparison, value) | tell(&B::fail_at_value, eps));

    // Where `a+b+c` is no name, neither is `b+c`. To try each would take quadratic time.
    const auto next_member = '+' >> &any_member >> tell(&B::begin_chain, eps) >> tell(&B::begin_member, eps);
    const auto members = sign >> tell(&B::add_member, any_member) % next_member;
    const auto term =
        gap >> (sign >> tell(&B::add_member, plain_member) | comparison | members | tell(&B::fail_at_term, eps)) >> gap;
    const auto chain = tell(&B::begin_chain, eps) >> term % ',';
    const auto query = chain % ('+' >> gap >> !x3::eoi) >> -('+' >> gap) >> (x3::eoi | tell(&B::fail_after_term, eps));

    const char* at = text.data();
    x3::parse(at, text.data() + text.size(), x3::with<QueryBuilder>(builder)[x3::omit[query]]);
}

}  // namespace grammar
}  // namespace

std::shared_ptr<const QuerySyntax> parse_query(std::string_view text) {
    auto syntax = std::make_shared<QuerySyntax>();
    QueryBuilder builder(text, *syntax);
    grammar::parse(syntax->text, builder);
    return syntax;
}

}  // namespace ifcstep::query
