#pragma once

// What neither a removal nor an extraction may change. It asks only the public API, and not the ownership table.

#include <ifcstep/placement.hpp>
#include <ifcstep/relationships.hpp>
#include <ifcstep/validate.hpp>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <map>
#include <random>
#include <string>
#include <vector>

#include "support/generated.hpp"
#include "support/models.hpp"

namespace ifcstep::test {

inline Model halt() { return read(fixture("halt.ifc")); }

/// The fixtures, and a generated model for each release.
inline std::vector<Model> valid_models() {
    std::vector<Model> models;
    for (const char* name : {"tower.ifc", "halt.ifc", "topics/discrete-accessory.ifc", "topics/document-package.ifc",
                             "topics/global-positioning.ifc", "topics/move.ifc", "topics/project-order.ifc"})
        models.push_back(read(fixture(name)));
    for (std::size_t i = 0; i < current_releases.size(); ++i)
        models.push_back(generated_model({.seed = i + 1, .release = current_releases[i], .units = unit_systems[i]}));
    return models;
}

/// Every object, and one instance of each other entity.
inline std::vector<Instance> sample_of(const Model& model, std::mt19937& random) {
    std::vector<Instance> sample;
    for (const TypeCount& type : model.type_counts()) {
        const std::vector<Instance> all = model.by_exact_type(type.type_name);
        if (all.front().is_a("IfcObject") || all.front().is_a("IfcTypeObject")) {
            sample.insert(sample.end(), all.begin(), all.end());
        } else {
            sample.push_back(all[random() % all.size()]);
        }
    }
    return sample;
}

class Invariants {
public:
    explicit Invariants(const Model& original) {
        REQUIRE(broken_rules(original) == "");
        for (const Instance product : original.by_type("IfcProduct"))
            before_.emplace(product.id(), State{placement_of(product), container_of(product).has_value()});
    }

    /// Empty if all hold. `was_unlinked` says that a relationship itself was removed, which may be the one to a place.
    std::string broken_in(const Model& model, bool was_unlinked = false) const {
        std::string broken = broken_rules(model);
        for (const Instance product : model.by_type("IfcProduct")) {
            const State& before = before_.at(product.id());
            if (!is_near(placement_of(product), before.placement)) broken += describe(product, "moved");
            if (before.has_place && !container_of(product) && !was_unlinked)
                broken += describe(product, "has no place");
        }
        return broken;
    }

private:
    struct State {
        Placement placement;
        bool has_place;
    };

    static std::string describe(Instance instance, std::string_view fault) {
        return '#' + std::to_string(instance.id()) + ' ' + std::string(fault) + "; ";
    }

    static bool is_near(const Placement& left, const Placement& right) {
        return std::ranges::equal(left.matrix(), right.matrix(), [](const auto& row, const auto& other) {
            return std::ranges::equal(row, other, [](double a, double b) { return std::abs(a - b) < 1e-6; });
        });
    }

    /// The structure, and the WHERE rules that removals break most easily, since `validate` lacks them.
    static std::string broken_rules(const Model& model) {
        std::string broken;
        for (const Diagnostic& finding : validate(model, {.threads = 1}).findings) broken += finding.message + "; ";
        const auto require = [&](std::string_view entity, const auto& holds) {
            for (const Instance instance :
                 model.schema().find_entity(entity) ? model.by_type(entity) : std::vector<Instance>()) {
                if (!holds(instance)) broken += describe(instance, "breaks a rule of " + std::string(entity));
            }
        };
        const auto is_in_one_of = [](const std::vector<std::string_view>& inverses) {
            return [inverses](Instance it) {
                return std::ranges::count_if(inverses, [&](auto name) { return !it.inverse(name).empty(); }) == 1;
            };
        };
        require("IfcSpatialStructureElement", is_in_one_of({"Decomposes"}));
        require("IfcGridAxis", is_in_one_of({"PartOfU", "PartOfV", "PartOfW"}));
        require("IfcShapeModel", is_in_one_of({"OfProductRepresentation", "RepresentationMap", "OfShapeAspect"}));
        require("IfcDoorLiningProperties", is_in_one_of({"DefinesType"}));
        require("IfcWallStandardCase", [](Instance it) { return !relating(it, "IfcRelAssociatesMaterial").empty(); });
        require("IfcProduct",
                [](Instance it) { return it["Representation"].is_null() || !it["ObjectPlacement"].is_null(); });
        require("IfcAxis2Placement3D",
                [](Instance it) { return it["Axis"].is_null() == it["RefDirection"].is_null(); });
        require("IfcDocumentReference", [](Instance it) {
            const auto document = it.find("ReferencedDocument");
            return !it["Name"].is_null() ||
                   (document ? !document->is_null() : !it.inverse("ReferenceToDocument").empty());
        });
        return broken;
    }

    std::map<Id, State> before_;
};

}  // namespace ifcstep::test
