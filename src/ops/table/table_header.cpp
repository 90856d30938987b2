#include "ops/table/table_header.hpp"

#include <algorithm>
#include <map>
#include <unordered_set>
#include <utility>

#include "base/text/words.hpp"
#include "formats/csv/writer.hpp"
#include "ops/assign/path_checks.hpp"

namespace ifcstep::ops {
namespace {

using Role = TableHeader::Role;

Role role_of(const query::Resolution& resolution) {
    const query::Address& address = resolution.address;
    if (!resolution.rivals.empty()) return Role::ambiguous;
    if (address.attribute() != nullptr && !resolution.is_found()) return Role::unknown;
    if (address.steps.empty() && address.keyword() == query::find_keyword("entity")) return Role::entity;
    // `Zone` or `Material` may be the title of the user's own notes.
    if (address.keyword() != nullptr && resolution.fit != query::Resolution::Fit::exact) return Role::read_only;
    return why_read_only(address) ? Role::read_only : Role::value;
}

std::string identity_of(query::Address address, bool with_ordinal = true) {
    if (auto* property = std::get_if<query::PropertyName>(&address.target); property && !with_ordinal)
        property->ordinal = 0;
    return query::spell(address, query::Quoting::all);
}

}  // namespace

TableHeader::TableHeader(formats::TableReader& table, const RowMatcher& matcher, query::Resolver& resolver)
    : origin_(table.place(0)), resolver_(resolver) {
    const std::vector<std::string> padded = table.literal_texts();
    std::unordered_set<std::string> seen;
    for (std::size_t position = 0; position < table.size(); ++position) {
        const formats::TableCell cell = table.cell(position);
        if (cell.type == formats::CellType::uncomputed)
            formats::fail_at_cell(ErrorKind::refused, title_place(position), formats::uncomputed_advice);
        try {
            columns_.push_back(read_title(std::string(formats::unguarded(cell.text)), padded[position]));
        } catch (const Error& error) {
            formats::fail_at_cell(error.kind(), title_place(position), error.what());
        }
        Column& column = columns_.back();
        if (matcher.is_key(position)) column.role = Role::key;
        if (column.title.empty() || column.role == Role::ambiguous) continue;
        const bool is_unknown = column.role == Role::unknown;
        if (!seen.insert(is_unknown ? text::loose_name(column.title) : identity_of(column.resolution.address)).second) {
            formats::fail_at_cell(ErrorKind::syntax, title_place(position), "the header has this column twice");
        }
    }
    while (columns_.back().title.empty()) columns_.pop_back();
    for (const Column& column : columns_) addresses_.push_back(column.resolution.address);
    find_aliases();
    find_numbered_copies();
}

/// A spreadsheet saves a title without quotes even if it ends in a blank, which may be all that tells two names apart.
TableHeader::Column TableHeader::read_title(std::string title, std::string_view padded) const {
    query::Resolution resolution = resolver_.resolve_leniently(padded);
    for (const std::string_view shorter : {std::string_view(title), text::trimmed(title)}) {
        if (resolution.fit == query::Resolution::Fit::exact || shorter == std::exchange(padded, shorter)) continue;
        resolution = resolver_.resolve_leniently(shorter);
    }
    const Role role = role_of(resolution);
    return {std::move(title), role, std::move(resolution)};
}

void TableHeader::find_aliases() {
    std::unordered_set<std::string> in_table;
    for (const Column& column : columns_) {
        if (column.role == Role::value) in_table.insert(identity_of(column.resolution.address));
    }
    for (Column& column : columns_) {
        const bool is_ambiguous = column.role == Role::ambiguous;
        for (const query::Address& other : is_ambiguous ? column.resolution.rivals : column.resolution.looser) {
            if (!is_ambiguous && in_table.contains(identity_of(other))) continue;
            column.aliases.push_back(addresses_.size());
            addresses_.push_back(other);
        }
    }
}

void TableHeader::find_numbered_copies() {
    std::map<std::string, std::vector<std::size_t>> ordinals;
    for (const Column& column : columns_) {
        const query::PropertyName* name = column.resolution.address.property();
        if (name != nullptr && name->ordinal != 0)
            ordinals[identity_of(column.resolution.address, false)].push_back(name->ordinal);
    }
    if (ordinals.empty()) return;
    for (Column& column : columns_) column.numbered_copies = ordinals[identity_of(column.resolution.address)];
}

formats::CellPlace TableHeader::place(std::size_t row, std::size_t column) const {
    return {origin_.file, row, column + 1, column < size() ? columns_[column].title : std::string_view(),
            origin_.sheet};
}

Diagnostic TableHeader::skip_unknown(std::size_t column) const {
    const std::string cause = "this column is neither an attribute nor a Set.Property";
    const query::Address& address = addresses_[column];
    const std::string hint = columns_[column].title.empty() ? ""
                             : address.steps.empty()        ? resolver_.nearest_attribute(address.attribute()->name)
                                                            : resolver_.suggestion(address);
    if (!hint.empty() || std::ranges::find(columns_, Role::value, &Column::role) == columns_.end()) {
        formats::fail_at_cell(ErrorKind::not_found, title_place(column), cause + hint);
    }
    return formats::cell_diagnostic(
        Severity::warning, "table-column", title_place(column),
        cause + ", so it is skipped" + (columns_[column].title.empty() ? "" : resolver_.suggestion(address)));
}

}  // namespace ifcstep::ops
