#pragma once

// The first pass: what a model holds that is personal, so that the second can replace it wherever it stands.

#include <ifcstep/anonymize.hpp>

#include <optional>
#include <unordered_set>
#include <vector>

#include "base/keyed_hash.hpp"
#include "ops/anonymize/fields.hpp"
#include "ops/anonymize/position.hpp"
#include "ops/anonymize/text/name_search.hpp"
#include "ops/anonymize/text/stand_ins.hpp"

namespace ifcstep::anonymizing {

struct Survey {
    /// Linear in the model, on its threads. `options.progress` is told of the first half of the whole job.
    Survey(const Model& model, const AnonymizeOptions& options, const KeyedHash& hash);
    Survey(const Survey&) = delete;
    Survey& operator=(const Survey&) = delete;

    Fields fields;
    /// By an instance's index, what `Fields::visit_instance` is to make of a property's values. It is `fixed` where
    /// there is nothing to visit, as in most geometry.
    std::vector<Field> of_values;
    /// The values of personal enumerated properties. They go from every enumeration, and from all that choose them.
    TextSet personal_items;
    /// The parts of the dates of schedules, which are instances before IFC4.
    std::unordered_set<Id> planned_dates;
    StandIns stand_ins;
    NameSearch names{stand_ins};
    RemovedCoordinates coordinates;
    MapShift shift;

    /// The instances with a name that `NameSearch` refused. Nothing stands for the header.
    std::vector<std::optional<Id>> unsearched;
    std::size_t unknown_instances = 0;
    bool has_malformed_global_ids = false;
};

/// The records that reuse an id, and so are in the file but not in the model; in file order.
std::vector<detail::Record> duplicate_records(const detail::Store& store);

}  // namespace ifcstep::anonymizing
