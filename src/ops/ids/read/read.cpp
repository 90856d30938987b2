#include "ops/ids/read/read.hpp"

#include <algorithm>
#include <utility>

#include "base/text/concat.hpp"
#include "base/text/words.hpp"
#include "ops/ids/read/audit.hpp"
#include "ops/ids/read/facets.hpp"
#include "ops/ids/wording.hpp"

namespace ifcstep::ids {

using formats::XmlElement;
using text::concat;

namespace {

constexpr std::string_view ids_namespace = "http://standards.buildingsmart.org/IDS";

std::string attribute_text(const XmlElement& element, std::string_view name) {
    return std::string(element.attribute(name).value_or(""));
}

class DocumentReader {
public:
    explicit DocumentReader(detail::IdsDocument& document)
        : document_(document), messages_(document.file), facets_(messages_) {}

    void read(const XmlElement& root) {
        if (root.name != "ids")
            messages_.fail(root.place, structure_rule, concat("this is no IDS: it begins with ", tag_of(root)));
        if (root.space != ids_namespace)
            messages_.warn(root.place, structure_rule, concat("the namespace should be ", ids_namespace));
        messages_.allow_children(root, {"info", "specifications"});
        if (const XmlElement* info = messages_.only_child(root, "info")) read_info(*info);
        if (document_.info.title.empty()) messages_.warn(root.place, structure_rule, "the IDS lacks a title");

        const XmlElement& list = messages_.needed_child(root, "specifications");
        messages_.allow_children(list, {"specification"});
        if (list.children.empty()) messages_.fail(list.place, structure_rule, "there is no <specification>");
        for (const XmlElement& element : list.children) read_specification(element);
        document_.warnings = messages_.take_warnings();
    }

private:
    void read_info(const XmlElement& element) {
        constexpr std::pair<std::string_view, std::string IdsInfo::*> fields[] = {
            {"title", &IdsInfo::title},     {"copyright", &IdsInfo::copyright},
            {"version", &IdsInfo::version}, {"description", &IdsInfo::description},
            {"author", &IdsInfo::author},   {"date", &IdsInfo::date},
            {"purpose", &IdsInfo::purpose}, {"milestone", &IdsInfo::milestone}};
        for (const XmlElement& child : element.children) {
            const auto* field =
                std::ranges::find_if(fields, [&](const auto& each) { return each.first == child.name; });
            if (field != std::end(fields)) {
                document_.info.*field->second = text::trimmed(child.text);
            } else {
                messages_.warn(child.place, structure_rule, tag_of(child) + " is no part of <info>, and is ignored");
            }
        }
    }

    void read_specification(const XmlElement& element) {
        messages_.allow_attributes(
            element, {"name", "ifcVersion", "identifier", "description", "instructions", "minOccurs", "maxOccurs"});
        messages_.allow_children(element, {"applicability", "requirements"});
        if (!element.attribute("name")) messages_.warn(element.place, structure_rule, "the specification lacks a name");

        IdsSpecification specification{.name = attribute_text(element, "name"),
                                       .identifier = attribute_text(element, "identifier"),
                                       .description = attribute_text(element, "description"),
                                       .instructions = attribute_text(element, "instructions"),
                                       .ifc_versions = read_versions(element),
                                       .line = element.place.line};
        const XmlElement& applicability = messages_.needed_child(element, "applicability");
        const bool is_old = has_occurrence(element) && !has_occurrence(applicability);
        specification.cardinality = facets_.read_occurrence(is_old ? element : applicability);

        Facets facets{read_applicability(applicability), {}};
        specification.applicability = describe_applicability(facets.applicability);
        const XmlElement* requirements = messages_.only_child(element, "requirements");
        if (specification.cardinality == IdsCardinality::prohibited) {
            if (requirements != nullptr && !requirements->children.empty()) reject_requirements(*requirements, is_old);
            specification.requirements.push_back({.facet = facets.applicability.front().kind,
                                                  .cardinality = IdsCardinality::prohibited,
                                                  .description = "Must not be in the model",
                                                  .line = applicability.place.line});
        } else if (requirements != nullptr) {
            facets.requirements = facets_.read_all(*requirements);
            specification.requirements = describe_all(facets.requirements, *requirements);
        }
        audit(facets, specification.ifc_versions, messages_);
        document_.specifications.push_back(std::move(specification));
        document_.facets.push_back(std::move(facets));
    }

    std::vector<std::string> read_versions(const XmlElement& element) {
        const Names known = {"IFC2X3", "IFC4", "IFC4X3_ADD2"};
        std::vector<std::string> versions;
        for (std::string_view rest = element.attribute("ifcVersion").value_or(""); !rest.empty();) {
            const std::string_view version = text::take_until(rest, ' ');
            if (version.empty()) continue;
            versions.emplace_back(version);
            if (version == "IFC4X3" || std::ranges::find(known, version) != known.end()) continue;
            messages_.warn(element.place, structure_rule,
                           concat(in_quotes(version), " is no ifcVersion", hint(version, known)));
        }
        if (versions.empty()) messages_.warn(element.place, structure_rule, "the specification lacks an ifcVersion");
        return versions;
    }

    std::vector<Facet> read_applicability(const XmlElement& element) {
        messages_.allow_attributes(element, {"minOccurs", "maxOccurs"});
        std::vector<Facet> facets = facets_.read_all(element);
        if (facets.empty()) messages_.fail(element.place, structure_rule, "<applicability> has no facet");
        for (const Facet& facet : facets) {
            if (facet.cardinality != IdsCardinality::required)
                messages_.fail(facet.place, structure_rule, "only a requirement can be optional or prohibited");
        }
        if (const XmlElement* entity = messages_.only_child(element, "entity")) {
            const auto position = facets.begin() + (entity - element.children.data());
            std::rotate(facets.begin(), position, position + 1);
        }
        return facets;
    }

    /// The older schemas demanded requirements of every specification.
    void reject_requirements(const XmlElement& element, bool is_old) {
        const std::string message = "a prohibited specification cannot have requirements";
        if (!is_old) messages_.fail(element.place, structure_rule, message + "; move them into its applicability");
        messages_.warn(element.place, structure_rule, message + "; they are ignored");
    }

    static std::vector<IdsRequirement> describe_all(const std::vector<Facet>& facets, const XmlElement& parent) {
        std::vector<IdsRequirement> requirements;
        requirements.reserve(facets.size());
        for (const Facet& facet : facets) {
            const XmlElement& element = parent.children[requirements.size()];
            requirements.push_back({facet.kind, facet.cardinality, describe_requirement(facet),
                                    attribute_text(element, "instructions"), attribute_text(element, "uri"),
                                    facet.place.line});
        }
        return requirements;
    }

    detail::IdsDocument& document_;
    Messages messages_;
    FacetReader facets_;
};

}  // namespace

std::shared_ptr<const detail::IdsDocument> read_document(std::string text, std::string file) {
    auto document = std::make_shared<detail::IdsDocument>();
    document->text = std::move(text);
    document->file = std::move(file);
    DocumentReader(*document).read(formats::read_xml_tree(*io::bytes_of_text(document->text), document->file));
    return document;
}

}  // namespace ifcstep::ids
