#pragma once

// Which items go with which RepresentationType of a shape representation.

#include <ifcstep/instance.hpp>
#include <ifcstep/schema.hpp>

#include <optional>
#include <string_view>
#include <vector>

namespace ifcstep::ifc {

class RepresentationTypes {
public:
    explicit RepresentationTypes(const Schema& schema);

    /// False before IFC2X3, and for a schema that is not built in.
    bool are_known() const noexcept { return !types_.empty(); }

    /// False only where it is certain: not for a name that the release does not define, for an item that is missing
    /// or of an unknown entity, or for a curve whose dimension cannot be told.
    bool may_hold(std::string_view type, const List& items) const;
    /// The most specific type that certainly fits.
    std::optional<std::string_view> type_for(const List& items) const;

    /// What a type asks beyond its items' entities.
    enum class Condition { none, two_dimensions, three_dimensions, no_surfaces, not_tapered, single };

private:
    enum class Fit { no, unknown, yes };

    struct Definition {
        std::string_view name;
        Condition condition;
        std::vector<const Entity*> entities{};
    };

    static Fit fit_of(const Definition& type, const List& items);
    static Fit fit_of(const Definition& type, Instance item);

    std::vector<Definition> types_;
};

}  // namespace ifcstep::ifc
