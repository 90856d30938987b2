#include "ops/assign/path_checks.hpp"

#include <ifcstep/templates.hpp>

#include <variant>

#include "base/text/concat.hpp"
#include "store/records/access.hpp"

namespace ifcstep::ops {
namespace {

/// In symbols such as `d` and `D`, or `Iy` and `IY`, the case is the meaning.
bool hits_other_symbol(std::string_view written, const query::PropertyName& name) {
    constexpr std::size_t longest_symbol = 3;
    return name.property().size() <= longest_symbol && written.find('.' + name.property()) == std::string_view::npos;
}

}  // namespace

std::optional<std::string> why_read_only(const query::Address& address) {
    if (const query::Keyword* keyword = address.keyword()) {
        if (keyword->follow == nullptr) return address.text + " cannot be set";
        return text::concat(address.text, " cannot be set; ", address.text, ".Name would rename the ", keyword->name);
    }
    for (const query::Step& step : address.steps) {
        if (const auto* attribute = std::get_if<query::AttributeName>(&step)) {
            return text::concat(address.text, " leads through the attribute ", attribute->name,
                                " to an instance that others may share; select that instance by its id, or write \"",
                                attribute->name, "\" in quotes for a property set");
        }
    }
    return std::nullopt;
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
    return std::nullopt;
}

std::string describe_dead_end(Instance object, const query::Address& address) {
    for (const query::Step& step : address.steps) {
        const std::optional<Instance> next = query::follow(object, step);
        if (!next) return text::concat(detail::describe(object), " has no ", query::name_of(step));
        object = *next;
    }
    if (address.property() == nullptr) return detail::describe(object) + " has no such attribute";
    return text::concat(detail::describe(object), " has too few properties of that name for ", address.text);
}

}  // namespace ifcstep::ops
