#pragma once

#include <algorithm>
#include <deque>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace ifcstep::query {

/// Sets, their properties and the members of those, by name. Nodes keep their addresses.
template <class Data>
class NameTree {
public:
    struct Node : Data {
        std::string name;
        /// Null for the root, whose children are the sets.
        Node* parent = nullptr;
        /// In the order in which they were added.
        std::vector<Node*> children;
        std::unordered_map<std::string_view, Node*> by_name;

        Node* find(std::string_view child) const {
            const auto found = by_name.find(child);
            return found == by_name.end() ? nullptr : found->second;
        }

        /// From the set down to this node.
        std::vector<std::string> names() const {
            std::vector<std::string> all;
            for (const Node* node = this; node->parent != nullptr; node = node->parent) all.push_back(node->name);
            std::reverse(all.begin(), all.end());
            return all;
        }
    };

    NameTree() : nodes_(1) {}
    NameTree(const NameTree&) = delete;
    NameTree& operator=(const NameTree&) = delete;

    Node& root() noexcept { return nodes_.front(); }

    /// The child of that name, which is made if it is missing.
    Node& add(Node& parent, std::string_view name) {
        if (Node* known = parent.find(name)) return *known;
        Node& child = nodes_.emplace_back();
        child.name = name;
        child.parent = &parent;
        parent.children.push_back(&child);
        parent.by_name.emplace(child.name, &child);
        return child;
    }

private:
    std::deque<Node> nodes_;
};

}  // namespace ifcstep::query
