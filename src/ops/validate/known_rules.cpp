#include "ops/validate/known_rules.hpp"

#include <algorithm>
#include <array>

#include "base/text/concat.hpp"
#include "base/text/counted.hpp"
#include "ifc/attributes.hpp"
#include "ifc/rules/representation_types.hpp"
#include "ops/validate/wording.hpp"
#include "schema/facts.hpp"

namespace ifcstep::validation {
namespace {

using Complaint = std::optional<std::string>;

Datum named_attribute(Evaluator& evaluator, const Datum& owner, std::string_view name) {
    return evaluator.attribute(owner, {nullptr, name});
}

bool is_of(const Evaluator& evaluator, const Datum& datum, std::string_view type_name) {
    const Type* type = detail::find_named_type(evaluator.population().schema(), type_name);
    return type != nullptr && has_type(evaluator.population(), datum, *type);
}

KnownRule::Check user_defined_check(std::string_view choice, std::string_view detail) {
    return [=](Evaluator& evaluator, const Datum& self) -> Complaint {
        const Datum chosen = named_attribute(evaluator, self, choice);
        if (chosen.kind() != Datum::Kind::enumeration || chosen.text() != "USERDEFINED" ||
            named_attribute(evaluator, self, detail).exists())
            return std::nullopt;
        return text::concat(choice, " is USERDEFINED, so ", detail, " must be set, but it is unset");
    };
}

KnownRule::Check typed_by_check(const Entity& wanted) {
    return [&wanted](Evaluator& evaluator, const Datum& self) -> Complaint {
        const Datum relations = named_attribute(evaluator, self, "IsTypedBy");
        if (!relations.is_aggregate() || relations.aggregate().size() == 0) return std::nullopt;
        const Datum type = named_attribute(evaluator, relations.aggregate()[0], "RelatingType");
        if (has_type(evaluator.population(), type, wanted.type())) return std::nullopt;
        return text::concat("its type is ", describe(evaluator.population(), type), ", but must be an instance of ",
                            wanted.name());
    };
}

Complaint move_operates(Evaluator& evaluator, const Datum& move) {
    if (named_attribute(evaluator, move, "OperatesOn").aggregate().size() != 0) return std::nullopt;
    return "nothing is assigned to it, but a move needs at least one IfcRelAssignsToProcess";
}

Complaint move_has_load(Evaluator& evaluator, const Datum& move) {
    const Datum relations = named_attribute(evaluator, move, "OperatesOn");
    for (std::size_t i = 0; i < relations.aggregate().size(); ++i) {
        const Datum objects = named_attribute(evaluator, relations.aggregate()[i], "RelatedObjects");
        for (std::size_t j = 0; objects.exists() && j < objects.aggregate().size(); ++j)
            for (const std::string_view movable : {"IfcActor", "IfcEquipmentElement", "IfcFurnishingElement"})
                if (is_of(evaluator, objects.aggregate()[j], movable)) return std::nullopt;
    }
    return "it moves no IfcActor, IfcEquipmentElement or IfcFurnishingElement, but must move at least one";
}

Complaint move_has_name(Evaluator& evaluator, const Datum& move) {
    return named_attribute(evaluator, move, "Name").exists() ? Complaint() : "Name is unset, but a move must have one";
}

Complaint same_coordinate_type(Evaluator& evaluator, const Datum& operation) {
    const Datum first = named_attribute(evaluator, operation, "FirstCoordinate");
    const Datum second = named_attribute(evaluator, operation, "SecondCoordinate");
    for (const std::string_view measure : {"IfcLengthMeasure", "IfcPlaneAngleMeasure"})
        if (is_of(evaluator, first, measure) && is_of(evaluator, second, measure)) return std::nullopt;
    const auto type_name = [](const Datum& coordinate) {
        return coordinate.type() != nullptr ? coordinate.type()->name() : "untyped";
    };
    return text::concat("FirstCoordinate is ", type_name(first), " and SecondCoordinate is ", type_name(second),
                        ", but both must be IfcLengthMeasure or both IfcPlaneAngleMeasure");
}

Instance instance_of(const Evaluator& evaluator, const Datum& self) {
    return evaluator.population().instance(self.index());
}

Complaint change_has_date(Evaluator& evaluator, const Datum& history) {
    const Datum action = named_attribute(evaluator, history, "ChangeAction");
    if (action.kind() != Datum::Kind::enumeration || action.text() == "NOTDEFINED" || action.text() == "NOCHANGE" ||
        named_attribute(evaluator, history, "LastModifiedDate").exists())
        return std::nullopt;
    return text::concat("ChangeAction is ", action.text(), ", so LastModifiedDate must be set, but it is unset");
}

Complaint north_is_flat(Evaluator& evaluator, const Datum& context) {
    const std::optional<Instance> north = ifc::instance_at(instance_of(evaluator, context), "TrueNorth");
    const std::optional<List> ratios = north ? ifc::value_at(*north, "DirectionRatios").if_list() : std::nullopt;
    if (!ratios || ratios->size() == 2) return std::nullopt;
    return text::concat("TrueNorth has ", text::counted(ratios->size(), "ratio"), ", but must have 2");
}

KnownRule::Check shape_owner_check(const Entity& shape) {
    const std::array inverses{shape.find_inverse("OfProductRepresentation"), shape.find_inverse("RepresentationMap"),
                              shape.find_inverse("OfShapeAspect")};
    if (std::ranges::count(inverses, nullptr) > 0) return {};
    return [inverses](Evaluator& evaluator, const Datum& self) -> Complaint {
        bool is_met = false;
        std::size_t owners = 0;
        for (const Inverse* inverse : inverses) {
            const std::size_t before = owners;
            evaluator.population().for_each_user(self.index(), *inverse, [&](std::size_t) { ++owners; });
            // The schema joins the three with XOR.
            is_met = is_met != (owners == before + 1);
        }
        if (is_met) return std::nullopt;
        return text::concat("it has ", text::counted(owners, "owner"),
                            ", but must belong to one product's shape, representation map or shape aspect");
    };
}

KnownRule::Check items_for_type_check(const Entity& shape) {
    ifc::RepresentationTypes types(shape.schema());
    if (!types.are_known()) return {};
    return [types = std::move(types), type_at = shape.attribute("RepresentationType").index(),
            items_at = shape.attribute("Items").index()](Evaluator& evaluator, const Datum& self) -> Complaint {
        const Instance instance = instance_of(evaluator, self);
        const List values = instance.is_complex() ? List() : instance.values();
        if (values.size() <= items_at || !values[type_at].is_string() || !values[items_at].is_list())
            return std::nullopt;
        std::string buffer;
        const std::string_view type = values[type_at].as_string(buffer);
        if (types.may_hold(type, values[items_at].as_list())) return std::nullopt;
        return text::concat("RepresentationType is '", type, "', which does not allow its items");
    };
}

/// Empty for a rule that needs its text.
KnownRule::Check check_for(const Entity& entity, const detail::RuleFacts& rule, std::string_view name) {
    const auto& arguments = rule.arguments;
    if (rule.form == detail::RuleForm::user_defined && entity.find_attribute(arguments[0]) != nullptr &&
        entity.find_attribute(arguments[1]) != nullptr)
        return user_defined_check(arguments[0], arguments[1]);
    if (rule.form == detail::RuleForm::typed_by && entity.find_inverse("IsTypedBy") != nullptr) {
        // IFC4 asks a transformer for an IFCTRANFORMERTYPE, which no model can have.
        if (const Entity* wanted = entity.schema().find_entity(arguments[0])) return typed_by_check(*wanted);
    }
    if (name == "IfcMove.WR1") return move_operates;
    if (name == "IfcMove.WR2") return move_has_load;
    if (name == "IfcMove.WR3") return move_has_name;
    if (name == "IfcRigidOperation.SameCoordinateType") return same_coordinate_type;
    if (name == "IfcOwnerHistory.CorrectChangeAction") return change_has_date;
    if (name == "IfcGeometricRepresentationContext.North2D") return north_is_flat;
    if (name == "IfcShapeModel.WR11") return shape_owner_check(entity);
    if (name == "IfcShapeRepresentation.CorrectItemsForType" || name == "IfcShapeRepresentation.WR24")
        return items_for_type_check(entity);
    return {};
}

}  // namespace

std::vector<std::vector<KnownRule>> known_rules(const Schema& schema) {
    std::vector<std::vector<KnownRule>> rules(schema.entities().size());
    for (const Entity& entity : schema.entities()) {
        for (const detail::RuleFacts& rule : detail::facts_of(schema).entities[entity.index()].rules) {
            std::string name = text::concat(entity.name(), '.', rule.label);
            if (KnownRule::Check check = check_for(entity, rule, name))
                rules[entity.index()].push_back({std::move(name), std::move(check)});
        }
    }
    return rules;
}

}  // namespace ifcstep::validation
