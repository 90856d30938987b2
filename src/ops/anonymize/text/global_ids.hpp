#pragma once

#include <ifcstep/model.hpp>

#include <string>
#include <string_view>
#include <vector>

#include "base/keyed_hash.hpp"
#include "ops/anonymize/text/field.hpp"

namespace ifcstep::anonymizing {

/// New GlobalIds for old ones. A UUID and the GlobalId that spells it get replacements that still agree.
class GlobalIdMap {
public:
    /// A shorter malformed one, such as `1`, is hardly meant where a text has it.
    static constexpr std::size_t shortest_repeated = 8;

    GlobalIdMap(const Model& model, const KeyedHash& hash)
        : model_(model), high_(hash.derived("first half")), low_(hash.derived("second half")) {}

    /// A malformed one gets one that is malformed in the same way.
    std::string of(std::string_view global_id) const;
    /// The model's GlobalIds and any UUIDs within a text. Linear in it.
    void find(std::string_view text, std::vector<Substitution>& found) const;

private:
    /// 32 hex digits.
    std::string digits_for(std::string_view global_id) const;
    std::string of_uuid(std::string_view uuid) const;
    std::string of_malformed(std::string_view global_id) const;

    const Model& model_;
    KeyedHash high_;
    KeyedHash low_;
};

}  // namespace ifcstep::anonymizing
