#include "formats/xlsx/package.hpp"

#include <utility>

#include "base/text/concat.hpp"
#include "base/text/encoding.hpp"
#include "base/text/words.hpp"
#include "formats/cell_place.hpp"
#include "formats/xml/tree.hpp"
#include "formats/zip/member_bytes.hpp"

namespace ifcstep::formats {
namespace {

/// Of Office's old container, which also holds an encrypted workbook of today.
constexpr std::string_view compound_file_signature = "\xD0\xCF\x11\xE0";

/// Workbooks unpack to 5 to 30 times their size, and a ZIP bomb to 1000 times.
constexpr std::uint64_t most_workbook_growth = 200;
constexpr std::uint64_t workbook_bytes_beyond_growth = std::uint64_t{32} << 20U;

/// Each relationship of a part repeats its folder.
constexpr std::size_t most_part_name_bytes = 255;

std::unique_ptr<io::ByteSource> workbook_archive(std::string_view content, std::string_view file) {
    if (!content.starts_with(compound_file_signature)) return io::bytes_of_text(content);
    std::string stream_name;
    text::append_as_wide(stream_name, "EncryptedPackage", {});
    fail_on_table(file, content.find(stream_name) != std::string_view::npos
                            ? "the workbook is encrypted; save it without a password"
                            : "this is an old Office file such as .xls; save the table as .xlsx or CSV");
}

/// A part's name is a URI in which case does not count. Some programs write backslashes.
std::string part_key(std::string_view name) {
    std::string key;
    for (; !name.empty(); name.remove_prefix(1)) {
        char c = name.front();
        if (c == '%' && name.size() > 2 && text::hex_value(name[1]) >= 0 && text::hex_value(name[2]) >= 0) {
            c = static_cast<char>(16 * text::hex_value(name[1]) + text::hex_value(name[2]));
            name.remove_prefix(2);
        }
        if (c == '\\') c = '/';
        if (c != '/' || !key.empty()) key += text::to_lower(c);
    }
    return key;
}

/// With its final slash.
std::string_view folder_of_part(std::string_view part) { return part.substr(0, part.rfind('/') + 1); }

std::string resolved_part(std::string_view folder, std::string_view target) {
    std::string part(target.starts_with('/') || target.starts_with('\\') ? "" : folder);
    const std::string key = part_key(target);
    for (std::string_view rest = key; !rest.empty();) {
        const std::string_view step = text::take_until(rest, '/');
        if (step == "..") {
            if (!part.empty()) part.pop_back();
            part.resize(folder_of_part(part).size());
        } else if (!step.empty() && step != ".") {
            part.append(step).append(rest.empty() ? "" : "/");
        }
    }
    return part;
}

}  // namespace

bool looks_like_workbook(std::string_view content) noexcept {
    return content.starts_with(local_header_signature) || content.starts_with(compound_file_signature);
}

Package::Package(std::string_view content, std::string_view file)
    : file_(file),
      zip_(workbook_archive(content, file), std::string(file)),
      bytes_left_(workbook_bytes_beyond_growth + most_workbook_growth * content.size()) {
    for (const ZipMember& member : zip_.members()) members_.emplace(part_key(member.name()), &member);
    if (find("mimetype") != nullptr && find("content.xml") != nullptr)
        fail("this is an OpenDocument file such as .ods; save the table as .xlsx or CSV");
}

std::vector<Package::Relationship> Package::relationships_of(std::string_view part) {
    const std::string_view folder = folder_of_part(part);
    const std::string list = text::concat(folder, "_rels/", part.substr(folder.size()), ".rels");
    std::vector<Relationship> relationships;
    if (find(list) == nullptr) return relationships;
    const XmlElement root = read_xml_tree(*open(list), path_of(list));
    if (folder.size() > most_part_name_bytes) fail("the workbook is damaged: the name of a part is too long");
    for (const XmlElement& each : root.children) {
        if (each.attribute("TargetMode") == "External") continue;
        const std::string_view type = each.attribute("Type").value_or("");
        relationships.push_back({std::string(each.attribute("Id").value_or("")),
                                 std::string(type.substr(type.rfind('/') + 1)),
                                 resolved_part(folder, each.attribute("Target").value_or(""))});
    }
    return relationships;
}

std::unique_ptr<io::ByteSource> Package::open(std::string_view part) {
    const ZipMember* const member = find(part);
    if (member == nullptr) fail(text::concat("the workbook is damaged: it lacks ", part));
    if (opened_.insert(member).second) {
        if (member->size > bytes_left_) {
            fail(text::concat("the workbook unpacks to more than ", most_workbook_growth, " times its size: ", part,
                              " has ", member->size, " bytes"),
                 ErrorKind::limit);
        }
        bytes_left_ -= member->size;
    }
    return std::make_unique<MemberBytes>(zip_, *member);
}

std::string Package::path_of(std::string_view part) const { return text::concat(file_, '/', part); }

void Package::fail(std::string cause, ErrorKind kind) const { fail_on_table(file_, std::move(cause), kind); }

const ZipMember* Package::find(std::string_view part) const {
    const auto found = members_.find(std::string(part));
    return found == members_.end() ? nullptr : found->second;
}

}  // namespace ifcstep::formats
