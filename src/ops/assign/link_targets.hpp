#pragma once

#include <ifcstep/model.hpp>

#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "query/keywords.hpp"

namespace ifcstep::ops {

/// What `storey=NAME` and its kin can name.
class LinkTargets {
public:
    LinkTargets(const Model& model, const query::Keyword& keyword);

    /// Those that a text names by label, GlobalId or `#id`; for a keyword that leads to a list, with commas between
    /// them. Of several with one name, it takes one that the object has `now`, or the only one that fits it.
    /// Throws an `Error` for a name that is unknown or stays ambiguous. The first name takes time linear in the
    /// instances that the keyword can lead to.
    std::vector<Instance> named(std::string_view text, Instance object, std::span<const Instance> now) const;

private:
    using ByLabel = std::map<std::string, std::vector<Instance>, std::less<>>;

    const ByLabel& by_label() const;
    bool is_candidate(Instance instance) const;
    std::vector<Instance> find_all(std::string_view name) const;
    Instance find_one(std::string_view name, Instance object, std::span<const Instance> now) const;

    const Model& model_;
    const query::Keyword& keyword_;
    std::vector<std::string_view> entities_;
    mutable std::optional<ByLabel> by_label_;
};

}  // namespace ifcstep::ops
