#include "schema/releases.hpp"

#include <string>
#include <utility>

#include "base/text/ascii.hpp"

namespace ifcstep::detail {
namespace {

/// In upper case, with `IFC4.3` as `IFC4X3` and without other punctuation.
std::string squeezed(std::string_view name) {
    std::string out;
    for (const char c : name) {
        if (c == '.') out += 'X';
        if (text::is_letter(c) || text::is_digit(c)) out += text::to_upper(c);
    }
    return out;
}

/// The first beginning that fits decides.
constexpr std::pair<std::string_view, std::string_view> release_families[] = {
    {"IFC2X2", "IFC2X2_FINAL"},
    {"IFC2X3", "IFC2X3"},
    {"IFC2X4", "IFC4"},  // IFC4's name while it was a draft
    {"IFC2X", "IFC2X_FINAL"},
    {"IFC4X0", "IFC4"},
    {"IFC4X1", "IFC4X1"},
    {"IFC4X2", "IFC4X2"},
    {"IFC4X3ALPHA", "IFC4X3_RC1"},
    {"IFC4X3RC1", "IFC4X3_RC1"},
    {"IFC4X3RC2", "IFC4X3_RC2"},
    {"IFC4X3RC3", "IFC4X3_RC3"},
    {"IFC4X3RC", "IFC4X3_RC4"},
    {"IFC4X3TC1", "IFC4X3_TC1"},
    {"IFC4X3ADD1", "IFC4X3_ADD1"},
    {"IFC4X", "IFC4X3_ADD2"},
    {"IFC43", "IFC4X3_ADD2"},
    {"IFC4", "IFC4"},
};

}  // namespace

std::string_view bare_schema_name(std::string_view declared) noexcept {
    return text::trimmed(declared.substr(0, declared.find('{')));
}

std::optional<Release> nearest_release(std::string_view declared) {
    const std::string_view bare = bare_schema_name(declared);
    for (const std::string_view name : release_names)
        if (text::equals_ignoring_case(bare, name)) return Release{name, true};
    const std::string near = squeezed(bare);
    for (const auto& [beginning, name] : release_families)
        if (near.starts_with(beginning)) return Release{name, false};
    return std::nullopt;
}

}  // namespace ifcstep::detail
