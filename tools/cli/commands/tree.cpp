#include <ifcstep/json.hpp>
#include <ifcstep/print.hpp>
#include <ifcstep/tree.hpp>
#include <ifcstep/units.hpp>

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <span>
#include <utility>

#include "captions.hpp"
#include "command.hpp"

namespace ifcstep::cli {
namespace {

using CountsByEntity = std::map<std::string_view, std::size_t>;

void add_counts(CountsByEntity& sum, const std::vector<EntityCount>& counts) {
    for (const EntityCount& each : counts) sum[each.entity] += each.count;
}

std::vector<EntityCount> by_frequency(const CountsByEntity& counts) {
    std::vector<EntityCount> sorted;
    sorted.reserve(counts.size());
    for (const auto& [entity, count] : counts) sorted.push_back({entity, count});
    std::ranges::stable_sort(sorted, std::greater(), &EntityCount::count);
    return sorted;
}

std::string count_caption(const EntityCount& each) {
    return std::to_string(each.count).append(" ").append(each.entity);
}

/// To a thousandth, since exporters write 2999.9999999999.
std::string elevation_caption(double elevation) {
    std::string text = std::to_string(std::round(elevation * 1000) / 1000 + 0.);
    text.erase(text.find_last_not_of('0') + 1);
    return text.ends_with('.') ? text.substr(0, text.size() - 1) : text;
}

/// Places, assemblies and selected objects get a line each. The others are counted by entity.
class TreePrinter {
public:
    TreePrinter(Console& console, std::span<const TreeNode> nodes, std::string unit, bool lists_all)
        : console_(console), nodes_(nodes), unit_(std::move(unit)), lists_all_(lists_all), outlines_(nodes.size() + 1) {
        std::vector<std::size_t> path{top()};
        for (std::size_t number = 0; number < nodes.size(); ++number) {
            path.resize(nodes[number].depth + 1);
            Outline& parent = outlines_[path.back()];
            parent.children.push_back(number);
            parent.is_assembly |= nodes[number].link == TreeLink::part || nodes[number].link == TreeLink::nested;
            for (auto above = path.rbegin(); nodes[number].is_selected && above != path.rend(); ++above) {
                if (std::exchange(outlines_[*above].holds_selected, true)) break;
            }
            path.push_back(number);
        }
    }

    void print(std::size_t indent) {
        add_lines_under(top(), indent);
        while (!pending_.empty()) {
            const Line line = std::move(pending_.back());
            pending_.pop_back();
            // A chain of any length must not make the output quadratic.
            constexpr std::size_t deepest_indent = 40;
            const std::string level = line.indent > deepest_indent ? '[' + std::to_string(line.indent) + "] " : "";
            console_.print(std::string(2 * std::min(line.indent, deepest_indent), ' ') + level + printable(line.text) +
                           '\n');
            if (line.node) add_lines_under(*line.node, line.indent + 1);
        }
    }

private:
    struct Outline {
        std::vector<std::size_t> children;
        bool is_assembly = false;
        bool holds_selected = false;
    };

    struct Line {
        std::string text;
        std::size_t indent = 0;
        std::optional<std::size_t> node{};
    };

    /// It stands above the roots.
    std::size_t top() const { return nodes_.size(); }

    /// How many of its entity may stand side by side before they are only counted.
    std::size_t most_listed(std::size_t number) const {
        constexpr std::size_t most_places = 200;
        constexpr std::size_t most_assemblies = 10;
        const TreeNode& node = nodes_[number];
        if (lists_all_ || node.is_selected || outlines_[number].holds_selected || node.elevation)
            return std::numeric_limits<std::size_t>::max();
        return node.is_place ? most_places : outlines_[number].is_assembly ? most_assemblies : 0;
    }

    /// What `--depth` has left out.
    CountsByEntity too_deep_under(std::size_t parent) const {
        CountsByEntity counts;
        add_counts(counts, nodes_[parent].counts);
        for (const std::size_t child : outlines_[parent].children) {
            --counts[entity_label(nodes_[child].object)];
            for (const EntityCount& each : nodes_[child].counts) counts[each.entity] -= each.count;
        }
        std::erase_if(counts, [](const auto& each) { return each.second == 0; });
        return counts;
    }

    void add_lines_under(std::size_t parent, std::size_t indent) {
        const std::vector<std::size_t>& children = outlines_[parent].children;
        CountsByEntity candidates;
        for (const std::size_t child : children)
            candidates[entity_label(nodes_[child].object)] += most_listed(child) > 0;

        std::vector<Line> listed;
        CountsByEntity counted = parent != top() ? too_deep_under(parent) : CountsByEntity();
        std::map<std::string_view, CountsByEntity> under_counted;
        for (const std::size_t child : children) {
            const TreeNode& node = nodes_[child];
            const std::string_view entity = entity_label(node.object);
            if (most_listed(child) > 0 && candidates[entity] <= most_listed(child)) {
                listed.push_back({caption_of(node), indent, child});
            } else {
                ++counted[entity];
                add_counts(under_counted[entity], node.counts);
            }
        }

        pending_.insert(pending_.end(), listed.rbegin(), listed.rend());
        const std::vector<EntityCount> counts = by_frequency(counted);
        for (auto each = counts.rbegin(); each != counts.rend(); ++each) {
            const std::string under = listing(by_frequency(under_counted[each->entity]), count_caption);
            pending_.push_back({count_caption(*each).append(under.empty() ? "" : ", with ").append(under), indent});
        }
    }

