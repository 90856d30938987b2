#include "ops/validate/unique_check.hpp"

#include "base/text/concat.hpp"
#include "ops/validate/rule_check.hpp"
#include "ops/validate/wording.hpp"

namespace ifcstep::validation {
namespace {

/// The value of the rule's attribute, or a list if it has several; indeterminate if any is.
Datum unique_key(const UniqueRule& rule, Evaluator& evaluator, std::size_t index) {
    Aggregate values(AggregateKind::list);
    for (const express::Selector& attribute : rule.attributes) {
        Datum value = evaluator.attribute(Datum::of_instance(index), attribute);
        if (rule.attributes.size() == 1 || !value.exists()) return value;
        values.append(std::move(value));
    }
    return Datum::of(std::move(values));
}

}  // namespace

std::vector<UniqueRule> unique_rules(const Schema& schema, const express::Program* program) {
    std::vector<UniqueRule> rules;
    for (const Entity& entity : schema.entities()) {
        for (const detail::UniqueFacts& facts : detail::facts_of(schema).entities[entity.index()].uniques) {
            UniqueRule rule{text::concat(entity.name(), '.', facts.label), &entity};
            bool readable = true;
            for (const auto& [qualifier, name] : facts.attributes) {
                rule.attributes.push_back({qualifier.empty() ? &entity : schema.find_entity(qualifier), name});
                const Attribute* attribute = entity.find_attribute(name);
                readable &= attribute != nullptr ? !attribute->is_derived() : entity.find_inverse(name) != nullptr;
            }
            if (readable || program != nullptr) rules.push_back(std::move(rule));
        }
    }
    return rules;
}

void check_unique(const UniqueRule& rule, Evaluator& evaluator, Findings& findings) {
    const Population& population = evaluator.population();
    const std::string names = first_few(rule.attributes.size(), [&](std::size_t i) { return rule.attributes[i].name; });
    Aggregate keys(AggregateKind::set);
    std::vector<std::size_t> holders;
    for (const std::size_t index : population.extent(*rule.entity)) {
        try {
            Datum key = unique_key(rule, evaluator, index);
            if (!key.exists()) continue;
            Budget budget = Budget::for_model(population.bytes());
            if (const std::optional<std::size_t> earlier = keys.find(key, budget)) {
                findings.add(
                    {population.instance(index)}, rule.name,
                    text::concat(describe_instance(population, index), ": ", names, " is ", describe(population, key),
                                 ", as in ", describe_instance(population, holders[*earlier]),
                                 ", but must be unique among all instances of ", rule.entity->name()),
                    {.others = {population.instance(holders[*earlier])}});
                continue;
            }
            keys.append(std::move(key));
            holders.push_back(index);
        } catch (const Unevaluable& failure) {
            report_unevaluated(findings, {population.instance(index)}, describe_instance(population, index), rule.name,
                               failure.what());
            if (failure.cause() != Unevaluable::Cause::data) return;
        }
    }
}

}  // namespace ifcstep::validation
