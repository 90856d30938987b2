#include <ifcstep/header.hpp>

#include <algorithm>

#include "base/text/dates.hpp"
#include "base/text/suggest.hpp"
#include "base/text/unicode.hpp"
#include "base/text/words.hpp"
#include "formats/plain/lists.hpp"
#include "part21/header_form.hpp"
#include "store/edit/edit.hpp"
#include "store/edit/refusal.hpp"

namespace ifcstep {
namespace {

using detail::file_description;
using detail::file_name;
using detail::file_schema;
using detail::HeaderForm;

std::optional<Instance> find_record(const Header& header, const HeaderForm& form) {
    for (const Instance record : header.records()) {
        if (record.type_name() == form.name) return record;
    }
    return std::nullopt;
}

/// A string where a list belongs counts as its one member.
std::vector<std::string> strings_at(const Header& header, const HeaderForm& form, std::size_t position) {
    const std::optional<Instance> record = find_record(header, form);
    if (!record || position >= record->size()) return {};
    const Value field = (*record)[position];
    if (std::optional<std::string> only = field.if_string()) return {std::move(*only)};
    std::vector<std::string> strings;
    for (const Value member : field.if_list().value_or(List())) {
        if (std::optional<std::string> string = member.if_string()) strings.push_back(std::move(*string));
    }
    return strings;
}

std::string string_at(const Header& header, const HeaderForm& form, std::size_t position) {
    std::vector<std::string> strings = strings_at(header, form, position);
    return strings.empty() ? std::string() : std::move(strings.front());
}

/// A header's list needs one member at least.
Input header_list(const std::vector<std::string>& strings) {
    return strings.empty() ? Input::list({""}) : Input(strings);
}

void set_field(detail::Store& store, const HeaderForm& form, std::size_t position, const Input& value) {
    store.require_model("edit");
    std::vector<Input> fields;
    for (const detail::HeaderField& field : form.fields)
        fields.push_back(field.is_list() ? header_list({}) : Input(""));
    fields[position] = value;
    try {
        const std::optional<Instance> record = find_record(detail::Access::header(store), form);
        if (!record) return detail::add_header_record(store, form.name, fields);
        store.model->transaction([&] {
            for (std::size_t field = std::min(position, record->size()); field <= position; ++field) {
                detail::replace_attribute(store, record->index(), field, fields[field]);
            }
        });
    } catch (const detail::Refusal& refusal) {
        throw Error(ErrorKind::refused,
                    text::concat("cannot set field ", position + 1, " of ", form.name, ": ", refusal.what()));
    }
}

struct NamedField {
    const HeaderForm& form;
    std::size_t position;
};

/// Also in the plural, as the accessors have it, and after its record's name.
bool names_field(std::string_view given, const HeaderForm& form, const detail::HeaderField& field) {
    const std::string loose = text::loose_name(given);
    std::string_view name = loose;
    text::take_prefix(name, text::loose_name(form.name) + '.');
    const std::string wanted = text::loose_name(field.name);
    return name == wanted || (field.is_list() && name == wanted + 's');
}

NamedField find_field(std::string_view given) {
    std::vector<std::string_view> names;
    for (const HeaderForm* form : {&file_description, &file_name}) {
        for (std::size_t position = 0; position < form->fields.size(); ++position) {
            if (names_field(given, *form, form->fields[position])) return {*form, position};
            names.push_back(form->fields[position].name);
        }
    }
    if (text::loose_name(given).find("schema") != std::string::npos)
        throw Error(ErrorKind::refused, "cannot set the header's schema: another name does not convert the model");
    std::string hint = detail::suggestion(given, names);
    if (hint.empty()) {
        for (const std::string_view name : names) hint.append(hint.empty() ? "; it has " : ", ").append(name);
    }
    throw Error(ErrorKind::not_found, text::concat("the header has no field ", detail::shortened(given), hint));
}

/// A comma between square brackets ends no member: `ViewDefinition [ReferenceView, QuantityTakeOff]`.
std::vector<std::string> header_members(std::string_view list) {
    std::vector<std::string_view> pieces;
    std::ptrdiff_t open_brackets = 0;
    for (const std::string_view piece : formats::split_list(list, 1)) {
        if (open_brackets > 0) {
            pieces.back() = {pieces.back().data(), piece.data() + piece.size()};
        } else {
            pieces.push_back(piece);
            open_brackets = 0;
            if (piece.starts_with('\'')) continue;
        }
        open_brackets += std::ranges::count(piece, '[') - std::ranges::count(piece, ']');
    }
    std::vector<std::string> members(pieces.size());
    std::ranges::transform(pieces, members.begin(), formats::unquoted);
    return members;
}

void check_header_text(const detail::HeaderField& field, std::string_view given) {
    const auto refuse = [&](const std::string& cause) {
        throw Error(ErrorKind::refused, text::concat("cannot set the header's ", field.name, ": ", cause));
    };
    if (const std::size_t width = text::count_characters(given); width > field.width)
        refuse(text::concat("it takes at most ", field.width, " characters, not ", width));
    if (field.name == "time_stamp" && !given.empty() && !text::is_iso_date_time(given))
        refuse("it takes a date and a time such as 2024-01-31T13:20:00, not " + detail::shortened(given));
}

}  // namespace

std::vector<std::string> Header::description() const { return strings_at(*this, file_description, 0); }
std::string Header::implementation_level() const { return string_at(*this, file_description, 1); }
std::string Header::name() const { return string_at(*this, file_name, 0); }
std::string Header::time_stamp() const { return string_at(*this, file_name, 1); }
std::vector<std::string> Header::authors() const { return strings_at(*this, file_name, 2); }
std::vector<std::string> Header::organizations() const { return strings_at(*this, file_name, 3); }
std::string Header::preprocessor_version() const { return string_at(*this, file_name, 4); }
std::string Header::originating_system() const { return string_at(*this, file_name, 5); }
std::string Header::authorization() const { return string_at(*this, file_name, 6); }
std::vector<std::string> Header::schemas() const { return strings_at(*this, file_schema, 0); }

void Header::set_description(const std::vector<std::string>& description) const {
    set_field(*store_, file_description, 0, header_list(description));
}
void Header::set_implementation_level(std::string_view level) const { set_field(*store_, file_description, 1, level); }
void Header::set_name(std::string_view name) const { set_field(*store_, file_name, 0, name); }
void Header::set_time_stamp(std::string_view time_stamp) const { set_field(*store_, file_name, 1, time_stamp); }
void Header::set_authors(const std::vector<std::string>& authors) const {
    set_field(*store_, file_name, 2, header_list(authors));
}
void Header::set_organizations(const std::vector<std::string>& organizations) const {
    set_field(*store_, file_name, 3, header_list(organizations));
}
void Header::set_preprocessor_version(std::string_view version) const { set_field(*store_, file_name, 4, version); }
void Header::set_originating_system(std::string_view system) const { set_field(*store_, file_name, 5, system); }
void Header::set_authorization(std::string_view authorization) const {
    set_field(*store_, file_name, 6, authorization);
}
void Header::set_schemas(const std::vector<std::string>& schemas) const {
    set_field(*store_, file_schema, 0, header_list(schemas));
}

void Header::set_from_text(std::string_view field, std::string_view text) const {
    const NamedField named = find_field(field);
    const detail::HeaderField& declared = named.form.fields[named.position];
    if (text == "$") text = {};
    const std::vector<std::string> strings =
        declared.is_list() ? header_members(text) : std::vector<std::string>(1, std::string(text));
    for (const std::string& string : strings) check_header_text(declared, string);
    set_field(*store_, named.form, named.position, declared.is_list() ? header_list(strings) : Input(strings.front()));
}

std::vector<Instance> Header::records() const {
    std::vector<Instance> records;
    for (const detail::Revision& revision : store_->records.header()) {
        if (revision.current) records.push_back(detail::Access::instance(*store_, revision.slot));
    }
    return records;
}

}  // namespace ifcstep
