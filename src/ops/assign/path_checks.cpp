#include "ops/assign/path_checks.hpp"

#include <ifcstep/templates.hpp>

#include <variant>

#include "base/text/concat.hpp"
#include "ops/assign/keyword_edits.hpp"
#include "query/evaluate/navigator.hpp"
#include "store/records/access.hpp"

namespace ifcstep::ops {
namespace {

using Meaning = query::Keyword::Meaning;

/// In symbols such as `d` and `D`, or `Iy` and `IY`, the case is the meaning.
bool hits_other_symbol(std::string_view written, const query::PropertyName& name) {
    constexpr std::size_t longest_symbol = 3;
    return name.property().size() <= longest_symbol && written.find('.' + name.property()) == std::string_view::npos;
}

std::string_view advice_for(const query::Keyword& keyword) {
    switch (keyword.meaning) {
        case Meaning::entity: return "; class changes it";
        case Meaning::parent: return "; container, storey and their kin can";
        case Meaning::materials: return "; material can";
        case Meaning::occurrences: return "; the type of each can";
        default: return "";
    }
}

}  // namespace

std::optional<std::string> why_unreachable(const query::Address& address) {
    for (const query::Step& step : address.steps) {
        if (const auto* attribute = std::get_if<query::AttributeName>(&step)) {
            return text::concat(address.text, " leads through the attribute ", attribute->name,
                                " to an instance that others may share; select that instance by its id, or write \"",
                                attribute->name, "\" in quotes for a property set");
        }
    }
    return std::nullopt;
}

std::optional<std::string> why_read_only(const query::Address& address) {
    if (!address.picks.empty()) return address.text + " cannot be set, only the whole value";
    if (address.pattern() != nullptr) return address.text + " may name many values; only one can be set";
    if (address.attribute() != nullptr && address.attribute()->is_computed)
        return address.text + " cannot be set, since it follows from other values";
    if (const query::Keyword* keyword = address.keyword(); keyword != nullptr && !is_writable(*keyword))
        return text::concat(address.text, " cannot be set", advice_for(*keyword));
    if (auto cause = why_unreachable(address)) return cause;
    if (!address.has_one_owner())
        return address.text + " is a list; an index such as .0 before its last name picks one";
    return std::nullopt;
}

std::string describe_renaming(Instance owner, const query::Address& address) {
    std::string message = text::concat("this renames ", detail::describe(owner), " for all that share it");
    const auto* first = std::get_if<const query::Keyword*>(&address.steps.front());
    if (first == nullptr || address.steps.size() > 1 || !is_writable(**first)) return message;
    return text::concat(message, "; ", (*first)->name, " without .Name gives an object another");
}

std::optional<std::string> doubt_about(query::Resolver& resolver, std::string_view written,
                                       const query::Resolution& resolution) {
    using Fit = query::Resolution::Fit;
    const query::Address& address = resolution.address;
    const query::PropertyName* name = address.property();
    if (name == nullptr) return std::nullopt;
    if (resolution.fit == Fit::loose && hits_other_symbol(written, *name)) {
        return text::concat('\'', written, "' is taken for ", address.text, "; a name in quotes is exact");
    }
    if (resolution.fit != Fit::none || written.ends_with('"')) return std::nullopt;

    const std::string news = text::concat(address.text, " is a new property");
    if (resolution.is_split_guessed)
        return text::concat(news, " in the new set '", name->set(), "'; quotes settle the dots");
    if (const std::string hint = resolver.suggestion(address); !hint.empty()) return news + hint;
    if (templates::find(resolver.model().schema(), name->set()) != nullptr)
        return news + ", which the standard's set lacks";
    const bool is_new_set = resolver.names().find({&name->set(), 1}) == nullptr;
    if (is_new_set && resolver.has_attribute(name->set()) && !written.starts_with('"')) {
        return text::concat(news, " in a new set, and no part of the attribute ", name->set());
    }
    if (is_new_set && query::find_keyword(name->set()) != nullptr && !written.starts_with('"'))
        return text::concat(news, " in a new set, and nothing of the object's ", name->set());
    return std::nullopt;
}

std::string describe_dead_end(Instance object, const query::Address& address) {
    query::Navigator navigator(object.model());
    query::Reached reached;
    reached.start_at(object);
    std::string taken;
    for (const query::Step& step : address.steps) {
        navigator.advance(reached, step);
        taken += (taken.empty() ? "" : ".") + query::name_of(step);
        if (reached.instances.empty()) return text::concat(detail::describe(object), " has no ", taken);
        if (const std::optional<Instance> next = reached.single()) {
            object = *next;
            taken.clear();
        }
    }
    if (address.property() == nullptr) return detail::describe(object) + " has no such attribute";
    return text::concat(detail::describe(object), " has too few properties of that name for ", address.text);
}

}  // namespace ifcstep::ops
