#include "ops/table/sheet.hpp"

#include <ifcstep/path.hpp>

#include <algorithm>
#include <cmath>
#include <unordered_set>
#include <utility>

#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "query/columns.hpp"

namespace ifcstep::ops {
namespace {

bool is_key_title(std::string_view title) {
    return text::equals_ignoring_case(title, "id") || text::equals_ignoring_case(title, "GlobalId");
}

query::Address keyword_address(std::string_view name) { return {{}, query::find_keyword(name), std::string(name)}; }

}  // namespace

Sheet::Sheet(std::span<const Instance> objects, std::span<const std::string> paths) {
    if (objects.empty()) {
        if (paths.empty()) titles_.emplace_back("entity");
        for (const std::string& written : paths) {
            const std::string path = query::without_outer_quotes(written);
            const bool is_known = is_key_title(path) || std::ranges::find(titles_, path) != titles_.end();
            if (!is_known && !is_wildcard_path(written)) titles_.push_back(path);
        }
        return;
    }

    const Model& model = objects.front().model();
    query::Catalog names(model);
    query::Resolver resolver(model, objects, names);
    query::Columns columns = query::resolve_columns(resolver, paths);
    if (paths.empty()) {
        columns.addresses = resolver.all_values();
        columns.addresses.insert(columns.addresses.begin(), keyword_address("entity"));
    }
    warnings_ = std::move(columns.warnings);
    std::unordered_set<std::string> missing;
    for (const std::size_t position : columns.missing) {
        const query::Address& address = columns.addresses[position];
        missing.insert(address.text);
        if (address.attribute() == nullptr || !address.steps.empty() || is_key_title(address.text)) continue;
        throw Error(ErrorKind::not_found, printable(query::describe_missing(resolver, address)));
    }

    std::vector<query::Address> addresses{keyword_address("id"), {{}, query::AttributeName{"GlobalId"}, "GlobalId"}};
    findings_.resize(addresses.size(), {.is_expected = false});
    std::unordered_set<std::string> seen;
    for (query::Address& address : columns.addresses) {
        if (is_key_title(address.text) || !seen.insert(address.text).second) continue;
        findings_.push_back({.is_expected = address.property() != nullptr && !missing.contains(address.text)});
        titles_.push_back(address.text);
        addresses.push_back(std::move(address));
    }
    reader_.emplace(model, std::move(addresses));
}

Sheet::Cell Sheet::cell(std::size_t column) {
    const query::Field field = reader_->field(column);
    Findings& findings = findings_[column];
    if (field.entry != nullptr) findings.is_in_some_row = true;
    if (!field.exists) return {};
    if (field.unit != nullptr && !field.unit->is_convertible) findings.foreign_unit = field.unit;
    const query::Keyword* keyword = reader_->address(column).keyword();
    const bool is_number = is_finite_number(field.value) || (keyword != nullptr && keyword->compute_number != nullptr);
    return {reader_->text(column, field).value_or(""), is_number};
}

std::vector<Diagnostic> Sheet::warnings() const {
    std::vector<Diagnostic> warnings = warnings_;
    for (std::size_t column = 0; column < findings_.size(); ++column) {
        const Findings& findings = findings_[column];
        const std::string& title = titles_[column];
        if (findings.is_expected && !findings.is_in_some_row) {
            warnings.push_back(query::path_warning("none of the instances has the property " + title));
        }
        if (const query::OwnUnit* unit = findings.foreign_unit) {
            warnings.push_back(
                query::path_warning(text::concat(title, " has numbers in ", unit->symbol,
                                                 ", which does not convert to the project's ", unit->project_symbol)));
            warnings.back().rule = "unit";
        }
    }
    return warnings;
}

bool is_finite_number(const Value& value) {
    const Value inner = value.unwrapped();
    return inner.is_integer() || (inner.is_real() && std::isfinite(inner.as_real()));
}

}  // namespace ifcstep::ops
