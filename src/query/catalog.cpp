#include "query/catalog.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "base/in_order.hpp"
#include "base/os/threads.hpp"
#include "base/text/words.hpp"
#include "ifc/properties/list.hpp"
#include "store/records/access.hpp"

namespace ifcstep::query {

void Catalog::Facts::add(const Facts& later) {
    has_value |= later.has_value;
    has_bounds |= later.has_bounds;
    has_columns |= later.has_columns;
    has_members |= later.has_members;
    copies = std::max(copies, later.copies);
    if (example_has_value) return;
    example_set = later.example_set;
    example_has_value = later.example_has_value;
}

/// The names that one thread has found in a run of objects or of sets.
class Catalog::Survey {
public:
    void add_object(Instance object) { add(ifc::definitions_of(object), true); }
    void add_set(Instance set) {
        if (set.exists()) add({{set}}, false);
    }

    void add_to(NameTree<Data>& tree) const {
        const ifc::NameNumbers& names = list_.names();
        std::vector<Node*> nodes(names.size());
        for (std::size_t name = 0; name < names.size(); ++name) {
            const std::size_t scope = names.scope(name);
            // A set comes with its first member.
            if (scope == ifc::NameNumbers::none) continue;
            if (nodes[scope] == nullptr) nodes[scope] = &tree.add(tree.root(), names.text(scope));
            nodes[name] = &tree.add(*nodes[scope], names.text(name));
            nodes[name]->add(by_name_[name]);
        }
    }

private:
    void add(std::vector<ifc::Definition> definitions, bool counts_copies) {
        list_.load(std::move(definitions));
        by_name_.resize(list_.names().size());
        for (const ifc::ListedProperty& property : list_.properties()) {
            const bool is_counted = counts_copies && property.status != PropertyStatus::overridden;
            by_name_[property.name].add(
                {.has_value = property.kind != PropertyKind::table && property.kind != PropertyKind::complex,
                 .has_bounds = property.kind == PropertyKind::bounded,
                 .has_columns = property.kind == PropertyKind::table,
                 .has_members = property.kind == PropertyKind::complex,
                 .copies = is_counted ? std::max<std::size_t>(property.ordinal, 1) : 0,
                 .example_set = property.set->instance,
                 .example_has_value = !property.value.is_null()});
        }
    }

    ifc::PropertyList list_;
    std::vector<Facts> by_name_;
};

void Catalog::read(std::span<const Instance> holders, void (Survey::*add_holder)(Instance)) {
    if (holders.empty()) return;
    // Each run finds most names anew, so there are only as many as keep the threads busy.
    constexpr std::size_t shortest_run = 64;
    constexpr std::size_t runs_for_each_thread = 4;
    const unsigned threads = os::thread_count(detail::Access::store(holders.front().model()).threads);
    const std::size_t runs = std::clamp<std::size_t>(holders.size() / shortest_run, 1, runs_for_each_thread * threads);
    io::make_in_order<Survey>(
        runs, threads,
        [&](std::size_t run, Survey& survey, unsigned /*worker*/) {
            survey = Survey();
            for (std::size_t next = holders.size() * run / runs; next < holders.size() * (run + 1) / runs; ++next) {
                (survey.*add_holder)(holders[next]);
            }
        },
        [&](std::size_t /*run*/, const Survey& survey) { survey.add_to(tree_); });
}

void Catalog::read_objects() { read(std::exchange(unread_objects_, {}), &Survey::add_object); }

const std::vector<Catalog::Node*>& Catalog::children(Node& node) {
    if (const Model* model = std::exchange(unlisted_, nullptr)) {
        for (const Instance set : ifc::all_definitions(*model)) {
            tree_.add(root(), ifc::name_of_set(set)).unread.push_back(set);
        }
    }
    read_objects();
    read(std::exchange(node.unread, {}), &Survey::add_set);
    return node.children;
}

std::vector<Catalog::Node*> Catalog::children_like(Node& node, std::string_view name) {
    const std::vector<Node*>& all = children(node);
    for (std::size_t position = node.by_loose_name.size(); position < all.size(); ++position) {
        node.by_loose_name.emplace(text::loose_name(all[position]->name), position);
    }
    std::vector<Node*> alike;
    const auto [first, last] = node.by_loose_name.equal_range(text::loose_name(name));
    for (auto each = first; each != last; ++each) alike.push_back(all[each->second]);
    std::ranges::sort(alike, {}, &Node::name);
    return alike;
}

Catalog::Node* Catalog::find(std::span<const std::string> names) {
    Node* node = &root();
    for (const std::string& name : names) {
        children(*node);
        node = node->find(name);
        if (node == nullptr) break;
    }
    return node;
}

}  // namespace ifcstep::query
