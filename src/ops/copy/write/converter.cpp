#include "ops/copy/write/converter.hpp"

#include <algorithm>

#include "base/power.hpp"
#include "base/text/concat.hpp"
#include "store/records/access.hpp"

namespace ifcstep::ops::copying {
namespace {

bool changes_numbers(const std::optional<ifc::Conversion>& conversion) {
    return !conversion || !conversion->is_identity();
}

}  // namespace

Converter::Converter(const CopyJob& job, Conversions& known) : job_(job), by_type_(known) {
    if (!job.options.convert_units || &job.source == &job.target) return;
    // Numbers without any units around them are taken as they are: the target may get its project later.
    if (job.source_units.empty() || job.target_units.empty()) return;
    if (by_type_.empty()) {
        by_type_.reserve(ifc::unit_types().size());
        for (const ifc::UnitType& type : ifc::unit_types()) by_type_.push_back(between_projects(type));
    }
    is_needed_ = std::ranges::any_of(by_type_, changes_numbers);
    if (is_needed_) is_used_.resize(by_type_.size());
}

std::optional<ifc::Conversion> Converter::between_projects(const ifc::UnitType& type) const {
    const ifc::Unit& from = job_.source_units[type];
    const ifc::Unit& to = job_.target_units[type];
    if (!from.instance && !to.instance) return ifc::Conversion();
    // An undeclared unit is SI, but one who leaves out the length or the currency has not yet chosen it.
    if (&type == &ifc::length_type() && !(from.instance && to.instance)) return ifc::Conversion();
    if (&type == &ifc::money_type() && !from.instance) return ifc::Conversion();
    const std::optional<ifc::Conversion> conversion = ifc::Conversion::between(from, to);
    const bool must_stay_integer = type.name == "INTEGERCOUNTRATEUNIT";
    return must_stay_integer && changes_numbers(conversion) ? std::nullopt : conversion;
}

void Converter::prepare(std::span<const Instance> originals) {
    if (!is_needed_) return;
    indirect_ = ifc::IndirectMeasures(originals);
    for (const Instance curve : indirect_.unconvertible_curves())
        job_.warn("copy-unit", curve, "it is a curve in a surface's parameters that cannot be put in other units");
}

double Converter::length_factor() const {
    if (!is_needed_) return 1;
    return by_type_[ifc::index_of(ifc::length_type())].value_or(ifc::Conversion()).factor();
}

const std::optional<ifc::Conversion>& Converter::use(const ifc::UnitType& type) {
    const std::optional<ifc::Conversion>& conversion = by_type_[ifc::index_of(type)];
    is_used_[ifc::index_of(type)] = true;
    if (conversion || (&type != &ifc::length_type() && &type != &ifc::angle_type())) return conversion;
    const ifc::Unit& from = job_.source_units[type];
    const ifc::Unit& unknown = from.size ? job_.target_units[type] : from;
    throw Error(ErrorKind::wrong_type,
                text::concat("cannot copy: ", detail::describe(*unknown.instance), " cannot be converted to SI units"));
}

std::optional<ifc::Conversion> Converter::conversion(Instance original, std::size_t index,
                                                     const ifc::Measure& declared) {
    const ifc::Measure measure = indirect_.measure_of(original, index, declared);
    if (!measure.depends_on_project()) return ifc::Conversion();
    if (measure.length_power != 0) {
        const double factor = use(ifc::length_type())->factor();
        return ifc::Conversion::by_factor(real_power(factor, measure.length_power));
    }
    const std::optional<ifc::Conversion>& usual = use(*measure.type);
    if (!usual || (measure.share == 1 && !measure.is_difference)) return usual;
    return ifc::Conversion::by_factor(1 - measure.share + measure.share * usual->factor());
}

void Converter::finish() const {
    for (std::size_t index = 0; index < is_used_.size(); ++index) {
        const std::optional<ifc::Conversion>& conversion = by_type_[index];
        if (!is_used_[index] || !conversion || conversion->is_identity()) continue;
        const ifc::UnitType& type = ifc::unit_types()[index];
        job_.report.conversions.push_back(
            {std::string(type.name), symbol_of(job_.source_units[type]), symbol_of(job_.target_units[type])});
    }
    if (!job_.options.convert_units || job_.options.references_only || !job_.target_project) return;
    const std::optional<Instance>& from = job_.source_units[ifc::length_type()].instance;
    const std::optional<Instance>& to = job_.target_units[ifc::length_type()].instance;
    if (from.has_value() == to.has_value() || job_.report.created.empty()) return;
    job_.report.warnings.push_back(
        {.severity = Severity::warning,
         .rule = "copy-unit",
         .message = text::concat(from ? "the target" : "the source", " has no unit of length, so none is converted"),
         .file = from ? job_.target.file_name() : job_.source.file_name()});
}

}  // namespace ifcstep::ops::copying
