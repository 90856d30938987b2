#include "ops/table/cells.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "base/text/ascii.hpp"

namespace ifcstep::ifc {
namespace {

// East Asian spreadsheets take the full-width forms too.
constexpr std::array<std::string_view, 8> formula_starts = {"=", "+", "-", "@", "\uFF1D", "\uFF0B", "\uFF0D", "\uFF20"};

bool needs_guard(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of('\''), text.size()));
    if (text.starts_with('\t') || text.starts_with('\r')) return true;
    text = text::trimmed(text);
    return text == "$" || std::ranges::any_of(formula_starts, [&](auto start) { return text.starts_with(start); });
}

}  // namespace

std::string guarded(std::string text) { return needs_guard(text) ? '\'' + text : std::move(text); }

std::string_view unguarded(std::string_view cell) {
    return cell.starts_with('\'') && needs_guard(cell) ? cell.substr(1) : cell;
}

bool is_finite_number(const Value& value) {
    const Value inner = value.unwrapped();
    return inner.is_integer() || (inner.is_real() && std::isfinite(inner.as_real()));
}

}  // namespace ifcstep::ifc
