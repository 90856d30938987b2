#include "ops/validate/instance_check.hpp"

#include <functional>

#include "base/text/concat.hpp"
#include "ops/validate/wording.hpp"

namespace ifcstep::validation {

InstanceCheck::InstanceCheck(Standard& standard, Evaluator& evaluator, Findings& findings)
    : standard_(standard),
      evaluator_(evaluator),
      population_(evaluator.population()),
      findings_(findings),
      rules_(evaluator, standard.abandoned, findings),
      records_(population_, findings, standard.domains, standard.program,
               std::bind_front(&InstanceCheck::check_type_rules, this)) {}

void InstanceCheck::check(Instance instance) {
    const std::size_t index = instance.index();
    const Layout& layout = population_.layout(index);
    records_.check(instance, layout);
    for (const Inverse* inverse : layout.inverses)
        if (inverse->min_size() > 0 || (inverse->max_size() && *inverse->max_size() < population_.uses(index).size()))
            check_inverse(instance, *inverse);

    const RuleCheck::Naming subject = [this, index] { return describe_instance(population_, index); };
    for (const Entity* entity : layout.entities) {
        if (standard_.program == nullptr) {
            for (const KnownRule& rule : standard_.known[entity->index()]) check_known_rule(instance, rule);
        } else {
            for (const express::Rule& rule : standard_.program->entity_rules[entity->index()])
                rules_.check(rule, Datum::of_instance(index), {instance}, subject);
        }
    }
}

void InstanceCheck::check_inverse(Instance instance, const Inverse& inverse) {
    std::size_t count = 0;
    population_.for_each_user(instance.index(), inverse, [&](std::size_t) { ++count; });
    if (count >= inverse.min_size() && count <= inverse.max_size().value_or(count)) return;

    std::vector<Id> users;
    population_.for_each_user(instance.index(), inverse,
                              [&](std::size_t user) { users.push_back(population_.instance(user).id()); });
    const std::string listed = first_few(count, [&](std::size_t i) { return text::concat('#', users[i]); });
    findings_.add({instance}, "inverse-cardinality",
                  text::concat(describe_instance(population_, instance.index()), ": the inverse ", inverse.name(),
                               " has ", counted(count, "member"), count == 0 ? "" : text::concat(" (", listed, ')'),
                               ", but ", describe_bounds(inverse.min_size(), inverse.max_size()), ' ',
                               inverse.source().name(), " must refer to it as ", inverse.attribute().name()));
}

void InstanceCheck::check_known_rule(Instance instance, const KnownRule& rule) {
    const auto subject = [&] { return describe_instance(population_, instance.index()); };
    try {
        if (const std::optional<std::string> complaint = rule.check(evaluator_, Datum::of_instance(instance.index())))
            findings_.add({instance}, rule.name, text::concat(subject(), ": ", *complaint));
    } catch (const Unevaluable& failure) {
        report_unevaluated(findings_, {instance}, subject(), rule.name, failure.what());
    }
}

void InstanceCheck::check_type_rules(const Place& place, const Type& type, const RuleCheck::Naming& where) {
    const Datum self = Datum::read(population_, *place.value, &type);
    for (const express::Rule& rule : standard_.program->type_rules[type.index()])
        rules_.check(rule, self, place, where);
}

}  // namespace ifcstep::validation
