#include "io/archive/model_member.hpp"

#include <algorithm>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "formats/zip/member_bytes.hpp"

namespace ifcstep::io {
namespace {

/// macOS keeps a file's attributes in an AppleDouble file: `._NAME`, beside it or under `__MACOSX`.
bool is_macos_metadata(const formats::ZipReader& zip, const formats::ZipMember& member) {
    std::string path = '/' + member.name();
    std::replace(path.begin(), path.end(), '\\', '/');
    if (path.find("/__MACOSX/") != std::string::npos) return true;
    if (path.compare(path.rfind('/'), 3, "/._") != 0) return false;
    // A model that is saved as `._a.ifczip` gets such a name too.
    constexpr std::string_view apple_double_signature("\0\5\x16\7", 4);
    return zip.members().size() > 1 ||
           formats::MemberBytes(zip, member).peek(apple_double_signature.size()) == apple_double_signature;
}

std::vector<const formats::ZipMember*> members_named(const formats::ZipReader& zip,
                                                     std::initializer_list<std::string_view> extensions) {
    std::vector<const formats::ZipMember*> found;
    for (const formats::ZipMember& member : zip.members()) {
        const auto ends_name = [&](std::string_view extension) {
            return text::ends_ignoring_case(member.name(), extension);
        };
        if (std::any_of(extensions.begin(), extensions.end(), ends_name) && !is_macos_metadata(zip, member))
            found.push_back(&member);
    }
    return found;
}

}  // namespace

const formats::ZipMember& model_member(const formats::ZipReader& zip) {
    std::vector<const formats::ZipMember*> models = members_named(zip, {".ifc"});
    if (models.empty()) models = members_named(zip, {".stp", ".step", ".p21"});
    if (models.size() > 1) {
        zip.fail(text::concat("the archive holds ", models.size(), " models, such as ", models[0]->name(), " and ",
                              models[1]->name(), "; unpack the one to read"));
    }
    if (!models.empty()) return *models.front();
    const bool holds_xml = !members_named(zip, {".ifcxml", ".xml"}).empty();
    zip.fail(holds_xml ? "the archive holds XML, such as ifcXML, and only Part 21 files are read"
                       : "the archive holds no .ifc file");
}

}  // namespace ifcstep::io
