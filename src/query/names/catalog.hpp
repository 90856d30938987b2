#pragma once

#include <ifcstep/model.hpp>
#include <ifcstep/properties.hpp>

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "query/names/name_tree.hpp"

namespace ifcstep::query {

/// The names of the sets and properties in a model, or of those that some objects have.
class Catalog {
public:
    /// What the properties of one name are. They may differ from object to object.
    struct Facts {
        bool has_value = false;
        bool has_list = false;
        bool has_bounds = false;
        bool has_columns = false;
        bool has_members = false;
        /// The most that one object has. A catalog of a whole model does not count them.
        std::size_t copies = 0;
        /// The first set that has such a property, with a value if any has.
        Instance example_set;
        bool example_has_value = false;

        void add(const Facts& later);
    };

private:
    struct Data : Facts {
        /// For a set, the instances whose members are not in the tree yet.
        std::vector<Instance> unread;
        /// The positions of the children, by `text::loose_name`. It is filled on demand.
        std::unordered_multimap<std::string, std::size_t> by_loose_name;
    };

public:
    using Node = NameTree<Data>::Node;

    /// It lists the model's sets on first use, and reads those of one name when their members are first asked for.
    explicit Catalog(const Model& model) : unlisted_(&model) {}
    /// Linear in their properties.
    explicit Catalog(std::span<const Instance> objects) {
        add(objects);
        read_objects();
    }

    /// It learns what these objects have when it is next asked for names.
    void add(std::span<const Instance> objects) {
        unread_objects_.insert(unread_objects_.end(), objects.begin(), objects.end());
    }

    Node& root() noexcept { return tree_.root(); }
    const std::vector<Node*>& children(Node& node);
    /// The children whose names differ from this one at most in case, blanks and underscores.
    std::vector<Node*> children_like(Node& node, std::string_view name);
    /// Null if there is none.
    Node* find(std::span<const std::string> names);

private:
    class Survey;

    void read_objects();
    /// On all threads, with the result of reading one after the other.
    void read(std::span<const Instance> holders, void (Survey::*add_holder)(Instance));

    NameTree<Data> tree_;
    const Model* unlisted_ = nullptr;
    std::vector<Instance> unread_objects_;
};

}  // namespace ifcstep::query
