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
    GlobalIdMap(const Model& model, const KeyedHash& hash, bool has_malformed)
        : model_(model),
          high_(hash.derived("first half")),
          low_(hash.derived("second half")),
          has_malformed_(has_malformed) {}

    /// Whether a text is the GlobalId of an instance, and long enough to mean it, as `1` is not.
    bool is_of_model(std::string_view text) const;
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
    bool has_malformed_;
};

}  // namespace ifcstep::anonymizing
