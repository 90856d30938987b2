// The models of docs/topics, read with views and the IFC layer.

#include <ifcstep/georef.hpp>
#include <ifcstep/ifc2x.hpp>
#include <ifcstep/ifc2x3.hpp>
#include <ifcstep/ifc4.hpp>
#include <ifcstep/ifc4x3.hpp>
#include <ifcstep/properties.hpp>
#include <ifcstep/relationships.hpp>
#include <ifcstep/validate.hpp>

#include "api/models.hpp"

namespace ifcstep::test {
namespace {

Names broken_rules(const Model& model) {
    Names rules;
    for (const Diagnostic& finding : validate(model).findings) rules.push_back(finding.rule);
    return rules;
}

Model topic(const std::string& name) {
    Model model = read(fixture("topics/" + name + ".ifc"), {.strict = true});
    CHECK(broken_rules(model).empty());
    return model;
}

}  // namespace

TEST_CASE("a document package has a date, authors and members") {
    using namespace ifc2x;
    const Model model = topic("document-package");
    const IfcCMDocPackage package = model.all<IfcCMDocPackage>()[0];
    CHECK(package.DocPackageID() == "DP-7");
    CHECK(package.DocPackageName() == "Tender for the shell");
    CHECK(names_of(package.IsGroupedBy().RelatedObjects()) == Names{"Site plan", "Programme"});
    CHECK(names_of(groups_of(model.all<IfcWorkPlan>()[0])) == Names{"Tender"});
    CHECK(names_of(relating(package, "IfcRelAssociatesDocument")) == Names{"Terms"});

    const Members<Instance> authors = *package.Authors();
    REQUIRE(authors.size() == 3);
    CHECK(authors[0].as<IfcPerson>().FamilyName() == "Planner");
    CHECK(authors[1].as<IfcOrganization>().Name() == "Main contractor");
    CHECK(authors[2].as<IfcPersonAndOrganization>().ThePerson().FamilyName() == "Clerk");

    const auto moment = package.CreationDate().as<IfcDateAndTime>();
    package.setCreationDate(moment.DateComponent());
    CHECK(package.CreationDate().as<IfcCalendarDate>().YearComponent() == 2002);
    package.setCreationDate(moment.TimeComponent());
    CHECK(package.CreationDate().as<IfcLocalTime>().MinuteComponent() == 30);
    CHECK_THROWS_AS(package.setCreationDate(authors[0]), Error);
    CHECK_THROWS_AS(package.setAuthors({moment}), Error);
}

TEST_CASE("a move has places, loads, constraints, steps and a schedule") {
    using namespace ifc2x3;
    Model model = topic("move");
    const IfcMove move = model.all<IfcMove>()[0];
    CHECK(move.MoveFrom().Name() == "1.04");
    CHECK(move.MoveTo().Name() == "3.12");
    CHECK(move.PunchList()->to_vector() == Names{"Label every crate", "Hand back the keys"});
    CHECK(names_of(assigned_to(move)) == Names{"Accounts"});
    CHECK(names_of(relating(move, "IfcRelAssociatesConstraint")) == Names{"Load of the lift"});
    CHECK(relating(move, "IfcRelAssignsTasks").at(0).as<IfcWorkSchedule>().Purpose() == "Move");
    REQUIRE(names_of(nested_in(move)) == Names{"Move the desks", "Move the safe"});

    const IfcRelAssignsToProcess load = nested_in(move)[0].as<IfcMove>().OperatesOn()[0];
    CHECK(names_of(load.RelatedObjects()) == Names{"Desk"});
    CHECK(load.QuantityInProcess()->ValueComponent().as_real() == 12);

    load.setRelatedObjects({move.MoveTo()});
    CHECK(broken_rules(model) == Names{"IfcMove.WR2"});
    model.erase(load);
    CHECK(broken_rules(model) == Names{"IfcMove.WR1", "IfcMove.WR2"});
}

TEST_CASE("each kind of accessory has its own property set") {
    using namespace ifc4;
    const Model model = topic("discrete-accessory");
    Names found;
    for (const IfcDiscreteAccessory accessory : model.all<IfcDiscreteAccessory>()) {
        const Names own = standard_sets(accessory, "Pset_DiscreteAccessory");
        REQUIRE(own.size() == 1);
        CHECK(
            find_property_set(accessory, own[0])->properties.at(0).value.raw().starts_with("IFCPOSITIVELENGTHMEASURE"));
        found.push_back(own[0].substr(std::string_view("Pset_DiscreteAccessory").size()));
    }
    CHECK(found == Names{"ColumnShoe", "CornerFixingPlate", "DiagonalTrussConnector", "EdgeFixingPlate", "FixingSocket",
                         "LadderTrussConnector", "StandardFixingPlate", "WireLoop"});

    const IfcDiscreteAccessory shoe = model.all<IfcDiscreteAccessory>()[0];
    const auto make = shoe.IsTypedBy()[0].RelatingType().as<IfcDiscreteAccessoryType>();
    CHECK(make.PredefinedType() == IfcDiscreteAccessoryTypeEnum::SHOE);
    CHECK(find_property(shoe, "Pset_DiscreteAccessoryColumnShoe", "ColumnShoeBasePlateThickness")->inherited);
    CHECK(standard_sets(shoe, "Pset_") ==
          Names{"Pset_Condition", "Pset_DiscreteAccessoryColumnShoe", "Pset_ElementComponentCommon",
                "Pset_EnvironmentalImpactIndicators", "Pset_EnvironmentalImpactValues", "Pset_ManufacturerOccurrence",
                "Pset_ManufacturerTypeInformation", "Pset_ServiceLife", "Pset_Warranty"});

    shoe.setPredefinedType(IfcDiscreteAccessoryTypeEnum::USERDEFINED);
    CHECK(broken_rules(model) == Names{"IfcDiscreteAccessory.CorrectPredefinedType"});
}

TEST_CASE("an order has schedules, changes, parties and approvals") {
    using namespace ifc4;
    const Model model = topic("project-order");
    const IfcProjectOrder order = model.all<IfcProjectOrder>()[0];
    CHECK(order.Identification() == "WO-12");
    CHECK(order.Status() == "ISSUED");
    CHECK(order.LongDescription() == "Strip the east slope and lay new tiles.");
    CHECK(order.HasContext()[0].RelatingContext().Name() == "Town hall");
    REQUIRE(names_of(parts_of(order)) == Names{"Estimate", "Programme"});
    CHECK(names_of(assigned_to(parts_of(order)[0])) == Names{"Tiling"});
    CHECK(names_of(assigned_to(parts_of(order)[1])) == Names{"Lay the tiles"});
    CHECK(names_of(order.IsNestedBy()[0].RelatedObjects()) == Names{"Replace the battens", "Add a gutter"});
    CHECK(order.HasAssignments()[0].as<IfcRelAssignsToActor>().RelatingActor().Name() == "Owner");
    CHECK(names_of(order.Controls()[0].RelatedObjects()) == Names{"Roofer"});
    const IfcApproval approval = order.HasAssociations()[0].as<IfcRelAssociatesApproval>().RelatingApproval();
    CHECK(names_of(approval.Relates()[0].RelatedApprovals()) == Names{"Budget", "Terms"});

    const auto upkeep = parts_of(model.all<IfcWorkPlan>()[0]).at(0).as<IfcProjectOrder>();
    CHECK(upkeep.HasContext().empty());
    CHECK(model.all<IfcProjectOrder>().size() == 6);
    for (const IfcProjectOrder each : model.all<IfcProjectOrder>())
        CHECK(standard_sets(each, "Pset_ProjectOrder") == Names{property_sets(each).at(0).name});
}

TEST_CASE("a mapped project is shifted onto its projected system") {
    using namespace ifc4x3;
    const Model model = topic("global-positioning");
    const IfcProject project = model.all<IfcProject>()[0];
    CHECK(project.ObjectType() == "Road");
    CHECK(project.LongName() == "Bypass B27");
    const auto context = (*project.RepresentationContexts())[0].as<IfcGeometricRepresentationContext>();
    const auto shift = context.HasCoordinateOperation()[0].as<IfcRigidOperation>();
    CHECK(shift.FirstCoordinate().raw() == "IFCLENGTHMEASURE(500000.)");
    CHECK(shift.Height() == 250);
    CHECK(shift.TargetCRS().as<IfcProjectedCRS>().MapZone() == "32N");
    CHECK(georeference(model)->to_local({500120, 5400080, 254}) == Coordinates{120, 80, 4});

    shift.setSecondCoordinate(Input::typed("IfcPlaneAngleMeasure", 0.8));
    CHECK(broken_rules(model) == Names{"IfcRigidOperation.SameCoordinateType"});
}

}  // namespace ifcstep::test
