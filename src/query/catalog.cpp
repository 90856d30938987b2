#include "query/catalog.hpp"

#include <algorithm>
#include <utility>

#include "base/text/words.hpp"
#include "ifc/properties/definitions.hpp"
#include "ifc/properties/walk.hpp"

namespace ifcstep::query {

void Catalog::read_objects() {
    for (const Instance object : std::exchange(unread_objects_, {})) {
        ++objects_added_;
        for (const PropertyEntry& entry : properties_of(object)) {
            Node& node = add(entry);
            if (entry.status == PropertyStatus::overridden) continue;
            if (std::exchange(node.counted_object, objects_added_) != objects_added_) node.count = 0;
            node.copies = std::max(node.copies, ++node.count);
        }
    }
}

Catalog::Node& Catalog::add(const PropertyEntry& entry) {
    Node& node = tree_.add(entry);
    node.has_bounds |= entry.kind == PropertyKind::bounded;
    node.has_columns |= entry.kind == PropertyKind::table;
    node.has_members |= entry.kind == PropertyKind::complex;
    node.has_value |= entry.kind != PropertyKind::table && entry.kind != PropertyKind::complex;
    if (!node.example_has_value) {
        node.example_set = entry.set;
        node.example_has_value = !entry.value.is_null();
    }
    return node;
}

const std::vector<Catalog::Node*>& Catalog::children(Node& node) {
    if (const Model* model = std::exchange(unlisted_, nullptr)) {
        for (const Instance set : ifc::all_definitions(*model)) {
            tree_.add(root(), ifc::name_of_set(set)).unread.push_back(set);
        }
    }
    read_objects();
    for (const Instance set : std::exchange(node.unread, {})) {
        if (!set.exists()) continue;
        for (ifc::PropertyWalk walk({set}); walk.next();) add(walk.entry());
    }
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
