#pragma once

#include <ifcstep/input.hpp>
#include <ifcstep/instance.hpp>

#include <cstddef>
#include <map>
#include <unordered_map>
#include <utility>
#include <vector>

namespace ifcstep::ifc {

/// Copies sets and properties together with what describes them: templates, classifications and other external
/// references, constraints, approvals and dependencies.
class LinkedCopies {
public:
    /// A set shares its members with the original. `owner` stands for those whom the copy is for: a dependency
    /// between two properties that are copied for one owner joins the two copies.
    Instance copy(Instance original, Instance owner);
    /// A complex property gets copies of all its members too, since each may be part of only one.
    Instance copy_with_members(Instance original, Instance owner);
    /// Gives a new instance the links of another.
    void link_like(Instance original, Instance copy, Instance owner);

    /// What an instance is a copy of, through all copies; else itself.
    Instance original_of(Instance instance) const;

    /// Writes each link once, however many copies it gains.
    void write_links();

private:
    /// A link, and the position at which it names what it describes.
    using Side = std::pair<Instance, std::size_t>;

    const std::vector<Side>& links_of(Instance original);

    std::unordered_map<Instance, Instance> originals_;
    std::unordered_map<Instance, std::vector<Side>> links_;
    /// For a link that lists what it describes, the copies.
    std::map<Side, std::vector<Instance>> added_members_;
    /// For one that names a single instance, and is therefore copied, by link and owner.
    std::map<std::pair<Instance, Instance>, std::vector<NamedInput>> copied_links_;
};

}  // namespace ifcstep::ifc
