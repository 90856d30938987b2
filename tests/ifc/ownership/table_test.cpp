#include <ifcstep/schema.hpp>

#include <algorithm>
#include <set>
#include <string>
#include <vector>

#include "ifc/ownership/ownership.hpp"
#include "ifc/ownership/table.hpp"
#include "support/models.hpp"

namespace ifcstep::test {
namespace {

using ifc::Role;

bool can_refer(const Type& declared) {
    const Type& type = declared.resolved();
    if (type.kind() == TypeKind::aggregate) return can_refer(*type.base());
    return type.kind() == TypeKind::entity ||
           std::ranges::any_of(type.choices(), [](const Type* choice) { return can_refer(*choice); });
}

/// Some releases forget to declare IfcRelAssociates and its like abstract, though they name nothing to relate to.
bool only_groups_subtypes(const Entity& entity) {
    const auto is_side = [](const Attribute& each) {
        return each.name().starts_with("Relat") && can_refer(each.type());
    };
    return entity.is_abstract() ||
           (!entity.subtypes().empty() && std::ranges::count_if(entity.attributes(), is_side) < 2);
}

/// The relationships and inverses of a schema that the table does not cover.
std::set<std::string> gaps_in(const Schema& schema) {
    const ifc::Ownership ownership(&schema);
    std::set<std::string> gaps;
    const auto require_role = [&](const Entity& entity, const Attribute& attribute) {
        const ifc::RolePair roles = ownership[entity].at(attribute.index()).roles;
        if (roles.to == Role::none || roles.from == Role::none)
            gaps.insert(std::string(entity.name()) + '.' + std::string(attribute.name()));
    };
    for (const Entity& entity : schema.entities()) {
        if (ownership[entity].is_relationship && !only_groups_subtypes(entity)) {
            if (ownership[entity].from_side == nullptr) gaps.emplace(entity.name());
            for (const Attribute& attribute : entity.attributes()) {
                if (attribute.name().starts_with("Relat") && can_refer(attribute.type()))
                    require_role(entity, attribute);
            }
        }
        for (const Inverse& inverse : entity.inverses()) {
            if (&inverse.owner() != &entity) continue;
            for (const Entity& source : schema.entities()) {
                const bool is_skipped = ownership[source].is_relationship && only_groups_subtypes(source);
                if (source.is_a(inverse.source()) && !is_skipped) require_role(source, inverse.attribute());
            }
        }
    }
    return gaps;
}

std::string joined(const std::set<std::string>& names) {
    std::string text;
    for (const std::string& name : names) text += (text.empty() ? "" : " ") + name;
    return text;
}

bool some_release_has(std::string_view entity, std::string_view member = "") {
    return std::ranges::any_of(Schema::builtin_names(), [&](std::string_view release) {
        const Entity* found = Schema::builtin(release).find_entity(entity);
        return found && (member.empty() || found->find_attribute(member) || found->find_inverse(member));
    });
}

}  // namespace

TEST_CASE("every relationship and inverse of every release has a role") {
    for (const std::string_view release : Schema::builtin_names()) {
        CAPTURE(release);
        CHECK(joined(gaps_in(Schema::builtin(release))) == "");
    }
}

TEST_CASE("a relationship or an inverse that the ownership table lacks has no role") {
    const auto schema = Schema::parse(R"(SCHEMA IFC5;
ENTITY IfcObject; INVERSE Remarks : SET OF IfcRemark FOR About; END_ENTITY;
ENTITY IfcRemark; About : IfcObject; END_ENTITY;
ENTITY IfcRelationship ABSTRACT SUPERTYPE; END_ENTITY;
ENTITY IfcRelAssociates ABSTRACT SUPERTYPE SUBTYPE OF (IfcRelationship); RelatedObjects : SET OF IfcObject; END_ENTITY;
ENTITY IfcRelAssociatesScent SUBTYPE OF (IfcRelAssociates); RelatingScent : IfcObject; END_ENTITY;
END_SCHEMA;)");
    CHECK(joined(gaps_in(*schema)) ==
          "IfcRelAssociatesScent IfcRelAssociatesScent.RelatedObjects IfcRelAssociatesScent.RelatingScent "
          "IfcRemark.About");
}

TEST_CASE("every name in the ownership table is one of some release") {
    std::set<std::string> unknown;
    const auto check = [&](std::string_view entity, std::string_view member = "") {
        if (!entity.empty() && !some_release_has(entity, member))
            unknown.insert(std::string(entity) + '.' + std::string(member));
    };
    for (const auto& row : ifc::relationship_rows()) {
        for (const std::string_view side : {row.from, row.to}) check(row.entity, side);
    }
    for (const auto& row : ifc::exception_rows()) {
        for (const std::string_view entity : {row.relationship, row.from, row.to}) check(entity);
    }
    for (const auto& row : ifc::reference_rows()) check(row.entity, row.attribute);
    for (const auto entities : {ifc::resource_entities(), ifc::unshared_entities(), ifc::routine_entities()}) {
        for (const std::string_view entity : entities) check(entity);
    }
    for (const auto& row : ifc::requirement_rows()) {
        for (const std::string_view member : row.one_of) check(row.entity, member);
        for (const std::string_view partner : row.partners) check(partner);
    }
    for (const auto& row : ifc::fixed_rows()) check(row.entity, row.attribute);
    for (const auto& row : ifc::frame_rows()) check(row.entity, row.attribute);
    CHECK(joined(unknown) == "");
}

TEST_CASE("a role can depend on what is linked") {
    const Model model = model_of(R"(
#1=IFCPUMP('a',$,$,$,$,$,$,$,$);
#2=IFCDISTRIBUTIONPORT('b');
#3=IFCSENSOR('c');
#4=IFCRELNESTS('d',$,$,$,#1,(#2,#3));
#5=IFCPUMPTYPE('e');
#6=IFCRELDEFINESBYTYPE('f',$,$,$,(#1),#5);
#7=IFCNOVELTY('0aBcDeFgHiJkLmNoPqRs01',#1);
#8=IFCNOVELTY('no id');
)");
    const ifc::Ownership& ownership = ifc::Ownership::of(model);
    const auto roles_around = [&](Id id) {
        std::vector<Role> roles;
        ownership.for_each_neighbour(model.by_id(id), [&](const ifc::Neighbour& each) { roles.push_back(each.role); });
        return roles;
    };
    CHECK(roles_around(1) == std::vector{Role::part, Role::child, Role::resource, Role::user});
    CHECK(roles_around(2) == std::vector{Role::whole});
    CHECK(roles_around(3) == std::vector{Role::parent});
    std::vector<Instance> objects(model.begin(), model.end());
    std::erase_if(objects, [&](Instance each) { return !ownership.is_object(each); });
    CHECK(ids(objects) == "1 2 3 5 7");
}

}  // namespace ifcstep::test