    std::string caption_of(const TreeNode& node) const {
        std::string text = to_display_text(node.object);
        const std::optional<std::string> long_name = node.object.find("LongName").value_or(Value()).if_string();
        const std::optional<std::string> name = node.object.find("Name").value_or(Value()).if_string();
        if (long_name && !long_name->empty() && long_name != name) text += " (" + *long_name + ')';
        if (node.elevation) text += " at " + elevation_caption(*node.elevation) + (unit_.empty() ? "" : ' ' + unit_);
        return text;
    }

    Console& console_;
    std::span<const TreeNode> nodes_;
    std::string unit_;
    bool lists_all_;
    std::vector<Outline> outlines_;
    /// The next is at the back.
    std::vector<Line> pending_;
};

class TreeCommand : public Command {
public:
    void declare(Arguments& arguments) override {
        arguments.input("FILE", path_, "The model");
        arguments.positional("QUERY", query_, "Show only these objects, the way down to them and what is under them");
        arguments.option("--depth", "N", depth_, "Only count what is more than N levels below the project or a match");
        arguments.flag("--all", lists_all_, "List every element in place of counting them");
        arguments.flag("--json", json_, "Print every object as JSON");
    }

    Exit run(Console& console) override {
        const Model model = console.open(path_);
        const std::vector<Instance> selected =
            query_ ? console.select(model, {&*query_, 1}, Match::optional) : std::vector<Instance>();
        const TreeOptions options{.depth = depth_, .progress = console.progress("linking")};
        const Tree tree = query_ ? spatial_tree(model, selected, options) : spatial_tree(model, options);
        for (const Diagnostic& warning : tree.warnings) console.warn(warning);

        const bool has_units = model.schema().find_entity("IfcProject") != nullptr;
        const std::optional<Instance> unit = has_units ? project_unit(model, "LENGTHUNIT") : std::nullopt;
        const std::string symbol = unit ? unit_symbol(*unit) : "";
        json_ ? print_json(console, tree, symbol) : print_text(console, tree, symbol);
        return Exit::done;
    }

private:
    void print_text(Console& console, const Tree& tree, const std::string& unit) const {
        if (tree.nodes.empty() && tree.unplaced.empty())
            return console.print(query_ ? "nothing matches\n" : "the model has no project or product\n");
        TreePrinter(console, tree.nodes, unit, lists_all_).print(0);
        if (!tree.unplaced.empty()) console.print("outside the spatial structure:\n");
        TreePrinter(console, tree.unplaced, unit, lists_all_).print(1);

        CountsByEntity all;
        for (const std::vector<TreeNode>* nodes : {&tree.nodes, &tree.unplaced}) {
            for (const TreeNode& node : *nodes) {
                if (node.depth > 0) continue;
                ++all[entity_label(node.object)];
                add_counts(all, node.counts);
            }
        }
        console.print("in all:\n");
        for (const EntityCount& each : by_frequency(all)) console.print("  " + printable(count_caption(each)) + '\n');
    }

    static void print_json(Console& console, const Tree& tree, const std::string& unit) {
        std::string out;
        JsonWriter json(out);
        const auto print_nodes = [&](const std::vector<TreeNode>& nodes) {
            json.begin_array();
            for (const TreeNode& node : nodes) {
                write_node(json.new_line(), node);
                console.print(std::exchange(out, {}));
            }
            json.new_line().end_array();
        };
        json.begin_object().member("unit", unit.empty() ? std::nullopt : std::optional(unit)).key("nodes");
        print_nodes(tree.nodes);
        json.key("unplaced");
        print_nodes(tree.unplaced);
        json.end_object();
        console.print(out + '\n');
    }

    static void write_node(JsonWriter& json, const TreeNode& node) {
        write_identity(json.begin_object(), node.object);
        json.member("entity", entity_label(node.object)).member("depth", node.depth);
        json.member("parent", node.parent ? std::optional(node.parent->id()) : std::nullopt);
        json.member("link", node.parent ? std::optional(to_string(node.link)) : std::nullopt);
        json.member("is_place", node.is_place).member("is_selected", node.is_selected);
        json.member("elevation", node.elevation).key("counts").begin_object();
        for (const EntityCount& each : node.counts) json.key(each.entity).value(each.count);
        json.end_object().end_object();
    }

    std::string path_;
    std::optional<std::string> query_;
    std::uint64_t depth_ = std::numeric_limits<std::size_t>::max();
    bool lists_all_ = false;
    bool json_ = false;
};

const Registration<TreeCommand> tree_command("tree", "Print the spatial structure and the assemblies, with counts");

}  // namespace
}  // namespace ifcstep::cli
