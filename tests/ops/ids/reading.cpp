#include "checking.hpp"

namespace ifcstep::test {
namespace {

const std::string any_wall = entity_facet("IFCWALL");

/// "4: message"
std::string at_line(const Diagnostic& diagnostic) { return text::concat(diagnostic.line, ": ", diagnostic.message); }

std::string fault_in_ids(std::string_view text) {
    try {
        Ids::parse(text, "test.ids");
    } catch (const ReadError& error) {
        CHECK(error.diagnostic().file == "test.ids");
        return at_line(error.diagnostic());
    }
    return "no fault";
}

std::string ids_fault_of(std::string_view applicability, std::string_view requirements = {},
                         std::string_view occurs = {}) {
    return fault_in_ids(ids_text(specification(applicability, requirements, occurs)));
}

std::string warnings_of(std::string_view applicability, std::string_view requirements = {}) {
    const Ids parsed = ids_of(applicability, requirements);
    std::string all;
    for (const Diagnostic& warning : parsed.warnings()) all += at_line(warning);
    return all;
}

std::string in_words(std::string_view requirement) {
    return ids_of(any_wall, requirement).specifications().at(0).requirements.at(0).description;
}

TEST_CASE("an IDS is read under any prefix, with its texts and lines") {
    const Ids parsed = Ids::parse(R"(<i:ids xmlns:i="http://standards.buildingsmart.org/IDS">
<i:info><i:title> A &amp; B </i:title><i:milestone>Tender</i:milestone></i:info><i:specifications>
<i:specification name="Walls" ifcVersion="IFC2X3  IFC4X3" identifier="W1" description="Why" instructions="How">
<i:applicability minOccurs="0"><i:material/><i:entity><i:name><i:simpleValue>IFCWALL</i:simpleValue></i:name></i:entity>
</i:applicability><i:requirements>
<i:material cardinality="prohibited" instructions="None" uri="urn:x"/>
</i:requirements></i:specification></i:specifications></i:ids>)");
    CHECK(parsed.warnings().empty());
    CHECK(parsed.info().title == "A & B");
    CHECK(parsed.info().milestone == "Tender");
    const IdsSpecification& walls = parsed.specifications().at(0);
    CHECK(walls.name + walls.identifier + walls.description + walls.instructions == "WallsW1WhyHow");
    CHECK(walls.ifc_versions == std::vector<std::string>{"IFC2X3", "IFC4X3"});
    CHECK(walls.cardinality == IdsCardinality::optional);
    CHECK(walls.applicability == "IFCWALL, with a material");
    CHECK(walls.line == 3);
    const IdsRequirement& material = walls.requirements.at(0);
    CHECK(material.description == "Must not have a material");
    CHECK(material.instructions + material.uri == "Noneurn:x");
    CHECK(material.line == 6);
    CHECK(Ids::parse(parsed.text()).info().title == "A & B");
}

TEST_CASE("an IDS is loaded from a file") {
    CHECK(!Ids::load(fixture("handover.ids")).specifications().empty());
    CHECK(contains(failure(ErrorKind::io, [] { Ids::load(fixture("none.ids")); }), "none.ids"));
    CHECK(contains(failure(ErrorKind::syntax, [] { Ids::load(fixture("tower.ifc")); }), "tower.ifc:1:"));
}

TEST_CASE("the forms of IDS 0.9 are read") {
    const Ids old = Ids::parse(ids_text(text::concat(
        "<specification name='A' ifcVersion='IFC4' minOccurs='0' maxOccurs='unbounded'><applicability>", any_wall,
        "</applicability><requirements><property measure='IfcLabel' minOccurs='0' maxOccurs='unbounded'>",
        parameter("propertySet", "S"), parameter("name", "P"), "<value><xs:restriction>", one_of({"a"}),
        "</xs:restriction><xs:restriction>", one_of({"b"}), "</xs:restriction></value></property>",
        "<property datatype='IfcText' minOccurs='1' maxOccurs='1'>", parameter("propertySet", "S"),
        parameter("name", "Q"),
        "</property><classification minOccurs='0' maxOccurs='0'/><partOf relation='IfcRelNests'/>",
        "<partOf relation='IFCRELFILLSELEMENT'>", parameter("entity", "IFCOPENINGELEMENT"), "</partOf>",
        "</requirements></specification><specification name='B' ifcVersion='IFC4' minOccurs='0' maxOccurs='0'>"
        "<applicability>",
        any_wall, "</applicability><requirements><material/></requirements></specification>")));
    CHECK(old.specifications().at(0).cardinality == IdsCardinality::optional);
    std::vector<std::string> sentences;
    for (const IdsSpecification& each : old.specifications()) {
        for (const IdsRequirement& requirement : each.requirements) sentences.push_back(requirement.description);
    }
    CHECK(sentences == std::vector<std::string>{"Property S.P, if given, must be 'a' or 'b', as IFCLABEL",
                                                "Property S.Q must be given, as IFCTEXT", "Must not be classified",
                                                "Must be nested in anything", "Must be filling IFCOPENINGELEMENT",
                                                "Must not be in the model"});
    CHECK(old.warnings().size() == 4);
}

TEST_CASE("a fault in the structure of an IDS has its line and cause") {
    CHECK(fault_in_ids("<html/>") == "1: this is no IDS: it begins with <html>");
    CHECK(fault_in_ids(ids_text("<specification>\n</oops>")).starts_with("3: "));
    CHECK(fault_in_ids(ids_text("")) == "1: there is no <specification>");
    CHECK(fault_in_ids(ids_text("<specification/>")) == "2: <specification> lacks <applicability>");
    CHECK(ids_fault_of("") == "3: <applicability> has no facet");
    CHECK(ids_fault_of(any_wall + any_wall) == "3: <applicability> may have only one <entity>");
    CHECK(ids_fault_of(never(material_facet())) == "3: only a requirement can be optional or prohibited");
    CHECK(ids_fault_of(any_wall, "<materail/>") ==
          "4: <materail> cannot stand in <requirements>; did you mean material?");
    CHECK(ids_fault_of(any_wall, "<material cardinalty='optional'/>") ==
          "4: <material> has no attribute cardinalty; did you mean cardinality?");
    CHECK(ids_fault_of(any_wall, "<material cardinality='Optional'/>") ==
          "4: 'Optional' is no cardinality; did you mean optional?");
    CHECK(ids_fault_of(any_wall, "<attribute/>") == "4: <attribute> lacks <name>");
    CHECK(contains(ids_fault_of("<entity><name>IFCWALL</name></entity>"), "expected simpleValue or restriction"));
    CHECK(contains(ids_fault_of(any_wall, part_of_facet("IFCRELNEST", "IFCWALL")), "did you mean IFCRELNESTS?"));
    CHECK(contains(ids_fault_of(any_wall, if_present(part_of_facet("", "IFCWALL"))), "never optional"));
    CHECK(contains(ids_fault_of(any_wall, never(any_wall)), "always required"));
    CHECK(contains(ids_fault_of(any_wall, "", "minOccurs='2'"), "3: minOccurs and maxOccurs are '2' and 'unbounded'"));
    CHECK(contains(ids_fault_of(any_wall, "", "maxOccurs='0'"), "are '1' and '0'"));
    CHECK(contains(ids_fault_of(any_wall, material_facet(), "minOccurs='0' maxOccurs='0'"), "4: a prohibited"));
    CHECK(contains(ids_fault_of(any_wall, material_facet(limit("minInclusive", "1,5"))), "not '1,5'"));
    CHECK(contains(ids_fault_of(any_wall, material_facet(limit("length", "-1"))), "needs a count"));
    CHECK(ids_fault_of(any_wall, material_facet(like("é\\/"))) ==
          "4: at character 2 of the pattern 'é\\/': XML Schema has no escape \\/; leave the backslash out");
}

TEST_CASE("a name that no release of IFC has is refused") {
    CHECK(ids_fault_of(entity_facet("IFCWALLL")) == "3: IFC has no entity 'IFCWALLL'; did you mean IFCWALL?");
    CHECK(ids_fault_of(any_wall, part_of_facet("", "IfcSpace")) == "4: an entity is written in upper case: IFCSPACE");
    CHECK(ids_fault_of(any_wall, attribute_facet("name")) ==
          "4: IFCWALL has no explicit attribute 'name'; did you mean Name?");
    CHECK(contains(ids_fault_of(any_wall, attribute_facet("HasOpenings")), "is an inverse attribute"));
    CHECK(contains(ids_fault_of(entity_facet("IFCSIUNIT"), attribute_facet("Dimensions")), "no explicit attribute"));
    CHECK(ids_fault_of(any_wall, property_facet("S", "P", "IFCLABLE")) ==
          "4: IFC has no data type 'IFCLABLE'; did you mean IFCLABEL?");
    CHECK(warnings_of(entity_facet("IFCPERSON"), attribute_facet("Id")).empty());
    CHECK(warnings_of(entity_facet("IFCBRIDGE")).empty());
    CHECK(contains(warnings_of(entity_facet(one_of({"IFCWALL", "IFCSLAP"}))), "did you mean IFCSLAB?"));
}

TEST_CASE("what can never match gets a warning") {
    const auto of_value = [](std::string_view type, std::string_view value) {
        return warnings_of(any_wall, property_facet("S", "P", type, value));
    };
    CHECK(of_value("IFCBOOLEAN", "TRUE") == "4: 'TRUE' is no IfcBoolean; write it as true or false");
    CHECK(contains(of_value("IFCINTEGER", one_of({"1", "2.0"})), "'2.0' is no IfcInteger"));
    CHECK(contains(of_value("IFCREAL", "1,5"), "'1,5' is no IfcReal"));
    CHECK(contains(of_value("IFCREAL", like(".*")), "never matches IfcReal"));
    CHECK(contains(of_value("IFCLABEL", limit("minInclusive", "1")), "never matches IfcLabel"));
    CHECK(contains(of_value("IFCDATE", "31.1.2024"), "2024-01-31"));
    CHECK(contains(of_value("IFCLABEL", like("^a")), "'^' is an ordinary character"));
    CHECK(contains(of_value("", "a"), "needs a dataType"));
    CHECK(of_value("IFCCOUNTMEASURE", "+3").empty());
    CHECK(contains(warnings_of(any_wall, attribute_facet("OwnerHistory", "a")), "list, select or reference"));
    CHECK(contains(warnings_of(any_wall, attribute_facet(like("X.*"))), "no explicit attribute is named"));
    CHECK(contains(warnings_of(any_wall, if_present(material_facet())), "says nothing without a value"));
    CHECK(contains(warnings_of(entity_facet("IFCELEMENT")), "IFCELEMENT is abstract"));
    CHECK(contains(warnings_of(entity_facet(like("Ifc.*"))), "no entity of IFC is named"));
    CHECK(warnings_of(any_wall, entity_facet("IFCSLAB")) == "4: nothing that is applicable can be IFCSLAB");
    CHECK(warnings_of(entity_facet("IFCFLOWTERMINAL"), entity_facet("IFCAIRTERMINAL")).empty());
}

TEST_CASE("the warnings of an IDS are bounded") {
    std::string many;
    for (int count = 0; count < 1005; ++count) many += if_present(material_facet());
    const Ids parsed = ids_of(any_wall, many);
    CHECK(parsed.warnings().size() == 1001);
    CHECK(parsed.warnings().back().message == "and 5 more warnings");
}

TEST_CASE("a requirement is put into words") {
    CHECK(in_words(entity_facet("IFCWALL", one_of({"SHEAR", "PARAPET"}))) ==
          "Must be IFCWALL of predefined type SHEAR or PARAPET");
    CHECK(in_words(never(attribute_facet("Tag", like("X.*") + limit("maxLength", "4")))) ==
          "Attribute Tag must not be like /X.*/ and at most 4 characters long");
    CHECK(in_words(property_facet(like("Q.*"), one_of({"A", "B"}), "IFCAREAMEASURE", limit("minExclusive", "2"))) ==
          "Property /Q.*/.(A or B) must be more than 2, as IFCAREAMEASURE in m²");
    CHECK(in_words(if_present(classification_facet("Uniclass", "EF"))) ==
          "If classified, must be classified in Uniclass with a code that is 'EF'");
    CHECK(in_words(part_of_facet("IFCRELCONTAINEDINSPATIALSTRUCTURE", "IFCSPACE")) == "Must be contained in IFCSPACE");
    CHECK(in_words(material_facet(one_of({"a", "b", "c", "d", "e", "f", "g", "h", "i", "j", "k", "l", "m"})))
              .ends_with("'j' or 3 others"));
}

}  // namespace
}  // namespace ifcstep::test
