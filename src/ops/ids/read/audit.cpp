#include "ops/ids/read/audit.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <unordered_set>
#include <vector>

#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "base/text/suggest.hpp"
#include "ops/ids/read/value_audit.hpp"
#include "ops/ids/typed_entities.hpp"
#include "ops/ids/wording.hpp"

namespace ifcstep::ids {

using text::concat;

namespace {

/// The entities whose instances can have one of these names.
std::vector<const Entity*> entities_named(const Schema& schema, const Constraint& names) {
    std::vector<const Entity*> found;
    const auto consider = [&](const Entity* entity) {
        if (entity != nullptr && names.allows_text(entity->keyword())) found.push_back(entity);
    };
    for (const Literal& name : names.choices) consider(schema.find_entity(name.text));
    if (names.choices.empty()) {
        for (const Entity& entity : schema.entities()) consider(&entity);
    }
    for (const TypedEntity& typed : typed_entities(schema, names)) found.push_back(typed.occurrence);
    return found;
}

bool has_entity(const Schema& schema, std::string_view keyword) {
    const Entity* entity = schema.find_entity(keyword);
    return entity != nullptr && entity->keyword() == keyword;
}

class Audit {
public:
    Audit(const Facets& facets, std::span<const std::string> versions, Messages& messages)
        : facets_(facets), messages_(messages) {
        std::stable_partition(releases_.begin(), releases_.end(), [&](std::string_view release) {
            return std::ranges::find(versions, release) != versions.end();
        });
    }

    void run() {
        for (const Facet& facet : facets_.applicability) check_facet(facet);
        for (const Facet& facet : facets_.requirements) {
            check_facet(facet);
            check_requirement(facet);
        }
    }

private:
    /// The specification's own releases come first, so that no other need be set up.
    bool in_some_release(const std::function<bool(const Schema&)>& test) const {
        return std::ranges::any_of(releases_, [&](std::string_view name) { return test(Schema::builtin(name)); });
    }

    /// With the nearest of the names that `gather` adds for each release.
    std::string suggest(std::string_view wrong,
                        const std::function<void(const Schema&, std::vector<std::string_view>&)>& gather) const {
        if (messages_.is_full() || ++suggestions_ > most_suggestions) return {};
        std::vector<std::string_view> names;
        for (const std::string_view release : releases_) gather(Schema::builtin(release), names);
        return detail::suggestion(text::trimmed(wrong), names);
    }

    std::vector<const Entity*> applicable_entities(const Schema& schema) const {
        const Facet& first = facets_.applicability.front();
        return entities_named(schema, first.kind == IdsFacet::entity ? *first.name : Constraint());
    }

    void check_facet(const Facet& facet) {
        if (facet.kind == IdsFacet::attribute) check_attribute(facet);
        if (facet.kind == IdsFacet::property) check_property(facet);
        if (facet.name && (facet.kind == IdsFacet::entity || facet.kind == IdsFacet::part_of))
            check_entity(*facet.name);
    }

    /// One wrong name among right ones leaves a facet its use, so it only gets a warning.
    void check_names(const Constraint& names, const std::function<std::string(const std::string&)>& fault_of) {
        std::vector<Misfit> wrong;
        for (const Literal& name : names.choices) {
            if (std::string fault = fault_of(name.text); !fault.empty())
                wrong.push_back({name.place, std::move(fault)});
        }
        if (!wrong.empty() && wrong.size() == names.choices.size())
            messages_.fail(wrong.front().place, name_rule, wrong.front().reason);
        for (const Misfit& misfit : wrong) messages_.warn(misfit.place, name_rule, misfit.reason);
    }

    void check_entity(const Constraint& names) {
        check_names(names, [&](const std::string& name) { return entity_fault(name); });
        // Such a pattern has its warning.
        if (std::ranges::any_of(names.patterns, &Pattern::seems_anchored)) return;
        if (names.choices.empty()) {
            if (!in_some_release([&](const Schema& schema) { return !entities_named(schema, names).empty(); }))
                messages_.warn(names.place, no_match_rule,
                               concat("no entity of IFC is named ", describe_values(names)));
            return;
        }
        const auto has_instances = [&](const Schema& schema) {
            return std::ranges::any_of(names.choices, [&](const Literal& name) {
                const Entity* entity = schema.find_entity(name.text);
                return entity != nullptr && !entity->is_abstract();
            });
        };
        const auto is_known = [&](const Schema& schema) { return has_entity(schema, names.choices.front().text); };
        if (!in_some_release(has_instances) && in_some_release(is_known)) {
            messages_.warn(
                names.place, no_match_rule,
                concat(names.choices.front().text, " is abstract, and its subclasses do not match; list them"));
        }
    }

    std::string entity_fault(const std::string& name) const {
        if (in_some_release([&](const Schema& schema) { return has_entity(schema, name); })) return {};
        const std::string upper = text::to_upper(name);
        if (in_some_release([&](const Schema& schema) { return has_entity(schema, upper); }))
            return concat("an entity is written in upper case: ", upper);
        for (const std::string_view release : Schema::builtin_names())
            if (has_entity(Schema::builtin(release), name)) return {};
        return concat("IFC has no entity ", in_quotes(name), suggest(name, [](const Schema& schema, auto& names) {
                          for (const Entity& entity : schema.entities()) names.push_back(entity.keyword());
                      }));
    }

