#include "ops/validate/rule_check.hpp"

#include <limits>

#include "base/text/concat.hpp"
#include "base/text/shorten.hpp"
#include "express/parse/tokens.hpp"
#include "ops/validate/wording.hpp"

namespace ifcstep::validation {
namespace {

/// More than these in one task mean that the rule is at fault, not the data.
constexpr std::size_t tolerated_overflows = 16;
constexpr std::size_t longest_rule_text = 300;

/// The instance that a witness points at: of several, the last, since the first is seldom the one too many.
std::optional<std::size_t> culprit_in(const Datum& value) {
    if (value.kind() == Datum::Kind::instance) return value.index();
    if (!value.is_aggregate() || value.aggregate().size() == 0) return std::nullopt;
    return culprit_in(value.aggregate()[value.aggregate().size() - 1]);
}

std::string requirement(const express::Rule& rule) {
    return "the rule requires " + text::shortened(express::one_line(rule.test.source), longest_rule_text);
}

}  // namespace

Abandoned::Abandoned(std::size_t rules) : last_index_(rules) {
    for (std::atomic<std::size_t>& index : last_index_) index = std::numeric_limits<std::size_t>::max();
}

void Abandoned::give_up(const express::Rule& rule, std::size_t index) noexcept {
    std::atomic<std::size_t>& last = last_index_[rule.number];
    for (std::size_t known = last; index < known;)
        if (last.compare_exchange_weak(known, index)) news_ = true;
}

void RuleCheck::check(const express::Rule& rule, const Datum& self, const Place& place, const Naming& subject) {
    const std::size_t index = place.instance->index();
    if (abandoned_.skips(rule, index) || given_up_.contains(&rule)) return;
    try {
        const std::optional<std::vector<Witness>> witnesses = evaluator_.refute(rule, self);
        if (!witnesses) return;
        const std::string found = place.value ? text::concat(" is ", describe(evaluator_.population(), self), ", but ")
                                              : text::concat(": ", testimony(*witnesses));
        findings_.add(place, rule.name, text::concat(subject(), found, requirement(rule)));
    } catch (const Unevaluable& failure) {
        const bool hopeless =
            failure.cause() == Unevaluable::Cause::steps ||
            (failure.cause() == Unevaluable::Cause::depth && ++overflows_[&rule] > tolerated_overflows);
        if (hopeless) {
            abandoned_.give_up(rule, index);
            given_up_.insert(&rule);
        }
        report_unevaluated(findings_, place, subject(), rule.name,
                           text::concat(failure.what(), hopeless ? "; it is not tried on later instances" : ""));
    }
}

void RuleCheck::check_global(const express::Rule& rule) {
    try {
        if (const auto witnesses = evaluator_.refute(rule, {}))
            findings_.add(place_of(rule, *witnesses), rule.name,
                          text::concat("in this model, ", testimony(*witnesses), requirement(rule)));
    } catch (const Unevaluable& failure) {
        report_unevaluated(findings_, place_of(rule, {}), "this model", rule.name, failure.what());
    }
}

/// "A is 1, B is unset, but ", or nothing.
std::string RuleCheck::testimony(const std::vector<Witness>& witnesses) const {
    std::string found;
    for (const auto& [node, value] : witnesses) {
        const bool is_query = node->code == express::Node::Code::query;
        found += is_query ? "the query finds " : text::shortened(express::one_line(node->source)) + " is ";
        found += describe(evaluator_.population(), value) + ", ";
    }
    return found.empty() ? found : found + "but ";
}

/// An instance that the rule objects to, or else the first that it is about.
Place RuleCheck::place_of(const express::Rule& rule, const std::vector<Witness>& witnesses) const {
    const Population& population = evaluator_.population();
    for (const Witness& witness : witnesses)
        if (const std::optional<std::size_t> index = culprit_in(witness.value)) return {population.instance(*index)};
    for (const Entity* entity : rule.extents)
        if (const std::vector<std::size_t> extent = population.extent(*entity); !extent.empty())
            return {population.instance(extent.front())};
    return {};
}

void report_unevaluated(Findings& findings, const Place& place, std::string_view subject, std::string_view rule,
                        std::string_view reason) {
    findings.add(place, "not-evaluated", text::concat(rule, " cannot be evaluated for ", subject, ": ", reason));
}

}  // namespace ifcstep::validation
