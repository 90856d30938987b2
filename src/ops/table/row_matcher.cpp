#include "ops/table/row_matcher.hpp"

#include <ifcstep/plain_text.hpp>

#include "base/text/ascii.hpp"
#include "formats/plain/numbers.hpp"
#include "ifc/attributes.hpp"
#include "ops/table/cells.hpp"

namespace ifcstep::ifc {
namespace {

std::string global_id_text(Instance instance) { return to_plain_text(value_at(instance, "GlobalId")); }

std::optional<std::size_t> find_column(const std::vector<std::string>& header, std::string_view key) {
    for (std::size_t column = 0; column < header.size(); ++column) {
        if (is_column_named(header[column], key)) return column;
    }
    return std::nullopt;
}

}  // namespace

RowMatcher::RowMatcher(const Model& model, const CsvReader& table)
    : model_(model),
      table_(table),
      id_column_(find_column(table.cells(), "id")),
      global_id_column_(find_column(table.cells(), "GlobalId")) {}

CellPlace RowMatcher::key_place() const noexcept {
    CellPlace place = table_.place(global_id_column_.value_or(id_column_.value_or(0)));
    place.column_name = global_id_column_ ? "GlobalId" : "id";
    return place;
}

Instance RowMatcher::match() {
    const std::string global_id(cell(global_id_column_));
    const std::optional<Instance> by_id = find_by_id();
    if (by_id && (!global_id_column_ || text::trimmed(global_id_text(*by_id)) == global_id)) return *by_id;

    if (global_id.empty()) {
        fail_at_cell(ErrorKind::not_found, key_place(),
                     global_id_column_ ? "the row has no GlobalId, so it matches no instance"
                                       : text::concat("no instance has the id '", cell(id_column_), '\''));
    }
    const std::optional<Instance> found = model_.find(global_id);
    if (!found) {
        fail_at_cell(ErrorKind::not_found, key_place(),
                     text::concat("no instance has the GlobalId '", global_id, '\''));
    }
    if (is_shared(global_id)) {
        fail_at_cell(
            ErrorKind::refused, key_place(),
            text::concat("several instances have the GlobalId '", global_id, "'; the column id must say which"));
    }
    return *found;
}

std::string_view RowMatcher::cell(std::optional<std::size_t> column) const {
    if (!column || *column >= table_.cells().size()) return "";
    return text::trimmed(unguarded(table_.cells()[*column]));
}

std::optional<Instance> RowMatcher::find_by_id() const {
    std::string_view digits = cell(id_column_);
    if (digits.ends_with(".0")) digits.remove_suffix(2);
    const std::optional<Id> id = id_from(digits);
    return id ? model_.find(*id) : std::nullopt;
}

bool RowMatcher::is_shared(const std::string& global_id) {
    if (!shared_global_ids_) {
        shared_global_ids_.emplace();
        for (const Instance rooted : all_of_entity(model_, "IfcRoot")) {
            std::string own = global_id_text(rooted);
            if (model_.find(own) != rooted) shared_global_ids_->insert(std::move(own));
        }
    }
    return shared_global_ids_->contains(global_id);
}

}  // namespace ifcstep::ifc
