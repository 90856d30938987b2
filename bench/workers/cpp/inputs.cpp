#include "inputs.hpp"

#include <ifcstep/guid.hpp>
#include <ifcstep/plain_text.hpp>

#include <string>
#include <vector>

namespace ifcstep::bench {
namespace {

/// Every `stride`-th from `first` on. Where the instances are few, `first` wraps around.
std::vector<Instance> sample(const std::vector<Instance>& all, std::size_t first, std::size_t stride) {
    std::vector<Instance> some;
    for (std::size_t n = all.empty() ? 0 : first % all.size(); n < all.size(); n += stride) some.push_back(all[n]);
    return some;
}

/// An opening goes with its wall, which would make conflicts of edits that are meant to merge.
std::vector<Instance> plain_elements(const Model& model) {
    std::vector<Instance> elements = model.by_type("IfcElement");
    std::erase_if(elements, [](Instance element) { return element.is_a("IfcFeatureElement"); });
    return elements;
}

void make_branch(Run& run, std::size_t side, const std::string& attribute) {
    Model model = run.open();
    const std::vector<Instance> elements = plain_elements(model);
    for (const Instance element : sample(elements, 0, 100)) element.set(attribute, "Edited in a branch");
    for (const Instance element : sample(elements, 10 + side, 100)) set_by_path(element, "Review.Checked", attribute);
    model.remove(sample(elements, 20 + side, 1000), {.with_unused = true});
    model.write(run.arguments.at(0));
    run.report();
}

void renew_global_ids(const Model& model) {
    for (const Instance rooted : model.by_type("IfcRoot")) rooted.set("GlobalId", guid::make());
}

void replace_length_unit(Model& model, Instance assignment) {
    std::vector<Input> units;
    for (const Value member : assignment["Units"].as_list()) {
        Instance unit = member.as_instance();
        if (unit.is_a("IfcNamedUnit") && unit["UnitType"].as_enumeration() == "LENGTHUNIT") {
            unit = model.create_with("IfcSIUnit", {{"UnitType", "LENGTHUNIT"}, {"Prefix", "DECI"}, {"Name", "METRE"}});
        }
        units.emplace_back(unit);
    }
    assignment.set("Units", Input::list(std::move(units)));
}

}  // namespace

void make_ours(Run& run) { make_branch(run, 0, "Name"); }

void make_theirs(Run& run) { make_branch(run, 1, "Description"); }

void make_other_project(Run& run) {
    const Model model = run.open();
    renew_global_ids(model);
    model.write(run.arguments.at(0));
    run.report();
}

void make_other_units(Run& run) {
    Model model = run.open();
    renew_global_ids(model);
    for (const Instance assignment : model.by_type("IfcUnitAssignment")) replace_length_unit(model, assignment);
    model.write(run.arguments.at(0));
    run.report();
}

void make_faulty(Run& run) {
    Model model = run.open();
    const std::vector<Instance> elements = plain_elements(model);
    for (const Instance element : sample(elements, 1, 100))
        element.set("GlobalId", elements.front()["GlobalId"].as_string(), Check::syntax);
    for (const Instance element : sample(elements, 2, 100))
        element.set("GlobalId", "not an id " + std::to_string(element.id()), Check::syntax);
    for (const Instance containment : sample(model.by_type("IfcRelContainedInSpatialStructure"), 0, 10)) {
        const List listed = containment["RelatedElements"].as_list();
        std::vector<Input> members(listed.begin(), listed.end());
        if (!listed.empty()) members.emplace_back(listed[0]);
        containment.set("RelatedElements", Input::list(std::move(members)), Check::syntax);
    }
    for (const Instance element : sample(elements, 3, 1000)) model.erase(element);
    model.write(run.arguments.at(0));
    run.report();
}

}  // namespace ifcstep::bench
