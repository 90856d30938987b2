#include <ifcstep/tree.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <tuple>

#include "base/text/words.hpp"
#include "ifc/editing.hpp"
#include "ifc/entities.hpp"
#include "ifc/placements/world.hpp"
#include "ops/tree/forest.hpp"

namespace ifcstep {
namespace trees {
namespace {

using Number = Forest::Number;

std::optional<double> stated_elevation(Instance storey) {
    const std::optional<double> elevation = ifc::value_at(storey, "Elevation").if_real();
    return elevation && std::isfinite(*elevation) ? elevation : std::nullopt;
}

/// It sorts "Room 9" before "room 10".
std::string natural_sort_key(std::string_view name) {
    constexpr std::size_t most_digits = 12;
    std::string key;
    while (!name.empty()) {
        if (const std::string_view digits = text::take_digits(name); !digits.empty()) {
            key.append(most_digits - std::min(digits.size(), most_digits), '0').append(digits);
        } else {
            key += text::to_lower(name.front());
            name.remove_prefix(1);
        }
    }
    return key;
}

/// Walks a forest from its roots, without recursion.
class TreeBuilder {
public:
    TreeBuilder(const Model& model, std::optional<std::span<const Instance>> selected, const TreeOptions& options)
        : options_(options),
          has_selection_(selected.has_value()),
          steps_(options.progress),
          forest_(model, selected.value_or(std::span<const Instance>()), warnings_, steps_),
          is_selected_(forest_.size()),
          leads_to_selected_(forest_.size()) {
        for (const Instance object : selected.value_or(std::span<const Instance>())) {
            Number step = forest_.number_of(object);
            is_selected_[step] = true;
            for (; step != Forest::no_parent && !leads_to_selected_[step]; step = forest_[step].parent)
                leads_to_selected_[step] = true;
        }
    }

    Tree build() {
        std::vector<Number> projects;
        std::vector<Number> unplaced;
        for (Number number = 0; number < forest_.size(); ++number) {
            const Instance object = forest_[number].object;
            if (forest_[number].parent != Forest::no_parent || (has_selection_ && !leads_to_selected_[number]))
                continue;
            if (object.is_a("IfcProject")) {
                projects.push_back(number);
            } else if (has_selection_ || object.is_a("IfcProduct") || ifc::is_of_unknown_entity(object)) {
                unplaced.push_back(number);
            }
        }
        Tree tree{walk(projects), walk(unplaced), warnings_.diagnostics()};
        steps_.finish();
        return tree;
    }

private:
    struct Sibling {
        Number number = 0;
        bool is_place = false;
        std::optional<double> elevation{};
        std::string_view entity{};
        /// Of a place.
        std::string name_key{};
    };

    /// A node whose children are being visited.
    struct Level {
        std::vector<Sibling> children;
        std::size_t next = 0;
        /// Nothing for one that is too deep to be listed.
        std::optional<std::size_t> node{};
        /// How far it is below its root or the nearest selected object; nothing on the way down to those.
        std::optional<std::size_t> distance{};
        std::map<std::string_view, std::size_t> counts{};
    };

    std::vector<TreeNode> walk(const std::vector<Number>& roots) {
        std::vector<TreeNode> nodes;
        std::vector<Level> levels;
        levels.push_back({in_order(roots)});
        while (levels.size() > 1 || levels.back().next < levels.back().children.size()) {
            Level& level = levels.back();
            if (level.next < level.children.size()) {
                const Sibling& child = level.children[level.next++];
                ++level.counts[child.entity];
                levels.push_back(enter(child, level.distance, levels.size() - 1, nodes));
            } else {
                if (level.node) nodes[*level.node].counts = most_frequent_first(level.counts);
                for (const auto& [entity, count] : level.counts) levels[levels.size() - 2].counts[entity] += count;
                levels.pop_back();
            }
            steps_.count();
        }
        return nodes;
    }

