#pragma once

// Numbers that are typed for a property with a unit of its own, which may be meant in that unit or in the project's.

#include <ifcstep/value.hpp>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/plain/numbers.hpp"
#include "query/evaluate/own_units.hpp"

namespace ifcstep::ops {

enum class UnitChoice { project, own };

enum class UnitLikelihood {
    project,           ///< In the own unit it would change the value more than tenfold.
    probably_project,  ///< It is nearer to the present value in the project's unit, or there is none to go by.
    probably_own,
};

/// `3000`, `3 m`, `18, 24` or `IfcLengthMeasure(3000)`.
class Amounts {
public:
    /// Nothing for other text. Throws an `Error` for an ambiguous number. `unit` must outlive the result.
    static std::optional<Amounts> read(std::string_view text, bool may_be_list, const query::OwnUnit& unit,
                                       const formats::NumberStyle& numbers);

    /// Set if the text ends in the symbol of one of the two.
    std::optional<UnitChoice> stated_unit() const noexcept { return stated_; }
    /// Judged by the value that the property has, in its own unit.
    UnitLikelihood likely_unit(const Value& current) const;
    /// The text again, in the own unit and with decimal points. A number that stands for the current one is just that.
    std::string in_own_unit(UnitChoice meant, const Value& current) const;

private:
    explicit Amounts(const query::OwnUnit& unit) : unit_(&unit) {}

    const query::OwnUnit* unit_;
    std::string type_name_;
    std::vector<double> numbers_;
    std::optional<UnitChoice> stated_;
};

}  // namespace ifcstep::ops
