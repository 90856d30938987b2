#include "formats/xlsx/worksheet.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "base/job.hpp"
#include "base/text/numbers.hpp"
#include "base/text/shorten.hpp"
#include "base/text/words.hpp"
#include "formats/plain/numbers.hpp"
#include "formats/xlsx/rich_text.hpp"
#include "formats/xml/reader.hpp"

namespace ifcstep::formats {
namespace {

constexpr std::size_t sheet_text_block_bytes = std::size_t{64} << 10U;
/// Any number of cells may repeat a shared string, so the size of the file does not bound this.
constexpr std::uint64_t most_sheet_text_bytes = std::uint64_t{2} << 30U;

/// Strict workbooks may write a date out. It gets the form that a serial would.
std::string_view plain_iso_date(std::string_view date) {
    for (const std::string_view ending : {"Z", ".000", "T00:00:00"}) {
        if (date.ends_with(ending) && date.size() > ending.size()) date.remove_suffix(ending.size());
    }
    text::take_prefix(date, "T");
    return date;
}

}  // namespace

class Worksheet::Handler final : public XmlHandler {
public:
    Handler(Worksheet& sheet, const Workbook& book, CellPlace origin) : sheet_(sheet), book_(book), place_(origin) {}

    void start(const XmlTag& tag) override {
        const std::string_view name = tag.name().local;
        if (inline_.is_open()) return inline_.start(name);
        ++depth_;
        if (within_ == Within::cell && depth_ == cell_depth + 1) {
            begin_in_cell(name);
        } else if (within_ == Within::row && depth_ == cell_depth && name == "c") {
            begin_cell(tag);
        } else if (within_ == Within::data && depth_ == cell_depth - 1 && name == "row") {
            begin_row(tag);
        } else if (within_ == Within::sheet && depth_ == cell_depth - 2 && name == "sheetData") {
            within_ = Within::data;
        } else if (within_ == Within::sheet && name == "mergeCell") {
            add_merge(tag.attribute("ref").value_or(""));
        }
    }

    void text(std::string_view content) override {
        if (within_ == Within::value) cell_.value += content;
        inline_.append_text(cell_.inline_text, content);
    }

    void end() override {
        if (inline_.is_open()) {
            inline_.end();
            if (inline_.is_open()) return;
        }
        // The elements that count lie directly within each other, so the depth tells which one ends.
        if (depth_-- != static_cast<std::size_t>(within_) || within_ == Within::sheet) return;
        if (within_ == Within::cell) end_cell();
        if (within_ == Within::row) end_row();
        within_ = static_cast<Within>(depth_);
    }

private:
    /// A cell as its XML has it.
    struct StoredCell {
        std::string type;
        NumberFormat format;
        bool has_formula = false;
        bool has_value = false;
        bool has_inline_text = false;
        std::string value;
        std::string inline_text;
    };

    /// Each has its element's depth.
    enum class Within { sheet = 1, data, row, cell, value };
    static constexpr auto cell_depth = static_cast<std::size_t>(Within::cell);

    void begin_row(const XmlTag& tag) {
        within_ = Within::row;
        row_ = {.first = sheet_.cells_.size()};
        is_row_blank_ = true;
        place_.column = 0;
        if (const std::optional<std::string_view> number = tag.attribute("r")) {
            number_row(text::as_number<std::size_t>(*number).value_or(0));
        }
    }

    /// A row without a number has that of its first cell, or else the next.
    void number_row(std::size_t number) {
        if (number <= place_.row) fail_as_damaged("the next row's number is not a higher one");
        if (number > most_sheet_rows) fail_as_damaged(text::concat("the next row is beyond row ", most_sheet_rows));
        place_.row = row_.number = number;
    }

    void end_row() {
        if (row_.number == 0) number_row(place_.row + 1);
        if (is_row_blank_) return sheet_.cells_.resize(row_.first);
        row_.end = sheet_.cells_.size();
        sheet_.rows_.push_back(row_);
    }

    void begin_cell(const XmlTag& tag) {
        within_ = Within::cell;
        const std::optional<std::string_view> name = tag.attribute("r");
        const std::optional<CellAddress> address =
            name ? cell_named(*name) : CellAddress{row_.number != 0 ? row_.number : place_.row + 1, place_.column + 1};
        if (!address || address->column > most_sheet_columns) fail_as_damaged("the next cell is outside the sheet");
        if (row_.number == 0) number_row(address->row);
        if (address->row != row_.number || address->column <= place_.column)
            fail_as_damaged(text::concat("the next cell, ", cell_name(*address), ", is out of order"));
        place_.column = address->column;

        cell_.type = tag.attribute("t").value_or("n");
        cell_.format = book_.format_of_style(text::as_number<std::size_t>(tag.attribute("s").value_or("")).value_or(0));
        cell_.has_formula = cell_.has_value = cell_.has_inline_text = false;
        cell_.value.clear();
        cell_.inline_text.clear();
    }

    void begin_in_cell(std::string_view name) {
        if (name == "v") {
            within_ = Within::value;
            cell_.has_value = true;
        } else if (name == "is") {
            inline_.start(name);
            cell_.has_inline_text = true;
        } else if (name == "f") {
            cell_.has_formula = true;
        }
    }

    void end_cell() {
        const std::string_view type = cell_.type;
        const std::string_view value = text::trimmed(cell_.value);
        if (cell_.has_inline_text || (cell_.has_value && (type == "str" || type == "inlineStr"))) {
            if (!cell_.has_inline_text) append_xlsx_unescaped(cell_.inline_text, cell_.value);
            add_copy({cell_.inline_text, CellType::text});
        } else if (cell_.has_formula && (value.empty() || (value == "0" && book_.asks_for_calculation()))) {
            add_copy({"=", CellType::uncomputed});
        } else if (!value.empty()) {
            add_value(type, value);
        }
    }

