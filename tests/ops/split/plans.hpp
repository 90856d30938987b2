#pragma once

#include <ifcstep/guid.hpp>
#include <ifcstep/split.hpp>

#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "store/values/references.hpp"
#include "support/models.hpp"

namespace ifcstep::test::parts {

/// "Attic.ifc: 1 2; _rest.ifc: 3"
inline std::string outline(const SplitPlan& plan) {
    std::string text;
    for (std::size_t part = 0; part < plan.parts().size(); ++part) {
        const std::vector<Instance> objects(plan.objects(part).begin(), plan.objects(part).end());
        text.append(text.empty() ? "" : "; ").append(plan.parts()[part].file_name).append(": ").append(ids(objects));
    }
    return text;
}

/// The ids that the warnings of one rule are about.
inline std::string warned_of(const SplitPlan& plan, std::string_view rule) {
    std::string text;
    for (const ReportEntry& warning : plan.report().warnings) {
        if (warning.rule == rule) text.append(text.empty() ? "" : " ").append(std::to_string(warning.id.value_or(0)));
    }
    return text;
}

/// The tower with more records. Each `'@'` becomes a GlobalId.
inline Model tower_with(std::string records) {
    for (std::size_t at = 0; (at = records.find("'@'", at)) != std::string::npos;)
        records.replace(at + 1, 1, guid::make());
    std::string text = file_text(fixture("tower.ifc"));
    return parse(text.insert(text.rfind("ENDSEC;"), records + '\n'));
}

/// Every instance with itself, and with each that it refers to.
inline void add_references(const Model& model, std::set<std::pair<Id, Id>>& all) {
    for (const Instance instance : model) {
        all.emplace(instance.id(), instance.id());
        for (const Value value : instance) {
            detail::for_each_reference(value, [&](const Value& each) { all.emplace(instance.id(), each.as_id()); });
        }
    }
}

/// Checks that the parts together have every instance and every reference, with the same bytes but for lists.
inline std::vector<Model> complete_parts(const Model& model, const SplitPlan& plan) {
    std::set<std::pair<Id, Id>> expected;
    std::set<std::pair<Id, Id>> found;
    std::map<Id, std::size_t> holders;
    add_references(model, expected);
    std::vector<Model> parts;
    for (std::size_t number = 0; number < plan.parts().size(); ++number) {
        const Model& part = parts.emplace_back(plan.model(number));
        CHECK(part.size() == plan.parts()[number].instance_count);
        add_references(part, found);
        CHECK(std::all_of(part.begin(), part.end(), [&](Instance instance) {
            return instance.raw() == model.by_id(instance.id()).raw() || instance.is_a("IfcRelationship") ||
                   instance.is_a("IfcPresentationLayerAssignment") || contains(instance.type_name(), "RELATIONSHIP");
        }));
        if (plan.parts()[number].kind == SplitPart::Kind::links) continue;
        for (const Instance element : part.by_type("IfcElement")) ++holders[element.id()];
    }
    CHECK(found == expected);
    const std::string repeated = ' ' + warned_of(plan, "in-several-parts") + ' ';
    for (const Instance element : model.by_type("IfcElement")) {
        CAPTURE(element.id());
        CHECK(holders[element.id()] > 0);
        CHECK((holders[element.id()] > 1) == contains(repeated, ' ' + std::to_string(element.id()) + ' '));
    }
    return parts;
}

}  // namespace ifcstep::test::parts
