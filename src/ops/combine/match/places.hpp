#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "ops/combine/combination.hpp"

namespace ifcstep::combining {

/// Sites, buildings, other facilities and their storeys or parts, which are matched by name from the top down.
class Places {
public:
    explicit Places(Combination& all) : all_(all) {}

    /// Takes in a part, which needs no matching.
    void add(Source& source) { visit(source, true, false); }
    /// Unites them and lists them in `source.twins`. Those of one GlobalId must be united already.
    void match(Source& source, bool is_same_project) { visit(source, is_same_project, true); }

private:
    /// In the result's coordinates and unit.
    struct Height {
        std::optional<double> of_placement;
        std::optional<double> elevation;
        /// Of what the elevation is counted from.
        double base = 0;
    };

    struct Known {
        Ref place;
        Height height;
    };

    /// A place of the input at hand.
    struct Node {
        Instance place;
        /// It is looked for among what lies in this; none for the project.
        Ref scope;
        Height height;
        /// It is the only one of its entity in its parent.
        bool is_alone = false;
        /// Its parent is in an earlier input too, so what else that has is known to be another thing.
        bool has_shared_parent = false;
    };

    void visit(Source& source, bool is_same_project, bool may_unite);
    Ref scope_to_search(const Node& node) const;
    Ref find_first(const Source& source, const Node& node);
    Ref settle(Source& source, const Node& node, bool may_unite);
    Ref scope_within(Ref place) const;
    bool is_same_height(const Height& left, const Height& right) const;

    Combination& all_;
    /// By scope and entity.
    KeyMap<std::vector<Ref>> by_entity_;
    /// By scope, entity and name.
    KeyMap<std::vector<Known>> by_name_;
    /// For a place whose contents are looked for elsewhere than in itself.
    KeyMap<Ref> scopes_;
    /// Those that stand for a place of the input at hand, which no second one may join.
    KeyMap<bool> taken_;
    /// For the lists of `by_name_`: all before it are taken.
    KeyMap<std::size_t> first_free_;
};

}  // namespace ifcstep::combining
