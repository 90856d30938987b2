#include "io/read/report/identify.hpp"

#include <array>
#include <string>

#include "base/text/ascii.hpp"

namespace ifcstep::io {
namespace {

struct Signature {
    std::string_view start;
    std::string_view message;
};

constexpr std::array<Signature, 9> signatures{{
    {"version https://git-lfs", "this is a Git LFS pointer, not the model; run `git lfs pull`"},
    {"/annex/objects/", "this is a git-annex pointer, not the model; run `git annex get`"},
    {"\x1F\x8B", "this is a gzip archive; unpack it first"},
    {"7z\xBC\xAF", "this is a 7-Zip archive; unpack it first"},
    {"Rar!", "this is a RAR archive; unpack it first"},
    {"%PDF", "this is a PDF document, not a Part 21 file"},
    {"SQLite format", "this is an SQLite database, not a Part 21 file"},
    {"\xD0\xCF\x11\xE0", "this is a compound document, such as a Revit project; export it as IFC"},
    {"{", "this is JSON, such as ifcJSON or IFCX, not a Part 21 file"},
}};

}  // namespace

std::optional<std::string_view> identify_other_format(std::string_view start) {
    for (const Signature& signature : signatures) {
        if (start.starts_with(signature.start)) return signature.message;
    }
    if (!start.starts_with('<') || start.starts_with("<<")) return std::nullopt;
    const std::string markup = text::to_lower(start);
    const auto holds = [&](std::string_view part) { return markup.find(part) != std::string::npos; };
    if (holds("<html") || holds("<!doctype html"))
        return "this is an HTML web page, not the model; download the raw file";
    if (holds("ifc")) return "this is ifcXML, and only Part 21 files are read";
    return "this is XML, not a Part 21 file";
}

}  // namespace ifcstep::io
