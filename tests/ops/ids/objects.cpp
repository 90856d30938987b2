#include "checking.hpp"

namespace ifcstep::test {
namespace {

constexpr std::string_view contained = "IFCRELCONTAINEDINSPATIALSTRUCTURE";

TEST_CASE("an entity facet takes no subclasses") {
    const Model model = model_of("#1=IFCWALL('a');#2=IFCWALLSTANDARDCASE('b');#3=IFCWALLTYPE('c');#4=IFCWALL('d');");
    CHECK(applicable(model, entity_facet("IFCWALL")) == "1 4");
    CHECK(applicable(model, entity_facet(like("IFCWALL.+"))) == "2 3");
    CHECK(applicable(model, entity_facet(one_of({"IFCWALLTYPE", "IFCWALL"}))) == "1 3 4");
    CHECK(reason(model, entity_facet("IFCWALL"), "IFCWALLSTANDARDCASE") == "it is an IFCWALLSTANDARDCASE");
}

TEST_CASE("an IDS takes the type's predefined type, unless that says nothing") {
    const Model model = model_of(R"(
#1=IFCWALL('a',$,$,$,'Own',$,$,$,.USERDEFINED.);#2=IFCWALL('b',$,$,$,'Own',$,$,$,.USERDEFINED.);
#3=IFCWALL('c',$,$,$,$,$,$,$,.SHEAR.);#4=IFCWALL('d',$,$,$,'Own');#5=IFCWALL('e');#6=IFCGROUP('f',$,$,$,'Own');
#11=IFCWALLTYPE('k',$,$,$,$,$,$,$,$,.PARAPET.);#12=IFCWALLTYPE('l',$,$,$,$,$,$,$,'Unused',.NOTDEFINED.);
#13=IFCWALLTYPE('m',$,$,$,$,$,$,$,'Kind',.USERDEFINED.);#15=IFCWALLTYPE('n',$,$,$,$,$,$,$,$,.USERDEFINED.);
#21=IFCRELDEFINESBYTYPE('u',$,$,$,(#1),#11);#22=IFCRELDEFINESBYTYPE('v',$,$,$,(#2),#12);
#23=IFCRELDEFINESBYTYPE('w',$,$,$,(#3),#13);#25=IFCRELDEFINESBYTYPE('x',$,$,$,(#5),#15);)");
    const auto of_type = [&](std::string_view type) { return applicable(model, entity_facet(like(".*"), type)); };
    CHECK(of_type("PARAPET") == "1 11");
    CHECK(of_type("Own") == "2 6");
    CHECK(of_type("Kind") == "3 13");
    CHECK(of_type("USERDEFINED") == "2 3 5 13 15");
    CHECK(of_type(one_of({"SHEAR", "parapet", "KIND", "Unused"})).empty());
    CHECK(reason(model, entity_facet("IFCWALL", like("PARAPET|USERDEFINED"))) == "it has no predefined type");
}

TEST_CASE("an IDS names a generic occurrence of IFC2X3 by its type") {
    const Model model = model_of(R"(
#1=IFCFLOWTERMINAL('a');#2=IFCFLOWTERMINAL('b');#3=IFCBUILDINGELEMENTPROXY('c');#4=IFCWALLSTANDARDCASE('d');
#5=IFCFLOWTERMINAL('e');#6=IFCENERGYCONVERSIONDEVICE('f');#7=IFCDISCRETEACCESSORY('g');
#11=IFCAIRTERMINALTYPE('k',$,$,$,$,$,$,$,$,.GRILLE.);#12=IFCWALLTYPE('l');#13=IFCSPACEHEATERTYPE('m');
#14=IFCVIBRATIONISOLATORTYPE('n');
#21=IFCRELDEFINESBYTYPE('u',$,$,$,(#1,#3),#11);#22=IFCRELDEFINESBYTYPE('v',$,$,$,(#4),#12);
#23=IFCRELDEFINESBYTYPE('w',$,$,$,(#5,#6),#13);#24=IFCRELDEFINESBYTYPE('x',$,$,$,(#7),#14);)",
                                 "IFC2X3");
    CHECK(applicable(model, entity_facet("IFCAIRTERMINAL", "GRILLE")) == "1");
    CHECK(applicable(model, entity_facet("IFCFLOWTERMINAL")) == "1 2 5");
    CHECK(applicable(model, entity_facet(one_of({"IFCSPACEHEATER", "IFCVIBRATIONISOLATOR"}))) == "5 6 7");
    CHECK(applicable(model, entity_facet("IFCWALL")).empty());
}

TEST_CASE("an entity of another release has its attributes for an IDS") {
    const Model model = model_of("#1=IFCBEAMSTANDARDCASE('a',$,'B1');#2=IFCNOTHING('b',$,'B1');", "IFC4X3_ADD2");
    const IdsFinding found =
        checked(model, attribute_facet("Name", "B1"), material_facet()).requirements[0].failures.at(0);
    CHECK(found.global_id + found.entity + found.name == "aIfcBeamStandardCaseB1");
    CHECK(applicable(model, entity_facet(like("IFC.*"))) == "1 2");
}

TEST_CASE("an attribute facet wants a value, of the instance itself") {
    const Model model = model_of(R"(
#1=IFCWALL('a',$,'\X\E9');#2=IFCWALL('b',$,'');#3=IFCWALL('c',$,$,'Text');#4=IFCWALL('d',#99,'x');
#5=IFCWALLTYPE('e',$,'Type');#6=IFCRELDEFINESBYTYPE('f',$,$,$,(#3),#5);
#7=IFCPRESENTATIONLAYERWITHSTYLE('L',$,(#1),$,.U.,.F.,.T.,());
#8=IFCSURFACESTYLERENDERING($,0.,IFCNORMALISEDRATIOMEASURE(0.5));)");
    CHECK(passing(model, attribute_facet("Name")) == "1 4");
    CHECK(passing(model, never(attribute_facet("Name"))) == "2 3");
    CHECK(passing(model, if_present(attribute_facet("Name", "é"))) == "1 3");
    CHECK(passing(model, attribute_facet("Name", limit("length", "1"))) == "1 4");
    CHECK(passing(model, attribute_facet(one_of({"Name", "Description"}), like("T.*|x"))) == "3 4");
    CHECK(reason(model, if_present(attribute_facet("OwnerHistory"))) == "OwnerHistory is #99, which the model lacks");
    CHECK(applicable(model, attribute_facet(one_of({"LayerOn", "LayerStyles"}))).empty());
    CHECK(applicable(model, attribute_facet("AssignedItems") + attribute_facet("LayerFrozen", "false")) == "7");
    CHECK(applicable(model, attribute_facet("Transparency", "0") + attribute_facet("DiffuseColour")) == "8");
    CHECK(applicable(model, attribute_facet("DiffuseColour", "0.5")).empty());
}

TEST_CASE("a material facet sees every name and category") {
    const Model model = model_of(objects("IFCWALL", 1, 7) + R"(
#10=IFCMATERIAL('Oak',$,'Wood');#11=IFCMATERIAL('Steel');#12=IFCMATERIALLAYER(#10,1.,$,'Core',$,'Bearing');
#13=IFCMATERIALLAYER($,1.);#14=IFCMATERIALLAYERSET((#12,#13),'Build-up');#15=IFCMATERIALLAYERSETUSAGE(#14);
#16=IFCMATERIALLIST((#11,#10));#17=IFCMATERIALCONSTITUENTSET($);#18=IFCWALLTYPE('t');
#19=IFCMATERIALPROFILE('Web',$,#11);#20=IFCMATERIALPROFILESET($,$,(#19));
#30=IFCRELDEFINESBYTYPE('r',$,$,$,(#1,#4),#18);
#31=IFCRELASSOCIATESMATERIAL('r',$,$,$,(#1),#15);#32=IFCRELASSOCIATESMATERIAL('r',$,$,$,(#2),#16);
#33=IFCRELASSOCIATESMATERIAL('r',$,$,$,(#3),#17);#34=IFCRELASSOCIATESMATERIAL('r',$,$,$,(#18),#11);
#35=IFCRELASSOCIATESMATERIAL('r',$,$,$,(#5),#20);)");
    CHECK(passing(model, material_facet()) == "1 2 3 4 5");
    CHECK(passing(model, material_facet("Wood")) == "1 2");
    CHECK(passing(model, material_facet("Steel")) == "2 4 5");
    for (const char* word : {"Core", "Bearing", "Build-up"}) CHECK(passing(model, material_facet(word)) == "1");
    CHECK(passing(model, if_present(material_facet("Web"))) == "5 6 7");
    CHECK(reason(model, material_facet(like(".*"))) == "its material has no name");
    CHECK(reason(model, never(material_facet(like("O.*")))) == "it has the material 'Oak'");
    CHECK(applicable(model, material_facet("Steel")) == "2 4 5 18");
}

TEST_CASE("a classification facet wants system and code of one reference") {
    const Model model = model_of(objects("IFCWALL", 1, 5) + R"(
#10=IFCCLASSIFICATION($,$,$,'A');#11=IFCCLASSIFICATION($,$,$,'B');#12=IFCCLASSIFICATION($,$,$,'A');
#13=IFCCLASSIFICATIONREFERENCE($,'2',$,#10);#14=IFCCLASSIFICATIONREFERENCE($,'21',$,#13);
#15=IFCCLASSIFICATIONREFERENCE($,'9',$,#11);#16=IFCCLASSIFICATIONREFERENCE($,'3',$,#12);
#17=IFCCLASSIFICATIONREFERENCE($,'x',$,#17);#18=IFCWALLTYPE('t');#19=IFCMATERIAL('M');
#30=IFCRELDEFINESBYTYPE('r',$,$,$,(#1,#2),#18);#31=IFCRELASSOCIATESCLASSIFICATION('r',$,$,$,(#1),#14);
#32=IFCRELASSOCIATESCLASSIFICATION('r',$,$,$,(#18),#15);#33=IFCRELASSOCIATESCLASSIFICATION('r',$,$,$,(#18),#16);
#34=IFCRELASSOCIATESCLASSIFICATION('r',$,$,$,(#3),#10);#35=IFCRELASSOCIATESCLASSIFICATION('r',$,$,$,(#4),#17);
#36=IFCEXTERNALREFERENCERELATIONSHIP($,$,#14,(#19));)");
    CHECK(passing(model, classification_facet("A")) == "1 2 3");
    CHECK(passing(model, classification_facet("A", "3")) == "2");
    CHECK(passing(model, classification_facet("B", "9")) == "1 2");
    CHECK(passing(model, classification_facet("A", "9")).empty());
    CHECK(passing(model, classification_facet(like(".*"), like(".*"))) == "1 2");
    CHECK(passing(model, if_present(classification_facet("A", "21"))) == "1 5");
    CHECK(passing(model, classification_facet("", "y")).empty());
    CHECK(applicable(model, classification_facet("A", "2")) == "1 19");
    CHECK(reason(model, classification_facet("C")) == "it is classified as '21' in 'A' and as '9' in 'B'");
}

TEST_CASE("a partOf facet follows its relation to any depth") {
    const Model model = model_of(R"(
#1=IFCBUILDING('a');#2=IFCBUILDINGSTOREY('b',$,'Ground');#3=IFCSTAIR('c');#4=IFCSTAIRFLIGHT('d');#5=IFCWALL('e');
#6=IFCOPENINGELEMENT('f');#7=IFCWINDOW('g');#8=IFCGROUP('h');#9=IFCSYSTEM('i',$,$,$,'Air');#10=IFCDISTRIBUTIONPORT('j');
#20=IFCRELAGGREGATES('r',$,$,$,#1,(#2));#21=IFCRELCONTAINEDINSPATIALSTRUCTURE('r',$,$,$,(#3,#5),#2);
#22=IFCRELAGGREGATES('r',$,$,$,#3,(#4));#23=IFCRELVOIDSELEMENT('r',$,$,$,#5,#6);#24=IFCRELFILLSELEMENT('r',$,$,$,#6,#7);
#25=IFCRELASSIGNSTOGROUP('r',$,$,$,(#5),$,#8);#26=IFCRELASSIGNSTOGROUP('r',$,$,$,(#5,#3),$,#9);
#27=IFCRELNESTS('r',$,$,$,#7,(#10));)");
    CHECK(applicable(model, part_of_facet("", "IFCBUILDING")) == "2 3 4 5 6 7 10");
    CHECK(applicable(model, part_of_facet("IFCRELAGGREGATES", "IFCBUILDING")) == "2");
    CHECK(applicable(model, part_of_facet(contained, "IFCBUILDINGSTOREY")) == "3 4 5 6 7 10");
    CHECK(applicable(model, part_of_facet(contained, one_of({"IFCBUILDING", "IFCSTAIR"}))).empty());
    CHECK(applicable(model, part_of_facet("IFCRELVOIDSELEMENT IFCRELFILLSELEMENT", "IFCWALL")) == "6 7");
    CHECK(applicable(model, part_of_facet("IFCRELASSIGNSTOGROUP", "IFCSYSTEM", "Air")) == "3 5");
    CHECK(applicable(model, part_of_facet("IFCRELNESTS", like(".*"))) == "10");
    CHECK(reason(model, part_of_facet(contained, "IFCSPACE")) == "it is contained in IfcBuildingStorey 'Ground'");
    CHECK(reason(model, part_of_facet("IFCRELNESTS", "IFCSLAB")) == "it is not nested in anything");
    CHECK(reason(model, never(part_of_facet("", "IFCBUILDING"))) ==
          "it is part of IfcBuildingStorey 'Ground', and so part of IFCBUILDING");
}

TEST_CASE("on a cycle, nothing is part of itself, and all find what lies beyond") {
    const Model model = model_of(objects("IFCGROUP", 1, 4) + R"(#5=IFCSYSTEM('s');#6=IFCZONE('z');
#11=IFCRELASSIGNSTOGROUP('r',$,$,$,(#2),$,#5);#12=IFCRELASSIGNSTOGROUP('r',$,$,$,(#1,#3),$,#2);
#13=IFCRELASSIGNSTOGROUP('r',$,$,$,(#2,#4),$,#3);
#14=IFCRELASSIGNSTOGROUP('r',$,$,$,(#5),$,#6);#15=IFCRELASSIGNSTOGROUP('r',$,$,$,(#6),$,#5);)");
    CHECK(applicable(model, part_of_facet("", "IFCSYSTEM")) == "1 2 3 4 6");
    CHECK(applicable(model, part_of_facet("", "IFCBUILDING")).empty());
}

TEST_CASE("a long chain of wholes is climbed once") {
    constexpr int count = 10'000;
    std::string data = objects("IFCWALL", 1, count) + objects("IFCSITE", count + 1, count + 1);
    for (int id = 1; id <= count; ++id)
        data += text::concat('#', 2 * count + id, "=IFCRELAGGREGATES('r',$,$,$,#", id + 1, ",(#", id, "));\n");
    const auto result = checked(model_of(data), entity_facet("IFCWALL"),
                                part_of_facet("", "IFCSITE") + part_of_facet(contained, "IFCSITE"));
    CHECK(result.requirements[0].passed == count);
    CHECK(result.requirements[1].failed == count);
}

}  // namespace
}  // namespace ifcstep::test
