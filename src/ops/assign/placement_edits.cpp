#include <ifcstep/georef.hpp>
#include <ifcstep/relationships.hpp>

#include <algorithm>
#include <cmath>
#include <map>
#include <unordered_map>
#include <utility>

#include "base/text/concat.hpp"
#include "ifc/placements/move.hpp"
#include "ifc/placements/placement.hpp"
#include "ifc/placements/world.hpp"
#include "ops/assign/keyword_edits.hpp"

namespace ifcstep::ops {
namespace {

/// How many parents lie above each object. A cycle ends the count.
class Depths {
public:
    std::size_t of(Instance object) {
        std::vector<Instance> chain;
        std::optional<Instance> current = object;
        for (; current && known_.try_emplace(*current, 0).second; current = parent_of(*current))
            chain.push_back(*current);
        std::size_t depth = current ? known_.at(*current) : 0;
        for (auto each = chain.rbegin(); each != chain.rend(); ++each) known_[*each] = ++depth;
        return depth;
    }

private:
    std::unordered_map<Instance, std::size_t> known_;
};

/// Three numbers as a path reads them, some of which get other values.
class Triple {
public:
    explicit Triple(const Placement::Vector& exact) : numbers_(exact), shown_(ifc::without_noise(exact)) {}

    void set(std::size_t axis, double number) {
        if (number == shown_[axis]) return;
        numbers_[axis] = number;
        is_changed_ = true;
    }
    bool is_changed() const noexcept { return is_changed_; }
    const Placement::Vector& numbers() const noexcept { return numbers_; }

private:
    Placement::Vector numbers_;
    Placement::Vector shown_;
    bool is_changed_ = false;
};

class PlacementEditor {
public:
    explicit PlacementEditor(const KeywordEdits& batch) : batch_(batch) {}

    /// A whole comes before its parts, which it takes along, so that each ends where it is told to.
    void apply() {
        Depths depths;
        std::map<std::pair<std::size_t, Instance>, std::vector<const TextEdit*>> by_object;
        for (const TextEdit* edit : batch_.edits) {
            by_object[{depths.of(edit->owner), edit->owner}].push_back(edit);
            if (is_on_map(*edit) && !std::exchange(has_read_map_, true))
                map_ = batch_.blaming(*edit, [&] { return georeference(batch_.context.model); });
        }
        for (const auto& [key, edits] : by_object) batch_.blaming(*edits.front(), [&, &some = edits] { move(some); });
    }

private:
    bool is_on_map(const TextEdit& edit) const {
        return batch_.keyword_of(edit).meaning == query::Keyword::Meaning::map_position;
    }

    double number_of(const TextEdit& edit) const {
        constexpr double farthest = 1e15;
        if (!edit.text) batch_.fail(edit, "it cannot be unset");
        const auto number = batch_.blaming(edit, [&] { return batch_.context.numbers.read(*edit.text); });
        if (!number) batch_.fail(edit, text::concat('\'', *edit.text, "' is not a finite number"));
        if (std::abs(number->real) >= farthest) batch_.fail(edit, "the number is not below 1e15");
        return number->real;
    }

    void move(const std::vector<const TextEdit*>& edits) const {
        const Instance object = edits.front()->owner;
        if (!object.is_a("IfcProduct")) batch_.fail(*edits.front(), "only a product has a placement");
        const Placement from = placement_of(object);
        const bool uses_map =
            map_ && std::ranges::any_of(edits, [&](const TextEdit* edit) { return is_on_map(*edit); });
        Triple angles(ifc::rotation_angles(from));
        Triple local(from.origin);
        Triple mapped(uses_map ? map_->to_map(from.origin) : from.origin);
        for (const TextEdit* edit : edits) {
            const query::Keyword& keyword = batch_.keyword_of(*edit);
            const bool is_angle = keyword.meaning == query::Keyword::Meaning::rotation;
            (is_angle ? angles : is_on_map(*edit) ? mapped : local).set(keyword.axis, number_of(*edit));
        }

        Placement to = angles.is_changed() ? ifc::placement_with_angles(from.origin, angles.numbers()) : from;
        to.origin = local.numbers();
        if (mapped.is_changed()) {
            const Placement::Vector by_map = uses_map ? map_->to_local(mapped.numbers()) : mapped.numbers();
            for (std::size_t axis = 0; axis < by_map.size(); ++axis) {
                // The way to the map and back loses digits.
                const auto differs = [&](double other) { return std::abs(by_map[axis] - other) > 1e-6; };
                if (!differs(from.origin[axis]) && local.is_changed()) continue;
                if (to.origin[axis] != from.origin[axis] && differs(to.origin[axis]))
                    batch_.fail(*edits.front(),
                                "the coordinates in the project and on the map are set to different points");
                to.origin[axis] = by_map[axis];
            }
        }
        if (to != from || !ifc::own_placement(object)) ifc::move_product(object, to);
    }

    const KeywordEdits& batch_;
    bool has_read_map_ = false;
    std::optional<Georeference> map_;
};

}  // namespace

void apply_placement_edits(const KeywordEdits& batch) { PlacementEditor(batch).apply(); }

}  // namespace ifcstep::ops
