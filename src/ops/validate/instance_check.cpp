#include "ops/validate/instance_check.hpp"

#include <functional>

#include "base/text/concat.hpp"
#include "base/text/counted.hpp"
#include "ops/validate/wording.hpp"
#include "store/records/stretches.hpp"

namespace ifcstep::validation {

Standard::Standard(const Population& population, const express::Program* rules)
    : program(rules), domains(population.schema()), abandoned(rules != nullptr ? rules->rule_count : 0) {
    if (program == nullptr) known = known_rules(population.schema());
    for (const Layout* layout : population.layouts_by_symbol()) {
        Constraints& constraints = by_symbol.emplace_back();
        if (layout == nullptr) continue;
        for (const Inverse* inverse : layout->inverses)
            if (inverse->min_size() > 0 || inverse->max_size()) constraints.inverses.push_back(inverse);
        for (const Entity* entity : layout->entities) {
            if (program == nullptr) {
                for (const KnownRule& rule : known[entity->index()]) constraints.known_rules.push_back(&rule);
            } else {
                for (const express::Rule& rule : program->entity_rules[entity->index()])
                    constraints.rules.push_back(&rule);
            }
        }
    }
}

InstanceCheck::InstanceCheck(Standard& standard, Evaluator& evaluator, Findings& findings)
    : standard_(standard),
      evaluator_(evaluator),
      population_(evaluator.population()),
      findings_(findings),
      rules_(evaluator, standard.abandoned, findings),
      records_(population_, findings, standard.domains, standard.program,
               std::bind_front(&InstanceCheck::check_type_rules, this)) {}

IFCSTEP_FLATTEN void InstanceCheck::check_stretch(std::size_t stretch) {
    detail::for_each_in_stretch(population_.store(), stretch,
                                [this](Instance instance, const detail::Record& record) { check(instance, record); });
}

void InstanceCheck::check(Instance instance, const detail::Record& record) {
    const std::size_t index = instance.index();
    if (standard_.records_to_check == nullptr || (*standard_.records_to_check)[instance])
        records_.check(instance, detail::Access::values(population_.store(), record), population_.layout(index));
    const Standard::Constraints& constraints = standard_.by_symbol[record.symbol()];
    for (const Inverse* inverse : constraints.inverses)
        if (inverse->min_size() > 0 || inverse->max_size() < population_.uses(index).size())
            check_inverse(instance, *inverse);
    for (const KnownRule* rule : constraints.known_rules) check_known_rule(instance, *rule);
    if (!constraints.rules.empty()) check_rules(instance, constraints.rules);
}

void InstanceCheck::check_rules(Instance instance, std::span<const express::Rule* const> rules) {
    const RuleCheck::Naming subject = [this, index = instance.index()] {
        return describe_instance(population_, index);
    };
    for (const express::Rule* rule : rules)
        rules_.check(*rule, Datum::of_instance(instance.index()), {instance}, subject);
}

void InstanceCheck::check_inverse(Instance instance, const Inverse& inverse) {
    std::size_t count = 0;
    population_.for_each_user(instance.index(), inverse, [&](std::size_t) { ++count; });
    if (count >= inverse.min_size() && count <= inverse.max_size().value_or(count)) return;

    std::vector<Instance> users;
    population_.for_each_user(instance.index(), inverse,
                              [&](std::size_t user) { users.push_back(population_.instance(user)); });
    const std::string listed = first_few(count, [&](std::size_t i) { return text::concat('#', users[i].id()); });
    findings_.add(
        {instance}, "inverse-cardinality",
        text::concat(describe_instance(population_, instance.index()), ": the inverse ", inverse.name(), " has ",
                     text::counted(count, "member"), count == 0 ? "" : text::concat(" (", listed, ')'), ", but ",
                     describe_bounds(inverse.min_size(), inverse.max_size()), ' ', inverse.source().name(),
                     " must refer to it as ", inverse.attribute().name()),
        {.inverse = &inverse, .others = std::move(users)});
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
