#pragma once

// The parts of the page that come before the specifications.

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "formats/html/writer.hpp"
#include "ops/ids/report/reports.hpp"

namespace ifcstep::ops::reporting {

/// `idle` is what passes for want of anything to check.
enum class Verdict { pass, fail, idle };

Verdict verdict_of(const IdsSpecificationResult& result) noexcept;
std::string_view css_class_of(Verdict verdict) noexcept;
void add_badge(formats::HtmlWriter& html, Verdict verdict);

/// The names of sections, for links within the page.
std::string anchor_of(std::size_t model, std::size_t ids);
std::string anchor_of(const std::string& ids_anchor, std::size_t specification);

/// The verdict on everything, in a sentence.
void add_verdict(formats::HtmlWriter& html, Models models, const std::vector<std::string>& names);
/// A row for each model and IDS.
void add_overview(formats::HtmlWriter& html, Models models, const std::vector<std::string>& names);
/// A row for each specification.
void add_summary(formats::HtmlWriter& html, const IdsResult& result, const std::string& anchor);
/// What the two files say of themselves.
void add_details(formats::HtmlWriter& html, const CheckedModel& model, const IdsResult& result);
/// An entry of a description list, unless it is blank.
void add_detail(formats::HtmlWriter& html, std::string_view term, std::string_view content);

}  // namespace ifcstep::ops::reporting
