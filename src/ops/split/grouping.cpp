#include "ops/split/grouping.hpp"

#include <ifcstep/path.hpp>

#include <boost/unordered/unordered_flat_map.hpp>

#include <algorithm>
#include <array>
#include <cstddef>
#include <map>
#include <utility>

#include "base/sorting.hpp"
#include "base/text/concat.hpp"
#include "ifc/attributes.hpp"
#include "ifc/entities.hpp"
#include "ifc/ownership/tree.hpp"
#include "ifc/report_entries.hpp"
#include "ifc/step_counter.hpp"
#include "query/values.hpp"

namespace ifcstep::splitting {
namespace {

constexpr std::size_t none = static_cast<std::size_t>(-1);

/// These paths lead up from a place, but it belongs with its own contents.
std::string_view entity_named_by(std::string_view path) {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 4> places{
        {{"site", "IfcSite"}, {"building", "IfcBuilding"}, {"storey", "IfcBuildingStorey"}, {"space", "IfcSpace"}}};
    const auto found = std::ranges::find(places, path, [](const auto& place) { return place.first; });
    return found != places.end() ? found->second : std::string_view();
}

/// Equal for values that make one part, and empty for no value. Instances count by identity, and a list as a set.
std::string key_of(const PathValue& value) {
    if (value.kind == PathValue::Kind::instance) return text::concat('#', value.instance.id(), ';');
    if (value.kind != PathValue::Kind::list) {
        std::string shown;
        query::append_text(shown, value, query::InstanceText::id);
        return shown.empty() ? shown : text::concat(shown.size(), ':', shown);
    }
    std::vector<std::string> keys(value.items.size());
    std::ranges::transform(value.items, keys.begin(), key_of);
    sort_and_drop_repeats(keys);
    std::string all;
    for (const std::string& key : keys) all += key;
    return all;
}

Group empty_group_for(const PathValue& value) {
    Group group;
    if (value.kind == PathValue::Kind::instance) {
        group.name = query::label_of(value.instance);
        group.title = text::concat(ifc::entity_name_of(value.instance), ' ', value.instance.id());
    } else {
        query::append_text(group.name, value, query::InstanceText::label);
    }
    if (!group.name.empty()) group.title = group.name;
    return group;
}

/// How a product depends on the one above it.
enum class Bond {
    host,      ///< An opening or a port goes where its host goes.
    whole,     ///< A piece goes where its assembly goes, if that has a value.
    fallback,  ///< Without a value of its own, it goes with its space or its assembly.
};

struct Product {
    Instance instance;
    std::size_t own_group = none;
    std::size_t group = none;
    std::size_t leader = none;
    Bond bond = Bond::fallback;
    /// The outermost of the hosts and wholes above it, or itself.
    std::size_t root = none;
};

class Grouper {
public:
    Grouper(const Model& model, const Progress& progress, Report& report)
        : model_(model), report_(report), instances_(all_products(model)), steps_(progress, 2 * instances_.size()) {
        products_.reserve(instances_.size());
        for (const Instance instance : instances_) products_.push_back({.instance = instance});
    }

    std::vector<Group> run(std::string_view path) && {
        read_values(path);
        for (Product& product : products_) {
            find_leader(product);
            steps_.count();
        }
        follow_leaders();
        complete_assemblies();
        report_overruled_pieces();
        return list_groups();
    }

private:
    Path resolve(std::string_view path) {
        const std::string text(path);
        if (is_wildcard_path(path))
            throw Error(ErrorKind::refused, text::concat("cannot split by ", printable(path), ": name one value"));
        const ResolvedPaths resolved = resolve_paths(model_, instances_, {&text, 1});
        for (const Diagnostic& warning : resolved.warnings)
            report_.warnings.push_back({.rule = "unknown-path", .message = warning.message});
        return resolved.paths.at(0);
    }

    void read_values(std::string_view text) {
        const Path path = resolve(text);
        const std::string_view own_entity = entity_named_by(path.text());
        PathReader reader(model_, {&path, 1});
        boost::unordered_flat_map<std::string, std::size_t> group_by_key;
        std::vector<std::pair<Product*, std::string>> outer_places;
        for (Product& product : products_) {
            steps_.count();
            const bool is_own_value = !own_entity.empty() && product.instance.is_a(own_entity);
            if (!is_own_value) reader.load(product.instance);
            const PathValue value = is_own_value ? query::instance_value(product.instance) : reader.read(0);
            std::string key = key_of(value);
            if (key.empty()) continue;
            if (!is_own_value && is_outer_place(product.instance)) {
                outer_places.emplace_back(&product, std::move(key));
                continue;
            }
            const auto [known, is_new] = group_by_key.try_emplace(std::move(key), groups_.size());
            if (is_new) groups_.push_back(empty_group_for(value));
            product.own_group = known->second;
        }
        // A storey joins the part of its building, but is no reason for a part named after its class.
        for (const auto& [place, key] : outer_places) {
            if (const auto known = group_by_key.find(key); known != group_by_key.end())
                place->own_group = known->second;
        }
    }

    std::size_t number_of(Instance instance) const {
        const auto found = std::ranges::lower_bound(instances_, instance.index(), {}, &Instance::index);
        return found != instances_.end() && *found == instance ? static_cast<std::size_t>(found - instances_.begin())
                                                               : none;
    }

