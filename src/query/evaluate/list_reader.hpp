#pragma once

#include <ifcstep/path.hpp>

#include <cstddef>
#include <map>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "query/reader.hpp"

namespace ifcstep::query {

/// Reads an address that passes through a list or ends in an index or a count, from one object after another.
class ListReader {
public:
    ListReader(const Model& model, const Address& address);

    /// Linear in the lists on the way; but a long one that many objects share, as in `type.occurrences.count`, is
    /// gone through once.
    PathValue read(Instance object, Navigator& navigator);
    /// That of the first `Field` of the last object that had one.
    const std::string& fault() const noexcept { return fault_; }

private:
    /// How many steps were taken, the only instance that they reached, and whether that was in a list.
    using Waypoint = std::tuple<std::size_t, Instance, bool>;

    PathValue read_targets();
    PathValue read_target(Instance owner);

    std::vector<Step> steps_;
    std::vector<Pick> picks_;
    Reader target_;
    Reached reached_;
    std::map<Waypoint, std::pair<PathValue, std::string>> known_;
    std::string fault_;
};

}  // namespace ifcstep::query
