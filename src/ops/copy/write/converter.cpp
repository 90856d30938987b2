#include "ops/copy/write/converter.hpp"

#include "base/text/concat.hpp"
#include "store/records/access.hpp"

namespace ifcstep::ops::copying {

Converter::Converter(const CopyJob& job, Conversions& known) : job_(job), known_(known) {
    if (!job.options.convert_units || &job.source == &job.target) return;
    // Numbers without any units around them are taken as they are: the target may get its project later.
    if (job.source_units.empty() || job.target_units.empty()) return;
    if (!known_)
        known_.emplace(job.source_units, job.target_units, ifc::ProjectConversion::UndeclaredLength::same_as_the_other);
    is_needed_ = known_->is_needed();
    if (is_needed_) is_used_.resize(ifc::unit_types().size());
}

void Converter::prepare(std::span<const Instance> originals) {
    if (!is_needed_) return;
    indirect_ = ifc::IndirectMeasures(originals);
    for (const Instance curve : indirect_.unconvertible_curves())
        job_.warn("copy-unit", curve, "it is a curve in a surface's parameters that cannot be put in other units");
}

double Converter::length_factor() const { return is_needed_ ? known_->length_factor() : 1; }

std::optional<ifc::Conversion> Converter::conversion(Instance original, std::size_t index,
                                                     const ifc::Measure& declared) {
    const ifc::Measure measure = indirect_.measure_of(original, index, declared);
    if (!measure.depends_on_project()) return ifc::Conversion();
    const ifc::UnitType& type = ifc::project_unit_type(measure);
    is_used_[ifc::index_of(type)] = true;
    const std::optional<ifc::Conversion> conversion = known_->of(measure);
    if (conversion || (&type != &ifc::length_type() && &type != &ifc::angle_type())) return conversion;
    const ifc::Unit& from = job_.source_units[type];
    const ifc::Unit& unknown = from.size ? job_.target_units[type] : from;
    throw Error(ErrorKind::wrong_type,
                text::concat("cannot copy: ", detail::describe(*unknown.instance), " cannot be converted to SI units"));
}

void Converter::finish() const {
    for (std::size_t index = 0; index < is_used_.size(); ++index) {
        const ifc::UnitType& type = ifc::unit_types()[index];
        if (!is_used_[index] || known_->of(type).value_or(ifc::Conversion()).is_identity()) continue;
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
