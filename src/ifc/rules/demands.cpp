#include "ifc/rules/demands.hpp"

#include <ifcstep/model.hpp>

#include <algorithm>
#include <array>

#include "base/text/concat.hpp"
#include "ifc/entities.hpp"
#include "ifc/ownership/requirements.hpp"
#include "ifc/relationships/links.hpp"
#include "ifc/rules/type_pairs.hpp"
#include "schema/facts.hpp"

namespace ifcstep::ifc {
namespace {

constexpr auto named_entities = std::to_array<std::string_view>(
    {"IfcBuildingElementProxy", "IfcProxy", "IfcTask", "IfcProcedure", "IfcTypeObject", "IfcProject"});

/// Those whose rules this file or the ownership table checks, or that no change of entity can break.
constexpr auto checked_entities = std::to_array<std::string_view>(
    {"IfcBuildingElement", "IfcBuildingElementProxy", "IfcBuiltElement", "IfcFeatureElement",
     "IfcFeatureElementSubtraction", "IfcGrid", "IfcObject", "IfcPositioningElement", "IfcProduct", "IfcProxy",
     "IfcRamp", "IfcRoof", "IfcSpatialStructureElement", "IfcStair", "IfcTypeObject", "IfcTypeProduct", "IfcWall",
     "IfcZone"});

const std::vector<detail::RuleFacts>& rules_of(const Entity& entity) {
    return detail::facts_of(entity.schema()).entities[entity.index()].rules;
}

/// The ownership table has their rules.
bool is_case_with_requirement(const Entity& entity) {
    return entity.name().ends_with("StandardCase") || entity.name().ends_with("ElementedCase");
}

/// Whether it is of this entity, and its release has that rule.
bool is_under(Instance instance, std::string_view entity, std::string_view label) {
    const Entity* declared = instance.model().schema().find_entity(entity);
    return declared != nullptr && instance.is_a(*declared) &&
           std::ranges::count(rules_of(*declared), label, &detail::RuleFacts::label) > 0;
}

bool fits_zone(Instance member) { return is_any_of(member, {"IfcZone", "IfcSpace", "IfcSpatialZone"}); }

bool can_have_material(Instance object, Instance association) {
    if (is_any_of(object, {"IfcFeatureElementSubtraction", "IfcVirtualElement"})) return false;
    if (!is_under(association, "IfcRelAssociatesMaterial", "AllowedElements"))
        return is_any_of(object, {"IfcProduct", "IfcTypeProduct"});
    return is_any_of(
        object, {"IfcElement", "IfcElementType", "IfcDoorStyle", "IfcWindowStyle", "IfcStructuralMember", "IfcPort"});
}

bool can_bound_space(Instance element, Instance boundary) {
    const auto kind = value_at(boundary, "PhysicalOrVirtualBoundary").if_enumeration();
    if (element.is_a("IfcVirtualElement")) return kind != "PHYSICAL";
    return kind != "VIRTUAL" ||
           (element.is_a("IfcOpeningElement") && is_under(boundary, "IfcRelSpaceBoundary", "CorrectPhysOrVirt"));
}

/// The demands on one object.
class Demands {
public:
    explicit Demands(Instance object) : object_(object), entity_(object.declaration()) {}

    std::vector<std::string> unmet() {
        for (const Referrer& referrer : referrers_of(object_)) check_reference(referrer);
        check_requirements();
        const bool takes_one_material = object_.is_a("IfcWall") ||
                                        is_under(object_, "IfcBuildingElement", "MaxOneMaterialAssociation") ||
                                        is_under(object_, "IfcBuiltElement", "MaxOneMaterialAssociation");
        require(!takes_one_material || materials_ <= 1, "it has several materials");
        require(!object_.is_a("IfcProject") || object_.model().by_type("IfcProject").size() == 1,
                "the model has a project already");
        return std::move(unmet_);
    }

private:
    void require(bool holds, std::string_view otherwise) {
        if (!holds) unmet_.emplace_back(otherwise);
    }

    void check_requirements() {
        const Ownership& ownership = Ownership::of(object_.model());
        for (const Requirement& requirement : ownership[object_].requirements) {
            if (is_met(ownership, object_, requirement, [](Instance) { return true; })) continue;
            std::string partners;
            for (const Entity* partner : requirement.partners)
                partners.append(partners.empty() ? " with an " : " or an ").append(partner->name());
            unmet_.push_back(text::concat("it needs ", names_in(requirement), partners));
        }
    }

    void check_reference(const Referrer& referrer) {
        const Attribute* attribute = referrer.instance.attribute_at(referrer.position);
        if (attribute == nullptr) return;
        if (!can_name(attribute->type(), entity_)) {
            unmet_.push_back(text::concat(detail::describe(referrer.instance), " has it as ", attribute->name(),
                                          ", which takes ", attribute->type().to_string()));
        } else if (attribute->name().starts_with("Relating")) {
            check_as_relating(referrer.instance);
        } else if (attribute->name().starts_with("Related")) {
            check_as_related(referrer.instance);
        }
    }

