#pragma once

#include <optional>
#include <vector>

#include "ops/combine/combination.hpp"

namespace ifcstep::combining {

/// Materials, styles, layers, classifications, documents, owner histories and the like, which are one if they say the
/// same.
class Resources {
public:
    explicit Resources(Combination& all) : all_(all) {}

    void match(Source& source);
    /// Once it is known what stays of the input: puts its shapes on the layers that stand for its own.
    void fill_layers(Source& source);
    /// Offers what stays of it to later inputs.
    void add(Source& source);

private:
    /// In the order of its inventory.
    std::vector<std::optional<ifc::Fingerprint>> keys_of(Source& source) const;

    Combination& all_;
    KeyMap<Ref> known_;
};

/// Unites what cannot do without a united owner, where the two owners agree on it: the layers of a material, the axes
/// of a grid, the mapped shapes of a type.
void unite_owned(Combination& all, Source& source, Instance owner);

}  // namespace ifcstep::combining
