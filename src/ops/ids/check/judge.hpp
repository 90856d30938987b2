#pragma once

#include "ops/ids/check/facets/attributes.hpp"
#include "ops/ids/check/facets/classifications.hpp"
#include "ops/ids/check/facets/entities.hpp"
#include "ops/ids/check/facets/materials.hpp"
#include "ops/ids/check/facets/part_of.hpp"
#include "ops/ids/check/facets/properties.hpp"

namespace ifcstep::ids {

/// Judges any facet. It serves one thread and one model, and remembers its verdicts on what objects share.
class Judge {
public:
    Judge(const detail::Store& store, const ifc::ProjectUnits& units, Mode mode)
        : store_(store),
          entities_(store, mode),
          attributes_(store, units, mode),
          properties_(units, mode),
          classifications_(mode),
          materials_(mode),
          wholes_(store, mode) {}

    Verdict judge(const Facet& facet, Subject& subject);
    /// False if no instance of this entity matches, which keeps a check away from the geometry.
    bool may_match(const Facet& facet, detail::Symbol symbol);

private:
    const detail::Store& store_;
    EntityJudge entities_;
    AttributeJudge attributes_;
    PropertyJudge properties_;
    ClassificationJudge classifications_;
    MaterialJudge materials_;
    PartOfJudge wholes_;
};

}  // namespace ifcstep::ids