    /// Whether some applicable entity has an explicit attribute that passes the test.
    bool has_attribute(const std::function<bool(const Attribute&)>& test) const {
        return in_some_release([&](const Schema& schema) {
            return std::ranges::any_of(applicable_entities(schema), [&](const Entity* entity) {
                return std::ranges::any_of(entity->attributes(),
                                           [&](const Attribute& each) { return !each.is_derived() && test(each); });
            });
        });
    }

    void check_attribute(const Facet& facet) {
        if (!in_some_release([&](const Schema& schema) { return !applicable_entities(schema).empty(); })) return;
        const Constraint& names = *facet.name;
        check_names(names, [&](const std::string& name) { return attribute_fault(name); });
        std::optional<Misfit> misfit;
        const bool can_match = has_attribute([&](const Attribute& attribute) {
            if (!names.allows_text(attribute.name())) return false;
            std::optional<Misfit> found = facet.value ? find_misfit(*facet.value, attribute.type()) : std::nullopt;
            if (!misfit) misfit = found;
            return !found;
        });
        if (can_match) return;
        if (!misfit) misfit = {names.place, concat("no explicit attribute is named ", describe_values(names))};
        messages_.warn(misfit->place, no_match_rule, misfit->reason);
    }

    std::string attribute_fault(const std::string& name) const {
        if (has_attribute([&](const Attribute& attribute) { return attribute.name() == name; })) return {};
        const bool is_inverse = in_some_release([&](const Schema& schema) {
            return std::ranges::any_of(applicable_entities(schema),
                                       [&](const Entity* entity) { return entity->find_inverse(name) != nullptr; });
        });
        if (is_inverse) return concat(name, " is an inverse attribute, which an IDS cannot check");
        const Facet& first = facets_.applicability.front();
        return concat(first.kind == IdsFacet::entity ? describe_names(*first.name) : "IFC",
                      " has no explicit attribute ", in_quotes(name),
                      suggest(name, [&](const Schema& schema, auto& names) {
                          for (const Entity* entity : applicable_entities(schema)) {
                              for (const Attribute& attribute : entity->attributes())
                                  if (!attribute.is_derived()) names.push_back(attribute.name());
                          }
                      }));
    }

    void check_property(const Facet& facet) {
        if (facet.data_type.empty()) {
            if (facet.value) messages_.warn(facet.place, structure_rule, "a property with a value needs a dataType");
            return;
        }
        std::optional<Misfit> misfit;
        const bool can_match = in_some_release([&](const Schema& schema) {
            const Type* type = schema.find_type(facet.data_type);
            if (type == nullptr) return false;
            std::optional<Misfit> found = facet.value ? find_misfit(*facet.value, *type) : std::nullopt;
            if (!misfit) misfit = found;
            return !found;
        });
        if (can_match) return;
        if (misfit) return messages_.warn(misfit->place, no_match_rule, misfit->reason);
        messages_.fail(facet.place, name_rule,
                       concat("IFC has no data type ", in_quotes(facet.data_type),
                              suggest(facet.data_type, [](const Schema& schema, auto& names) {
                                  for (const Type* type : schema.types()) names.push_back(type->keyword());
                              })));
    }

    void check_requirement(const Facet& facet) {
        const bool says_more =
            facet.value || !facet.data_type.empty() || facet.system || facet.kind == IdsFacet::part_of;
        if (facet.cardinality == IdsCardinality::optional && !says_more)
            messages_.warn(facet.place, structure_rule, "an optional facet says nothing without a value");
        if (facet.cardinality == IdsCardinality::prohibited && facet.kind == IdsFacet::property && says_more) {
            messages_.warn(facet.place, structure_rule,
                           "IDS 1.0 prohibits a property only as a whole; here it fails only with this type and value");
        }
        if (facet.kind == IdsFacet::entity && !can_be_applicable(*facet.name)) {
            messages_.warn(facet.place, no_match_rule,
                           concat("nothing that is applicable can be ", describe_names(*facet.name)));
        }
    }

    bool can_be_applicable(const Constraint& names) const {
        return in_some_release([&](const Schema& schema) {
            const std::vector<const Entity*> applicable = applicable_entities(schema);
            const std::unordered_set<const Entity*> known(applicable.begin(), applicable.end());
            return std::ranges::any_of(entities_named(schema, names),
                                       [&](const Entity* entity) { return known.contains(entity); });
        });
    }

    /// Each compares a name with thousands.
    static constexpr int most_suggestions = 100;

    mutable int suggestions_ = 0;
    const Facets& facets_;
    Messages& messages_;
    std::array<std::string_view, 3> releases_{"IFC4X3_ADD2", "IFC4", "IFC2X3"};
};

}  // namespace

void audit(const Facets& facets, std::span<const std::string> ifc_versions, Messages& messages) {
    Audit(facets, ifc_versions, messages).run();
}

}  // namespace ifcstep::ids
