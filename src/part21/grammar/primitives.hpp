#pragma once

// The X3 parsers that the grammar is made of. Each hands its work to the set of terminals in the
// context, so that one grammar serves both sets.

#include <boost/spirit/home/x3.hpp>

#include "part21/grammar/tokens.hpp"

namespace ifcstep::part21 {

namespace x3 = boost::spirit::x3;

struct TerminalsTag;

template <class Token>
struct Terminal : x3::parser<Terminal<Token>> {
    using attribute_type = x3::unused_type;
    static constexpr bool has_attribute = false;

    template <class Context, class RuleContext, class Attribute>
    bool parse(const char*& at, const char* const&, const Context& context, RuleContext&, Attribute&) const {
        return x3::get<TerminalsTag>(context).take(Token{}, at);
    }
};

/// An opening token and what follows it, which together make one value that holds others.
template <class Opener, class Subject>
struct Block : x3::parser<Block<Opener, Subject>> {
    using attribute_type = x3::unused_type;
    static constexpr bool has_attribute = false;

    constexpr explicit Block(const Subject& inner) : subject(inner) {}

    template <class Context, class RuleContext, class Attribute>
    bool parse(const char*& at, const char* const& end, const Context& context, RuleContext& rule, Attribute&) const {
        auto& terminals = x3::get<TerminalsTag>(context);
        const char* next = at;
        if (!terminals.take(Opener{}, next)) return false;
        const auto mark = terminals.open(Opener{}, at);
        if (!subject.parse(next, end, context, rule, x3::unused)) return false;
        terminals.close(Opener{}, mark);
        at = next;
        return true;
    }

    Subject subject;
};

template <class Opener, class Subject>
constexpr auto block(const Subject& subject) {
    return Block<Opener, Subject>(subject);
}

}  // namespace ifcstep::part21