    void check_as_related(Instance link) {
        const bool is_place = object_.is_a("IfcSpatialStructureElement");
        if (link.is_a("IfcRelContainedInSpatialStructure")) {
            require(!is_place && !is_under(object_, "IfcFeatureElement", "NotContained"),
                    "it is contained in a place, which that entity cannot be");
        } else if (link.is_a("IfcRelDefinesByProperties")) {
            require(!object_.is_a("IfcTypeObject"),
                    "it has its properties by a relationship, as only an occurrence can");
        } else if (link.is_a("IfcRelDefinesByType")) {
            const auto type = instance_at(link, "RelatingType");
            require(!type || is_allowed_type(entity_, *type), "it has a type that such an object cannot have");
        } else if (link.is_a("IfcRelAssociatesMaterial")) {
            ++materials_;
            require(can_have_material(object_, link), "it has a material, which that entity cannot have");
        } else if (link.is_a("IfcRelSpaceBoundary")) {
            require(can_bound_space(object_, link),
                    "its space boundaries say otherwise of whether it is physical or virtual");
        } else if (link.is_a("IfcRelReferencedInSpatialStructure")) {
            const bool takes_spaces = is_under(link, "IfcRelReferencedInSpatialStructure", "AllowedRelatedElements");
            require(!is_place || (takes_spaces && object_.is_a("IfcSpace")),
                    "it is referenced in a place, which that entity cannot be");
        } else if (link.is_a("IfcRelFillsElement")) {
            require(!is_under(object_, "IfcFeatureElementSubtraction", "IsNotFilling"), "it fills an opening");
        } else if (link.is_a("IfcRelAssignsToGroup")) {
            const auto group = instance_at(link, "RelatingGroup");
            require(!group || !group->is_a("IfcZone") || fits_zone(object_),
                    "it is in a zone, which takes only spaces and zones");
        } else if (is_under(link, "IfcRelNests", "WR1")) {
            const auto host = instance_at(link, "RelatingObject");
            require(!host || host->type_name() == object_.type_name(), "it is nested in an object of another entity");
        }
    }

    void check_as_relating(Instance link) {
        const auto all_related = [&](const auto& test) {
            return !any_target(value_at(link, "RelatedObjects"), [&](Instance each) { return !test(each); });
        };
        const bool has_one_shape = is_under(object_, "IfcRamp", "WR1") || is_under(object_, "IfcRoof", "WR1") ||
                                   is_under(object_, "IfcStair", "WR1");
        if (has_one_shape && link.is_a("IfcRelDecomposes"))
            require(value_at(object_, "Representation").is_null(), "it has both parts and a shape of its own");

        if (link.is_a("IfcRelAggregates")) {
            require(is_any_of(object_, {"IfcProject", "IfcSpatialStructureElement"}) ||
                        all_related([](Instance part) { return !part.is_a("IfcSpatialStructureElement"); }),
                    "its parts are places");
        } else if (link.is_a("IfcRelDefinesByType")) {
            require(all_related([&](Instance occurrence) {
                        const Entity* entity = occurrence.find_declaration();
                        return entity == nullptr || is_allowed_type(*entity, object_);
                    }),
                    "its occurrences cannot have such a type");
        } else if (link.is_a("IfcRelVoidsElement")) {
            require(!is_under(object_, "IfcFeatureElementSubtraction", "HasNoSubtraction"), "it has openings");
        } else if (link.is_a("IfcRelAssignsToGroup")) {
            require(!object_.is_a("IfcZone") || all_related(fits_zone), "not all its members are spaces or zones");
        } else if (is_under(link, "IfcRelNests", "WR1")) {
            require(all_related([&](Instance nested) { return nested.type_name() == object_.type_name(); }),
                    "objects of another entity are nested in it");
        }
    }

    Instance object_;
    const Entity& entity_;
    std::size_t materials_ = 0;
    std::vector<std::string> unmet_;
};

}  // namespace

bool can_name(const Type& type, const Entity& entity) {
    const Type& resolved = type.resolved();
    if (resolved.kind() == TypeKind::aggregate) return can_name(*resolved.base(), entity);
    return resolved.accepts(entity) || std::ranges::any_of(resolved.choices(), [&](const Type* choice) {
               return choice->resolved().kind() == TypeKind::aggregate && can_name(*choice, entity);
           });
}

bool needs_name(const Entity& entity) {
    return std::ranges::any_of(named_entities, [&](std::string_view name) { return descends_from(entity, name); });
}

std::vector<std::string> unmet_demands(Instance object) {
    return object.find_declaration() != nullptr ? Demands(object).unmet() : std::vector<std::string>();
}

std::vector<std::string> unchecked_rules(const Entity& entity, const Entity* former) {
    std::vector<std::string> names;
    for (const Entity* step = &entity; step != nullptr && !(former != nullptr && former->is_a(*step));
         step = supertype_of(*step)) {
        if (is_case_with_requirement(*step) || std::ranges::count(checked_entities, step->name()) > 0) continue;
        for (const detail::RuleFacts& rule : rules_of(*step)) {
            if (rule.form == detail::RuleForm::other && rule.label != "HasName")
                names.push_back(text::concat(step->name(), '.', rule.label));
        }
    }
    return names;
}

}  // namespace ifcstep::ifc
