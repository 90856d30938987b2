#include "formats/xlsx/workbook.hpp"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "base/job.hpp"
#include "base/text/words.hpp"
#include "formats/xlsx/rich_text.hpp"
#include "formats/xml/tree.hpp"

namespace ifcstep::formats {
namespace {

class SharedStringsHandler final : public XmlHandler {
public:
    SharedStringsHandler(std::string& strings, std::vector<std::size_t>& ends) : strings_(strings), ends_(ends) {}

    void start(const XmlTag& tag) override {
        if (item_.is_open() || tag.name().local == "si") item_.start(tag.name().local);
    }
    void text(std::string_view content) override { item_.append_text(strings_, content); }
    void end() override {
        if (!item_.is_open()) return;
        item_.end();
        if (!item_.is_open()) ends_.push_back(strings_.size());
    }

private:
    std::string& strings_;
    std::vector<std::size_t>& ends_;
    RichText item_;
};

/// It streams, since workbooks with a long history have styles by the hundred thousand.
class StylesHandler final : public XmlHandler {
public:
    explicit StylesHandler(std::vector<NumberFormat>& formats) : formats_(formats) {}

    void start(const XmlTag& tag) override {
        const std::string_view name = tag.name().local;
        if (++depth_ == 2) list_ = name;
        if (depth_ != 3) return;
        const std::size_t id = text::as_number<std::size_t>(tag.attribute("numFmtId").value_or("")).value_or(0);
        if (list_ == "numFmts") {
            custom_[id] = number_format_of(tag.attribute("formatCode").value_or(""));
        } else if (list_ == "cellXfs") {
            const auto found = custom_.find(id);
            formats_.push_back(found != custom_.end() ? found->second : builtin_number_format(id));
        }
    }
    void end() override { --depth_; }

private:
    std::vector<NumberFormat>& formats_;
    std::unordered_map<std::size_t, NumberFormat> custom_;
    std::string list_;
    std::size_t depth_ = 0;
};

const std::string* part_of_type(const std::vector<Package::Relationship>& links, std::string_view type) {
    const auto found = std::ranges::find(links, type, &Package::Relationship::type);
    return found == links.end() ? nullptr : &found->part;
}

bool has_flag(const XmlElement* element, std::string_view name) {
    return element != nullptr && (element->attribute(name) == "1" || element->attribute(name) == "true");
}

}  // namespace

Workbook::Workbook(Package& package, const Progress& progress) {
    const std::vector<Package::Relationship> roots = package.relationships_of("");
    const std::string* const main = part_of_type(roots, "officeDocument");
    if (main == nullptr) package.fail("this archive is no workbook; a table is .xlsx or CSV");
    if (main->ends_with(".bin")) package.fail("this is a binary workbook, .xlsb; save the table as .xlsx or CSV");
    const std::vector<Package::Relationship> links = package.relationships_of(*main);
    read_main_part(package, *main, links);

    const auto read_part = [&](std::string_view type, XmlHandler& handler) {
        const std::string* const part = part_of_type(links, type);
        if (part == nullptr) return;
        const std::unique_ptr<io::ByteSource> bytes = package.open(*part);
        XmlReader reader(*bytes, package.path_of(*part));
        while (reader.read_some(handler)) io::tell_progress(progress, 0, 0);
    };
    SharedStringsHandler strings(strings_, string_ends_);
    read_part("sharedStrings", strings);
    StylesHandler styles(formats_);
    read_part("styles", styles);
}

void Workbook::read_main_part(Package& package, const std::string& part,
                              const std::vector<Package::Relationship>& links) {
    const XmlElement root = read_xml_tree(*package.open(part), package.path_of(part));
    const XmlElement* const list = root.child("sheets");
    if (root.name != "workbook" || list == nullptr)
        package.fail("this document is no workbook; a table is .xlsx or CSV");
    if (has_flag(root.child("workbookPr"), "date1904")) dates_ = DateSystem::from_1904;
    asks_for_calculation_ = has_flag(root.child("calcPr"), "fullCalcOnLoad");

    std::unordered_map<std::string_view, const Package::Relationship*> links_by_id;
    for (const Package::Relationship& link : links) links_by_id.emplace(link.id, &link);
    std::unordered_set<std::string_view> parts;
    for (const XmlElement& sheet : list->children) {
        SheetEntry entry{
            .name = {}, .part = {}, .is_hidden = sheet.attribute("state").value_or("visible") != "visible"};
        append_xlsx_unescaped(entry.name, sheet.attribute("name").value_or(""));
        const auto id = std::ranges::find(sheet.attributes, "id", &XmlAttribute::name);
        const auto link = id == sheet.attributes.end() ? links_by_id.end() : links_by_id.find(id->value);
        // Old macro sheets are hidden, and have no part.
        if (link == links_by_id.end() && entry.is_hidden) continue;
        if (link == links_by_id.end())
            package.fail("the workbook is damaged: it lacks the sheet '" + entry.name + '\'');
        if (link->second->type != "worksheet") continue;
        // Or a small file could have one large part read again and again.
        if (!parts.insert(link->second->part).second) package.fail("the workbook is damaged: two sheets share a part");
        entry.part = link->second->part;
        sheets_.push_back(std::move(entry));
    }
}

std::optional<std::string_view> Workbook::shared_string(std::size_t index) const noexcept {
    if (index >= string_ends_.size()) return std::nullopt;
    const std::size_t start = index == 0 ? 0 : string_ends_[index - 1];
    return std::string_view(strings_).substr(start, string_ends_[index] - start);
}

NumberFormat Workbook::format_of_style(std::size_t style) const noexcept {
    return style < formats_.size() ? formats_[style] : NumberFormat();
}

}  // namespace ifcstep::formats
