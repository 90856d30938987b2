#include "questions.hpp"

#include <ifcstep/ids.hpp>
#include <ifcstep/properties.hpp>
#include <ifcstep/select.hpp>

#include <algorithm>
#include <fstream>
#include <limits>
#include <map>
#include <stdexcept>

namespace ifcstep::bench {
namespace {

/// Such a text needs no escapes, and no selector takes it for a number.
bool is_plain_name(std::string_view text) {
    const auto is_letter = [](char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); };
    const auto is_plain = [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\' && c != '.'; };
    return !text.empty() && is_letter(text.front()) && std::all_of(text.begin(), text.end(), is_plain);
}

std::string selector_for(const std::string& set, const std::string& property, const std::string& value) {
    return "IfcElement, \"" + set + "\".\"" + property + "\"=\"" + value + '"';
}

}  // namespace

void check_delivery(Run& run) {
    const Model model = run.open({.map_file = true});
    const IdsResult result = run.step("check", [&] {
        return check_ids(model, Ids::load(run.arguments.at(0)),
                         {.max_failures = std::numeric_limits<std::size_t>::max()});
    });
    for (const IdsSpecificationResult& each : result.specifications)
        run.answer.insert(run.answer.end(), {each.applicable, each.failed});
    run.report(result.specifications.size());
}

void run_query(Run& run) {
    const Model model = run.open({.map_file = true});
    run.answer = {run.step("query", [&] { return select(model, run.arguments.at(0), {}); }).instances.size()};
    run.report(run.answer.front());
}

void choose_query(Run& run) {
    const Model model = run.open();
    const std::vector<Instance> elements = model.by_type("IfcElement");
    std::map<std::string, std::size_t> uses;
    for (const Instance element : elements) {
        for (const PropertySet& set : property_sets(element)) {
            for (const Property& property : set.properties) {
                const std::string value = property.value.unwrapped().if_string().value_or("");
                if (is_plain_name(set.name) && is_plain_name(property.name) && is_plain_name(value))
                    ++uses[selector_for(set.name, property.name, value)];
            }
        }
    }
    // A query that finds everything would agree with a rival's even if it tested nothing.
    const auto worth = [&](const auto& entry) { return entry.second < elements.size() ? entry.second : 0; };
    const auto best =
        std::max_element(uses.begin(), uses.end(), [&](const auto& a, const auto& b) { return worth(a) < worth(b); });
    const std::string selector = best != uses.end() ? best->first : "";
    if (!(std::ofstream(run.arguments.at(0)) << selector << std::flush))
        throw std::runtime_error("cannot write " + run.arguments.at(0));
    run.report();
}

}  // namespace ifcstep::bench
