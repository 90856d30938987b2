#include "store/records/names.hpp"

#include <algorithm>

#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "base/text/suggest.hpp"

namespace ifcstep::detail {
namespace {

const Binding& known_binding(Instance instance) {
    const Binding& binding = binding_of(instance);
    if (binding.entity == nullptr && binding.parts.empty()) fail_on_unknown_entity(instance);
    return binding;
}

template <class Declared>
std::vector<std::string_view> declared_names(const Binding& binding,
                                             std::span<const Declared> (Entity::*of)() const noexcept) {
    std::vector<std::string_view> names;
    for (const Entity* entity : binding.is_complex ? binding.parts : std::vector{binding.entity}) {
        for (const Declared& declared : (entity->*of)()) names.push_back(declared.name());
    }
    return names;
}

}  // namespace

bool is_named(const TypeName& type, std::string_view name) noexcept {
    const auto matches = [&](const auto& named) { return text::equals_ignoring_case(named.name, name); };
    return matches(type) || std::any_of(type.parts.begin(), type.parts.end(), matches);
}

void fail_without_schema(const Store& store) {
    const std::string& name = store.schema_choice.name;
    throw Error(ErrorKind::not_found, text::concat(name.empty() ? "the model names no schema"
                                                                : "the schema " + shortened(name) + " is not built in",
                                                   "; read by position, or load the schema from its EXPRESS file"));
}

void fail_on_entity(const Store& store, std::string_view name) {
    std::vector<std::string_view> names;
    if (const Schema* schema = store.schema()) {
        for (const Entity& entity : schema->entities()) names.push_back(entity.name());
    }
    for (Symbol symbol = 0; symbol < store.counts().size(); ++symbol) {
        if (store.counts()[symbol] != 0 && store.binding(symbol).entity == nullptr)
            names.push_back(store.symbols[symbol].name);
    }
    const std::string_view place = store.schema() != nullptr ? store.schema()->name() : "the model";
    throw Error(ErrorKind::not_found, text::concat(place, " has no entity ", shortened(name), suggestion(name, names)));
}

void fail_on_unknown_entity(Instance instance) {
    const Store& store = *Access::store(instance);
    if (store.schema() == nullptr) fail_without_schema(store);
    throw Error(
        ErrorKind::not_found,
        text::concat(describe(instance), instance.is_complex() ? " is no single entity of " : " is no entity of ",
                     store.schema()->name(), "; read it by position"));
}

void fail_on_attribute(Instance instance, std::string_view name) {
    const Binding& binding = known_binding(instance);
    const std::string hint = binding.find_inverse(name) != nullptr
                                 ? "; that is an inverse"
                                 : suggestion(name, declared_names(binding, &Entity::attributes));
    throw Error(ErrorKind::not_found, text::concat(describe(instance), " has no attribute ", shortened(name), hint));
}

void fail_on_inverse(Instance instance, std::string_view name) {
    const std::string hint = suggestion(name, declared_names(known_binding(instance), &Entity::inverses));
    throw Error(ErrorKind::not_found, text::concat(describe(instance), " has no inverse ", shortened(name), hint));
}

}  // namespace ifcstep::detail
