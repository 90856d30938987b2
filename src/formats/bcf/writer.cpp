#include "formats/bcf/writer.hpp"

#include <algorithm>
#include <utility>

#include "base/clock.hpp"
#include "base/named_uuid.hpp"
#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "formats/xml/writer.hpp"

namespace ifcstep::formats {
namespace {

constexpr std::string_view bcf_author = "ifcstep";

}  // namespace

bool is_bcf_global_id(std::string_view global_id) noexcept {
    return global_id.size() == 22 &&
           std::all_of(global_id.begin(), global_id.end(), [](char c) { return text::is_name_part(c) || c == '$'; });
}

BcfWriter::BcfWriter(const io::Sink& sink) : zip_(sink), time_stamp_(io::time_stamp_now()) {
    std::string out;
    XmlWriter xml(out, XmlLayout::indented);
    xml.declaration().begin("Version").attribute("VersionId", "2.1").element("DetailedVersion", "2.1").end();
    add_file("bcf.version", out);
}

void BcfWriter::add(const BcfTopic& topic) {
    const std::string guid = uuid_for_name(topic.identity);
    std::vector<Viewpoint> viewpoints;
    for (std::span<const std::string_view> rest = topic.selection; !rest.empty();) {
        const std::size_t count = std::min(rest.size(), bcf_selection_limit);
        viewpoints.push_back(add_viewpoint(guid, rest.first(count), viewpoints.empty()));
        rest = rest.subspan(count);
    }
    add_markup(guid, topic, viewpoints);
}

BcfWriter::Viewpoint BcfWriter::add_viewpoint(const std::string& topic_guid,
                                              std::span<const std::string_view> selection, bool is_first) {
    // A viewpoint may never change, so another selection must have another GUID.
    std::string identity = topic_guid;
    for (const std::string_view global_id : selection) identity += global_id;
    const std::string guid = uuid_for_name(identity);
    // Older viewers look only for this name.
    Viewpoint viewpoint{guid, is_first ? "viewpoint.bcfv" : guid + ".bcfv"};

    std::string out;
    XmlWriter xml(out, XmlLayout::indented);
    xml.declaration().begin("VisualizationInfo").attribute("Guid", guid).begin("Components").begin("Selection");
    for (const std::string_view global_id : selection) xml.begin("Component").attribute("IfcGuid", global_id).end();
    xml.end().begin("Visibility").attribute("DefaultVisibility", "true").end().end().end();
    add_file(topic_guid + '/' + viewpoint.file, out);
    return viewpoint;
}

void BcfWriter::add_markup(const std::string& topic_guid, const BcfTopic& topic,
                           const std::vector<Viewpoint>& viewpoints) {
    std::string out;
    XmlWriter xml(out, XmlLayout::indented);
    xml.declaration().begin("Markup").begin("Header").begin("File");
    if (is_bcf_global_id(topic.project_global_id)) xml.attribute("IfcProject", topic.project_global_id);
    xml.attribute("isExternal", "true").element("Filename", topic.model_name).end().end();

    xml.begin("Topic").attribute("Guid", topic_guid).attribute("TopicType", "Issue").attribute("TopicStatus", "Open");
    xml.element("Title", topic.title).element("CreationDate", time_stamp_).element("CreationAuthor", bcf_author);
    xml.element("ModifiedDate", time_stamp_).element("ModifiedAuthor", bcf_author);
    xml.element("Description", topic.description).end();

    // Some viewers show a viewpoint after the first only beside a comment.
    for (std::size_t n = 1; n < viewpoints.size(); ++n) {
        xml.begin("Comment").attribute("Guid", uuid_for_name(viewpoints[n].guid));
        xml.element("Date", time_stamp_).element("Author", bcf_author);
        xml.element("Comment", text::concat("Selection ", n + 1, " of ", viewpoints.size()));
        xml.begin("Viewpoint").attribute("Guid", viewpoints[n].guid).end().end();
    }
    for (const Viewpoint& viewpoint : viewpoints)
        xml.begin("Viewpoints").attribute("Guid", viewpoint.guid).element("Viewpoint", viewpoint.file).end();
    xml.end();
    add_file(topic_guid + "/markup.bcf", out);
}

void BcfWriter::add_file(const std::string& name, std::string_view content) { zip_.add(name, deflated(content)); }

}  // namespace ifcstep::formats
