#include "io/read/report/header_check.hpp"

#include <algorithm>

#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "schema/releases.hpp"
#include "store/records/access.hpp"

namespace ifcstep::io {
namespace {

using text::Fault;

bool is_optional_record(std::string_view name) noexcept {
    return name.starts_with('!') ||
           std::ranges::count(detail::optional_header_forms, name, &detail::HeaderForm::name) > 0;
}

/// `$` is against the header's schema, not its syntax, so it is left to validation.
bool is_string_or_null(const Value& value) noexcept { return value.is_string() || value.is_null(); }

bool fits_field(const Value& value, const detail::HeaderField& field) {
    if (!field.is_list() || value.is_null()) return is_string_or_null(value);
    return value.is_list() && std::all_of(value.as_list().begin(), value.as_list().end(), is_string_or_null);
}

}  // namespace

void HeaderCheck::check(Instance record, const char* at) {
    const std::size_t rank = detail::header_rank(record.type_name());
    const bool is_mandatory = rank < detail::header_forms.size();
    if (!is_mandatory && !is_optional_record(record.type_name())) notes_.add(Fault::header_unknown, at);
    const bool is_repeated = is_mandatory && std::exchange(has_seen_[rank], true);
    const auto first_unseen =
        static_cast<std::size_t>(std::find(has_seen_.begin(), has_seen_.end(), false) - has_seen_.begin());
    if (is_repeated || (first_unseen < rank && !std::exchange(is_out_of_order_, true)))
        notes_.add(Fault::header_order, at);
    if (!is_mandatory || is_repeated) return;
    check_fields(record, detail::header_forms[rank], at);
    if (record.type_name() == detail::file_schema.name && !choice_.given) choose_schema(record, at);
}

void HeaderCheck::finish(const char* at) {
    for (std::size_t rank = 0; rank < has_seen_.size(); ++rank) {
        if (has_seen_[rank]) continue;
        notes_.add_worded(Fault::header_missing, at,
                          text::concat("the header lacks ", detail::header_forms[rank].name));
    }
}

void HeaderCheck::check_fields(Instance record, const detail::HeaderForm& form, const char* at) {
    if (record.size() != form.fields.size()) {
        return notes_.add_worded(
            Fault::header_fields, at,
            text::concat(form.name, " has ", record.size(), " fields, and should have ", form.fields.size()));
    }
    for (std::size_t field = 0; field < record.size(); ++field) {
        if (fits_field(record[field], form.fields[field])) continue;
        const std::string_view wanted = form.fields[field].is_list() ? "a list of strings" : "a string";
        return notes_.add_worded(Fault::header_fields, at,
                                 text::concat("field ", field + 1, " of ", form.name, " should be ", wanted));
    }
}

void HeaderCheck::choose_schema(Instance record, const char* at) {
    const std::vector<std::string> names = detail::Access::header(*detail::Access::store(record)).schemas();
    const auto named = std::find_if(names.begin(), names.end(),
                                    [](const std::string& name) { return !detail::bare_schema_name(name).empty(); });
    if (named == names.end()) {
        return notes_.add_worded(Fault::schema_name, at,
                                 "FILE_SCHEMA names no schema, so values can be read only by position");
    }

    const std::string declared = detail::shortened(*named);
    const std::optional<detail::Release> release = detail::nearest_release(*named);
    choice_.is_builtin = release.has_value();
    choice_.name = release ? std::string(release->name) : text::to_upper(detail::bare_schema_name(*named));
    if (!release) {
        notes_.add_worded(
            Fault::schema_unknown, at,
            text::concat("the schema ", declared, " is not built in, so values can be read only by position"));
    } else if (!release->exact) {
        notes_.add_worded(Fault::schema_name, at,
                          text::concat(declared, " is no schema's name; the file is read as ", release->name));
    } else if (names.size() > 1) {
        notes_.add_worded(Fault::schema_name, at,
                          text::concat("FILE_SCHEMA should hold one name; the file is read as ", release->name));
    }
}

}  // namespace ifcstep::io