    void find_leader(Product& product) const {
        if (ifc::is_place(product.instance)) return;
        std::vector<ifc::Neighbour> parents = ifc::all_parents(ownership_, product.instance);
        std::ranges::stable_sort(parents, {}, [&](const ifc::Neighbour& parent) {
            return parent.role == ifc::Role::whole ? 0 : ifc::tree_rank(ownership_, parent);
        });
        bool is_contained = false;
        for (const ifc::Neighbour& parent : parents) {
            const std::size_t number = number_of(parent.instance);
            if (number == none) continue;
            if (ifc::is_place(parent.instance)) {
                if (!std::exchange(is_contained, true) && !is_outer_place(parent.instance)) product.leader = number;
            } else if (!is_contained || !parent.via.is_a("IfcRelFillsElement")) {
                product.leader = number;
                if (!is_contained) product.bond = parent.role == ifc::Role::whole ? Bond::host : Bond::whole;
                return;
            }
        }
    }

    /// From the top down. A cycle is cut where it closes.
    void follow_leaders() {
        std::vector<bool> is_seen(products_.size());
        std::vector<std::size_t> chain;
        for (std::size_t first = 0; first < products_.size(); ++first) {
            for (std::size_t next = first; next != none && !is_seen[next]; next = products_[next].leader) {
                is_seen[next] = true;
                chain.push_back(next);
            }
            for (; !chain.empty(); chain.pop_back()) follow_leader(chain.back());
        }
    }

    void follow_leader(std::size_t number) {
        Product& product = products_[number];
        product.group = product.own_group;
        const Product* leader = product.leader != none ? &products_[product.leader] : nullptr;
        if (leader == nullptr || leader->root == none) {
            product.root = number;
            return;
        }
        product.root = product.bond == Bond::fallback ? number : leader->root;
        const bool gives_way = product.bond == Bond::whole && leader->group != none;
        if (gives_way || product.bond == Bond::host || product.group == none) product.group = leader->group;
    }

    /// An assembly without a value takes that of its pieces, if those that have one agree.
    void complete_assemblies() {
        std::map<std::size_t, std::size_t> agreed;
        for (const Product& product : products_) {
            if (product.group == none || products_[product.root].group != none) continue;
            std::size_t& group = agreed.try_emplace(product.root, product.group).first->second;
            if (group != product.group) group = none;
        }
        for (Product& product : products_) {
            if (const auto found = agreed.find(product.root); found != agreed.end() && product.group == none)
                product.group = found->second;
        }
    }

    void report_overruled_pieces() {
        std::map<std::size_t, std::size_t> counts;
        for (const Product& product : products_) {
            if (product.bond == Bond::whole && product.own_group != none && product.own_group != product.group)
                ++counts[product.root];
        }
        for (const auto& [root, count] : counts) {
            report_.warnings.push_back(
                ifc::entry_about(instances_[root], "kept-together",
                                 text::concat("is kept together, though ", count,
                                              count == 1 ? " piece has" : " pieces have", " another value")));
        }
    }

    std::vector<Group> list_groups() {
        for (const Product& product : products_) {
            if (product.group != none) groups_[product.group].objects.push_back(product.instance);
        }
        std::erase_if(groups_, [](const Group& group) { return group.objects.empty(); });
        std::ranges::sort(groups_, {}, [](const Group& group) { return group.objects.front().index(); });
        return std::move(groups_);
    }

    const Model& model_;
    const ifc::Ownership& ownership_ = ifc::Ownership::of(model_);
    Report& report_;
    std::vector<Instance> instances_;
    ifc::StepCounter steps_;
    /// One for each of `instances_`.
    std::vector<Product> products_;
    std::vector<Group> groups_;
};

}  // namespace

std::vector<Group> group_products(const Model& model, std::string_view path, const Progress& progress, Report& report) {
    return Grouper(model, progress, report).run(path);
}

std::vector<Instance> all_products(const Model& model) {
    std::vector<Instance> products = ifc::all_of_entity(model, "IfcProduct");
    for (const TypeCount& type : model.type_counts()) {
        if (model.schema().find_entity(type.type_name) != nullptr) continue;
        for (const Instance instance : model.by_exact_type(type.type_name)) {
            if (!instance.is_complex() && is_product(instance)) products.push_back(instance);
        }
    }
    std::ranges::stable_sort(products, {}, &Instance::index);
    return products;
}

bool is_relationship(Instance instance) {
    const Entity* entity = instance.find_declaration();
    return entity != nullptr ? ifc::Ownership::of(instance.model())[*entity].is_relationship
                             : instance.type_name().starts_with("IFCREL");
}

bool is_product(Instance instance) {
    if (!ifc::is_of_unknown_entity(instance)) return instance.is_a("IfcProduct");
    return !is_relationship(instance) && ifc::Ownership::of(instance.model()).is_object(instance);
}

bool is_outer_place(Instance instance) {
    return ifc::is_place(instance) && !instance.is_a("IfcSpace") && !instance.is_a("IfcSpatialZone") &&
           !instance.is_a("IfcExternalSpatialElement");
}

}  // namespace ifcstep::splitting