    Level enter(const Sibling& sibling, std::optional<std::size_t> parents_distance, std::size_t depth,
                std::vector<TreeNode>& nodes) {
        const Forest::Member& member = forest_[sibling.number];
        Level level;
        if (has_selection_ ? is_selected_[sibling.number] : depth == 0) {
            level.distance = 0;
        } else if (parents_distance) {
            level.distance = *parents_distance + 1;
        }
        std::vector<Number> children = member.children;
        if (!level.distance) std::erase_if(children, [&](Number child) { return !leads_to_selected_[child]; });
        level.children = in_order(children);
        if (leads_to_selected_[sibling.number] || !options_.depth || level.distance <= options_.depth) {
            level.node = nodes.size();
            nodes.push_back({.object = member.object,
                             .parent = depth > 0 ? std::optional(forest_[member.parent].object) : std::nullopt,
                             .link = member.link,
                             .depth = depth,
                             .is_place = sibling.is_place,
                             .is_selected = is_selected_[sibling.number],
                             .elevation = sibling.elevation});
        }
        return level;
    }

    std::vector<Sibling> in_order(const std::vector<Number>& numbers) {
        std::vector<Sibling> siblings;
        siblings.reserve(numbers.size());
        for (const Number number : numbers) {
            const Instance object = forest_[number].object;
            siblings.push_back(
                {number, ifc::is_place(object) || object.is_a("IfcProject"), {}, ifc::entity_name_of(object)});
            if (siblings.back().is_place) siblings.back().name_key = natural_sort_key(ifc::text_at(object, "Name"));
        }
        find_elevations(siblings);
        const auto nested = std::stable_partition(siblings.begin(), siblings.end(), [&](const Sibling& each) {
            return forest_[each.number].link != TreeLink::nested;
        });
        std::ranges::stable_sort(siblings.begin(), nested, {}, [](const Sibling& each) {
            return std::tuple(!each.is_place, !each.elevation, each.elevation, each.entity,
                              std::string_view(each.name_key));
        });
        return siblings;
    }

    /// Some exporters leave the Elevation out or write 0 for all, and IFC 4.3 deprecates it.
    void find_elevations(std::vector<Sibling>& siblings) {
        std::vector<Sibling*> storeys;
        for (Sibling& each : siblings) {
            if (!each.is_place || !forest_[each.number].object.is_a("IfcBuildingStorey")) continue;
            each.elevation = stated_elevation(forest_[each.number].object);
            storeys.push_back(&each);
        }
        const auto is_stated = [](const Sibling* storey) { return storey->elevation.has_value(); };
        const auto differs = [&](const Sibling* storey) { return storey->elevation != storeys.front()->elevation; };
        if (std::ranges::all_of(storeys, is_stated) && (storeys.size() < 2 || std::ranges::any_of(storeys, differs)))
            return;
        for (Sibling* storey : storeys) {
            if (const auto height = height_of(forest_[storey->number].object)) storey->elevation = height;
        }
    }

    std::optional<double> height_of(Instance storey) {
        if (!ifc::instance_at(storey, "ObjectPlacement")) return std::nullopt;
        try {
            const double height = placements_.of(storey).origin[2];
            return std::isfinite(height) ? std::optional(height) : std::nullopt;
        } catch (const Error&) {
            // A damaged placement is for `validate` to report.
            return std::nullopt;
        }
    }

    static std::vector<EntityCount> most_frequent_first(const std::map<std::string_view, std::size_t>& by_entity) {
        std::vector<EntityCount> counts;
        counts.reserve(by_entity.size());
        for (const auto& [entity, count] : by_entity) counts.push_back({entity, count});
        std::ranges::stable_sort(counts, std::greater(), &EntityCount::count);
        return counts;
    }

    const TreeOptions& options_;
    bool has_selection_;
    ifc::ObjectWarnings warnings_;
    ifc::StepCounter steps_;
    Forest forest_;
    ifc::WorldPlacements placements_;
    std::vector<bool> is_selected_;
    /// It is selected, or something under it is.
    std::vector<bool> leads_to_selected_;
};

}  // namespace
}  // namespace trees

std::string_view to_string(TreeLink link) noexcept {
    constexpr auto names =
        std::to_array<std::string_view>({"none", "contained", "part", "nested", "filling", "feature", "port"});
    return names[static_cast<std::size_t>(link)];
}

Tree spatial_tree(const Model& model, const TreeOptions& options) {
    model.schema();
    return trees::TreeBuilder(model, std::nullopt, options).build();
}

Tree spatial_tree(const Model& model, std::span<const Instance> selected, const TreeOptions& options) {
    model.schema();
    ifc::require_in(model, selected);
    return trees::TreeBuilder(model, selected, options).build();
}

}  // namespace ifcstep
