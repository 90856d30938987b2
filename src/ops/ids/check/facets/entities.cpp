#include "ops/ids/check/facets/entities.hpp"

#include <algorithm>

#include "ifc/relationships/predefined_type.hpp"
#include "ops/ids/wording.hpp"

namespace ifcstep::ids {
namespace {

/// Exporters fill every ObjectType. To an IDS it is a predefined type only beside USERDEFINED, or where the entity has
/// no other way to state one.
ifc::PredefinedType stated_type_of(Instance holder) {
    ifc::PredefinedType type = ifc::own_predefined_type(holder);
    if (type.item.empty() && holder.find("PredefinedType")) type.user_text.reset();
    return type;
}

/// An IDS may ask for USERDEFINED or for the user's word, so an object can have both.
struct PredefinedWords {
    std::string_view item;
    std::string users_word;

    explicit PredefinedWords(Subject& subject) {
        const ifc::PredefinedType own = stated_type_of(subject.instance());
        const ifc::PredefinedType inherited = subject.type() ? stated_type_of(*subject.type()) : ifc::PredefinedType();
        const bool type_decides = !inherited.item.empty() && inherited.item != "NOTDEFINED";
        item = type_decides ? inherited.item : own.item;
        if (!item.empty() && item != "USERDEFINED") return;
        if (type_decides || item.empty()) users_word = inherited.user_text.value_or("");
        if (users_word.empty()) users_word = own.user_text.value_or("");
    }

    bool are_allowed(const Constraint& names) const {
        return (!item.empty() && names.allows_text(item)) || (!users_word.empty() && names.allows_text(users_word));
    }

    Evidence evidence() const {
        const std::string word = users_word.empty() ? std::string(item) : users_word;
        if (word.empty()) return {{}, "it has no predefined type"};
        return {word, "its predefined type is " + in_quotes(word)};
    }
};

}  // namespace

const EntityJudge::NameTest& EntityJudge::name_test(const Facet& facet, detail::Symbol symbol) {
    return name_tests_.get(facet, symbol, [&] {
        NameTest test;
        test.is_met = !facet.name || facet.name->allows_text(keyword_of(store_, symbol));
        if (test.is_met) return test;
        const auto [entry, is_new] = typed_entities_.try_emplace(&facet);
        if (is_new) entry->second = typed_entities(*store_.schema(), *facet.name);
        for (const TypedEntity& typed : entry->second)
            if (store_.binding(symbol).is_a(*typed.occurrence)) test.types.push_back(typed.type);
        return test;
    });
}

bool EntityJudge::may_match(const Facet& facet, detail::Symbol symbol) {
    const NameTest& test = name_test(facet, symbol);
    return test.is_met || !test.types.empty();
}

bool EntityJudge::has_name(const Facet& facet, Subject& subject) {
    const NameTest& test = name_test(facet, subject.symbol());
    return test.is_met || std::ranges::any_of(test.types, [&](const Entity* type) {
               return subject.type() && subject.type()->is_a(*type);
           });
}

Verdict EntityJudge::judge(const Facet& facet, Subject& subject) {
    const bool is_named = has_name(facet, subject);
    if (!is_named || !facet.predefined_type) {
        return make_verdict(mode_, is_named ? Outcome::match : Outcome::mismatch, [&] {
            const std::string keyword(keyword_of(store_, subject.symbol()));
            return Evidence{keyword, "it is an " + keyword};
        });
    }
    const PredefinedWords words(subject);
    const bool is_allowed = words.are_allowed(*facet.predefined_type);
    return make_verdict(mode_, is_allowed ? Outcome::match : Outcome::mismatch, [&] { return words.evidence(); });
}

}  // namespace ifcstep::ids
