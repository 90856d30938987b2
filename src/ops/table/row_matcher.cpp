#include "ops/table/row_matcher.hpp"

#include <string>
#include <unordered_map>

#include "base/job.hpp"
#include "base/text/ascii.hpp"
#include "base/text/words.hpp"
#include "formats/csv/writer.hpp"
#include "formats/spreadsheet/comparison.hpp"
#include "ifc/attributes.hpp"
#include "store/index/guid_index.hpp"

namespace ifcstep::ops {
namespace {

bool is_global_id_title(std::string_view cell) { return text::loose_name(cell) == "globalid"; }
bool is_id_title(std::string_view cell) { return text::loose_name(cell) == "id"; }

std::optional<std::size_t> find_column(const formats::TableReader& header, bool (*is_it)(std::string_view)) {
    for (std::size_t column = 0; column < header.size(); ++column) {
        if (is_it(header.cell(column).text)) return column;
    }
    return std::nullopt;
}

}  // namespace

RowMatcher::RowMatcher(const Model& model, formats::TableReader& table) : model_(model), table_(table) {
    seek_header();
    id_column_ = find_column(table, is_id_title);
    global_id_column_ = find_column(table, is_global_id_title);
}

void RowMatcher::seek_header() {
    if (table_.seek_header(is_global_id_title) || table_.seek_header(is_id_title)) return;
    table_.fail_without_header("GlobalId or id");
}

MatchedRows RowMatcher::match_rows(const Progress& progress) {
    struct SeenRow {
        std::size_t number = 0;
        std::size_t digest = 0;
    };
    std::unordered_map<Instance, SeenRow> seen;
    MatchedRows rows;
    for (; table_.next(); ++rows.count) {
        if (rows.count % rows_between_reports == 0) io::tell_progress(progress, 0, 0);
        const Instance object = match();
        const SeenRow row{table_.place(0).row, table_.digest()};
        const auto [earlier, is_new] = seen.try_emplace(object, row);
        if (earlier->second.digest != row.digest) {
            formats::fail_at_cell(
                ErrorKind::refused, key_place(),
                text::concat("row ", earlier->second.number, " is about #", object.id(), " too, and differs"));
        }
        if (!is_new) continue;
        rows.objects.push_back(object);
        rows.numbers.push_back(row.number);
    }
    seek_header();
    return rows;
}

Instance RowMatcher::match() const {
    const std::string_view global_id = cell(global_id_column_);
    const std::optional<Instance> by_id = find_by_id();
    const std::string own = by_id ? to_plain_text(ifc::value_at(*by_id, "GlobalId")) : "";
    if (by_id && (!global_id_column_ || text::trimmed(own) == global_id)) return *by_id;

    if (global_id.empty()) {
        formats::fail_at_cell(ErrorKind::not_found, key_place(),
                              global_id_column_ ? "the row has no GlobalId, so it matches no instance"
                                                : text::concat("no instance has the id '", cell(id_column_), '\''));
    }
    const std::vector<Instance> found = detail::instances_with_global_id(model_, global_id);
    if (found.size() == 1) return found.front();
    if (!found.empty()) {
        formats::fail_at_cell(
            ErrorKind::refused, key_place(),
            text::concat("several instances have the GlobalId '", global_id, "'; the column id must say which"));
    }
    // A GlobalId of nothing but digits is a number to a spreadsheet.
    if (by_id && formats::compare_text(global_id, own, false) != formats::CellState::edited) return *by_id;
    formats::fail_at_cell(ErrorKind::not_found, key_place(),
                          text::concat("no instance has the GlobalId '", global_id, '\''));
}

formats::CellPlace RowMatcher::key_place() const noexcept {
    formats::CellPlace place = table_.place(global_id_column_.value_or(id_column_.value_or(0)));
    place.column_name = global_id_column_ ? "GlobalId" : "id";
    return place;
}

std::string_view RowMatcher::cell(std::optional<std::size_t> column) const {
    if (!column || *column >= table_.size()) return "";
    const formats::TableCell key = table_.cell(*column);
    if (key.type == formats::CellType::uncomputed)
        formats::fail_at_cell(ErrorKind::refused, table_.place(*column), formats::uncomputed_advice);
    return text::trimmed(formats::unguarded(key.text));
}

std::optional<Instance> RowMatcher::find_by_id() const {
    std::string_view digits = cell(id_column_);
    if (digits.ends_with(".0") || digits.ends_with(",0")) digits.remove_suffix(2);
    const std::optional<Id> id = formats::id_from(digits);
    return id ? model_.find(*id) : std::nullopt;
}

}  // namespace ifcstep::ops
