#include "base/text/suggest.hpp"

#include <algorithm>
#include <numeric>
#include <optional>
#include <vector>

#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"

namespace ifcstep::detail {
namespace {

/// The fewest insertions, deletions, changes and swaps of neighbours that turn one text into the other;
/// or some number above `limit`.
std::size_t edit_distance(std::string_view left, std::string_view right, std::size_t limit) {
    std::vector<std::size_t> before_last(right.size() + 1), last(right.size() + 1), row(right.size() + 1);
    std::iota(last.begin(), last.end(), std::size_t{0});
    for (std::size_t i = 1; i <= left.size(); ++i) {
        row[0] = i;
        for (std::size_t j = 1; j <= right.size(); ++j) {
            row[j] = std::min({last[j] + 1, row[j - 1] + 1, last[j - 1] + (left[i - 1] != right[j - 1])});
            if (i > 1 && j > 1 && left[i - 1] == right[j - 2] && left[i - 2] == right[j - 1])
                row[j] = std::min(row[j], before_last[j - 2] + 1);
        }
        if (*std::min_element(row.begin(), row.end()) > limit) return limit + 1;
        before_last.swap(last);
        last.swap(row);
    }
    return last.back();
}

/// In upper case and without `Ifc`, which tells no two names apart and is often left off.
std::string stem_of(std::string_view name) {
    return text::to_upper(text::starts_ignoring_case(name, "IFC") ? name.substr(3) : name);
}

/// Lower is nearer. Slips of the hand rank before names that are only begun or ended.
std::optional<std::size_t> remoteness(std::string_view wrong, std::string_view name) {
    const std::size_t slips = std::min((wrong.size() + 2) / 3, 3 + wrong.size() / 20);
    const std::size_t gap = std::max(wrong.size(), name.size()) - std::min(wrong.size(), name.size());
    if (gap <= slips) {
        const std::size_t distance = edit_distance(wrong, name, slips);
        if (distance <= slips && distance < wrong.size()) return distance;
    }
    const auto is_end_of = [](std::string_view part, std::string_view whole) {
        return part.size() >= 3 && 3 * part.size() >= whole.size() &&
               (whole.starts_with(part) || whole.ends_with(part));
    };
    if (is_end_of(wrong, name) || is_end_of(name, wrong)) return slips + gap;
    return std::nullopt;
}

}  // namespace

std::string suggestion(std::string_view wrong, std::span<const std::string_view> names) {
    const std::string stem = stem_of(wrong);
    std::optional<std::size_t> best;
    std::string_view nearest;
    for (const std::string_view name : names) {
        const std::optional<std::size_t> score = remoteness(stem, stem_of(name));
        if (score && (!best || *score < *best)) {
            best = score;
            nearest = name;
        }
    }
    return best ? text::concat("; did you mean ", nearest, '?') : std::string();
}

}  // namespace ifcstep::detail