    void add_value(std::string_view type, std::string_view value) {
        if (type == "n") return add_number(value);
        if (type == "e") return add_copy({value, CellType::error});
        if (type == "d") return add_copy({plain_iso_date(value), CellType::date});
        if (type == "b" && (value == "1" || value == "true")) return add({"TRUE", CellType::boolean});
        if (type == "b" && (value == "0" || value == "false")) return add({"FALSE", CellType::boolean});
        if (type != "s") fail_on_value(value);
        const auto shared = book_.shared_string(text::as_number<std::size_t>(value).value_or(SIZE_MAX));
        if (!shared) fail_as_damaged("the cell's shared string is missing");
        add({*shared, CellType::text});
    }

    void add_number(std::string_view digits) {
        text::take_prefix(digits, "+");
        std::optional<double> number = text::as_number<double>(digits);
        if (!number || !std::isfinite(*number)) fail_on_value(digits);
        // A spreadsheet shows 0.3 for 0.1 + 0.2, and stores 0.30000000000000004.
        if (cell_.has_formula) number = rounded(*number, most_cell_digits);
        const std::optional<std::int64_t> integer = text::as_number<std::int64_t>(digits);
        const std::string bare = integer ? std::to_string(*integer) : text::real_text(*number);
        const std::string shown = formatted_number(*number, cell_.format, book_.dates());
        if (shown.empty()) return add_copy({bare, CellType::number});
        const bool is_date =
            cell_.format.kind == NumberFormat::Kind::date || cell_.format.kind == NumberFormat::Kind::time;
        add_copy({shown, is_date ? CellType::date : CellType::number, bare});
    }

    void add_copy(const TableCell& cell) {
        const std::size_t size = cell.text.size() + cell.number.size();
        std::deque<std::string>& blocks = sheet_.texts_;
        if (blocks.empty() || blocks.back().capacity() - blocks.back().size() < size)
            blocks.emplace_back().reserve(std::max(size, sheet_text_block_bytes));
        const std::size_t start = blocks.back().size();
        const std::string_view copy =
            std::string_view(blocks.back().append(cell.text).append(cell.number)).substr(start);
        add({copy.substr(0, cell.text.size()), cell.type, copy.substr(cell.text.size())});
    }

    void add(const TableCell& cell) {
        if (cell.text.empty()) return;
        text_bytes_ += cell.text.size();
        if (text_bytes_ > most_sheet_text_bytes) {
            fail_at_cell(ErrorKind::limit, place_,
                         text::concat("the sheet's cells have more than ", most_sheet_text_bytes, " bytes of text"));
        }
        row_.has_text_format |= cell_.format.kind == NumberFormat::Kind::text;
        is_row_blank_ = is_row_blank_ && text::trimmed(cell.text).empty();
        sheet_.cells_.push_back({cell.text.data(), static_cast<std::uint32_t>(cell.text.size()),
                                 static_cast<std::uint16_t>(place_.column - 1),
                                 static_cast<std::uint8_t>(cell.number.size()), cell.type});
    }

    void add_merge(std::string_view range) {
        const std::optional<CellAddress> first = cell_named(text::take_until(range, ':'));
        const std::optional<CellAddress> last = cell_named(range);
        if (first && last && first->row <= last->row && first->column <= last->column)
            sheet_.merges_.push_back({*first, *last});
    }

    [[noreturn]] void fail_on_value(std::string_view value) const {
        fail_as_damaged(text::concat('\'', text::shortened(value), "' is no value of the cell's type '",
                                     text::shortened(cell_.type), '\''));
    }

    [[noreturn]] void fail_as_damaged(std::string_view cause) const {
        CellPlace place = place_;
        place.row = std::max<std::size_t>(place.row, 1);
        place.column = std::max<std::size_t>(place.column, 1);
        fail_at_cell(ErrorKind::syntax, place, text::concat("the sheet is damaged: ", cause));
    }

    Worksheet& sheet_;
    const Workbook& book_;
    /// Of the last cell that began.
    CellPlace place_;
    Within within_ = Within::sheet;
    std::size_t depth_ = 0;
    RichText inline_;
    Row row_;
    bool is_row_blank_ = true;
    StoredCell cell_;
    std::uint64_t text_bytes_ = 0;
};

Worksheet::Worksheet(Package& package, const Workbook& book, const Workbook::SheetEntry& entry, std::size_t wanted_rows,
                     const Progress& progress) {
    const std::unique_ptr<io::ByteSource> bytes = package.open(entry.part);
    XmlReader reader(*bytes, package.path_of(entry.part));
    Handler handler(*this, book, {.file = package.file(), .sheet = entry.name});
    while (reader.read_some(handler) && rows_.size() < wanted_rows) {
        io::tell_progress(progress, reader.bytes_read(), bytes->size().value_or(0));
    }
    std::ranges::stable_sort(merges_, {}, [](const Merge& merge) { return merge.first.row; });
}

TableCell Worksheet::cell_at(CellAddress address) const noexcept {
    const auto row = std::ranges::lower_bound(rows_, address.row, {}, &Row::number);
    if (row == rows_.end() || row->number != address.row) return {};
    const std::span<const Cell> cells = cells_of(*row);
    const auto column = static_cast<std::uint16_t>(address.column - 1);
    const auto cell = std::ranges::lower_bound(cells, column, {}, &Cell::column);
    return cell != cells.end() && cell->column == column ? cell->content() : TableCell();
}

}  // namespace ifcstep::formats
