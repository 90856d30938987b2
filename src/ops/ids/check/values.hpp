#pragma once

// A model's values as an IDS sees them: decoded, and in SI units.

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "ifc/measures/measure.hpp"
#include "ops/ids/check/verdict.hpp"

namespace ifcstep::ids {

/// False for `$`, an empty text or list, and an unknown logical.
bool has_value(const Value& value);
/// For what has none: "Name is empty".
Evidence describe_lack(std::string_view name, const Value& value);

/// A value in its context.
struct Reading {
    Value value;
    /// Null where nothing says it.
    const Type* type = nullptr;
    ifc::Measure measure{};
};

class ValueReader {
public:
    explicit ValueReader(const ifc::ProjectUnits& units) : units_(units) {}

    /// A list or a reference is never allowed.
    bool is_allowed(const Reading& reading, const Constraint& constraint);
    /// "EI 60", "true", "0.3 m"
    std::string to_text(const Reading& reading);
    /// The same for a sentence: a text is quoted, and all is cut if it is long.
    std::string to_words(const Reading& reading);

private:
    /// A text holds until the next call.
    std::optional<Scalar> to_scalar(const Reading& reading);
    std::optional<ifc::Conversion> to_si(const ifc::Measure& measure);

    const ifc::ProjectUnits& units_;
    std::map<std::pair<const ifc::UnitType*, std::optional<Instance>>, std::optional<ifc::Conversion>> conversions_;
    std::string buffer_;
};

}  // namespace ifcstep::ids
