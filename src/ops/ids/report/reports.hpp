#pragma once

#include <ifcstep/ids_report.hpp>

#include <span>

#include "base/output.hpp"

namespace ifcstep::ops::reporting {

using Models = std::span<const CheckedModel>;

void write_text(const io::Sink& sink, Models models, const IdsReportOptions& options);
void write_json(const io::Sink& sink, Models models, const IdsReportOptions& options);
void write_html(const io::Sink& sink, Models models, const IdsReportOptions& options);
void write_bcf(const io::Sink& sink, Models models, const IdsReportOptions& options);

}  // namespace ifcstep::ops::reporting
