#include "ops/table/sheet.hpp"

#include <ifcstep/path.hpp>

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <optional>
#include <unordered_set>
#include <utility>

#include "base/compiler.hpp"
#include "base/os/threads.hpp"
#include "base/text/ascii.hpp"
#include "base/text/concat.hpp"
#include "query/columns.hpp"
#include "query/reader.hpp"
#include "store/records/access.hpp"

namespace ifcstep::ops {
namespace {

bool is_key_title(std::string_view title) {
    return text::equals_ignoring_case(title, "id") || text::equals_ignoring_case(title, "GlobalId");
}

query::Address keyword_address(std::string_view name) { return {{}, query::find_keyword(name), std::string(name)}; }

}  // namespace

/// What one thread has of a sheet.
class Sheet::RowReader {
public:
    struct Findings {
        bool is_in_some_row = false;
        /// The last unit that does not convert, and its row.
        const query::OwnUnit* foreign_unit = nullptr;
        std::size_t foreign_row = 0;

        void add(const Findings& other) {
            is_in_some_row |= other.is_in_some_row;
            if (other.foreign_unit == nullptr || other.foreign_row < foreign_row) return;
            foreign_unit = other.foreign_unit;
            foreign_row = other.foreign_row;
        }
    };

    /// Why a column's value could not be computed, in the first such row.
    struct Fault {
        std::size_t row = SIZE_MAX;
        std::string cause{};
    };

    RowReader(const Model& model, const std::vector<query::Address>& addresses)
        : reader_(model, addresses),
          findings_(addresses.size()),
          faults_(addresses.size()),
          recent_in_column_(std::bit_floor(std::clamp<std::size_t>(most_recent / addresses.size(), 1, 8))),
          recent_(addresses.size() * recent_in_column_) {}

    IFCSTEP_FLATTEN std::span<const Cell> read(std::size_t row, Instance object) {
        reader_.load(object);
        cells_.clear();
        for (const std::size_t column : reader_.present_columns()) add_cell(row, column);
        return cells_;
    }

    const Findings& findings(std::size_t column) const { return findings_[column]; }
    const Fault& fault(std::size_t column) const { return faults_[column]; }

private:
    /// Exporters share one property among thousands of objects, so each column remembers its last few cells.
    /// A wide table remembers fewer, so that they stay in the cache.
    static constexpr std::size_t most_recent = 4096;

    struct Recent {
        /// Nothing for a cell that must be made anew.
        std::optional<Instance> property;
        Cell cell;
        /// For the cell's text, where the file does not have it.
        std::string buffer;
    };

    void add_cell(std::size_t row, std::size_t column) {
        const std::optional<Instance> property = reader_.sole_property(column);
        const std::size_t way = property ? property->index() & (recent_in_column_ - 1) : 0;
        Recent& recent = recent_[column * recent_in_column_ + way];
        if (!property || recent.property != property) {
            const query::Field field = reader_.field(column);
            add_findings(row, column, field);
            recent.property = field.unit == nullptr ? property : std::nullopt;
            recent.cell = cell_of(column, field, recent.buffer);
        }
        if (!recent.cell.text.empty()) cells_.push_back(recent.cell);
    }

    void add_findings(std::size_t row, std::size_t column, const query::Field& field) {
        const bool is_foreign = field.unit != nullptr && !field.unit->is_convertible;
        findings_[column].add(
            {field.property != nullptr || field.computed != nullptr, is_foreign ? field.unit : nullptr, row});
        if (!field.fault.empty() && row < faults_[column].row) faults_[column] = {row, std::string(field.fault)};
    }

    Cell cell_of(std::size_t column, const query::Field& field, std::string& buffer) const {
        using formats::CellType;
        const std::string_view shown = reader_.text(column, field, buffer).value_or("");
        if (shown.empty()) return {};
        const Value inner = field.value.unwrapped();
        // What is not finite ends in a letter, so most reals need not be read again.
        const bool is_plain_real = field.unit == nullptr && inner.is_real() && text::is_digit(shown.back());
        if (is_plain_real || field.is_computed_number() || is_finite_number(inner))
            return {column, shown, CellType::number};
        return {column, shown, inner.is_boolean() ? CellType::boolean : CellType::text};
    }

    query::Reader reader_;
    std::vector<Findings> findings_;
    std::vector<Fault> faults_;
    std::vector<Cell> cells_;
    std::size_t recent_in_column_;
    std::vector<Recent> recent_;
};

Sheet::Sheet(std::span<const Instance> objects, std::span<const std::string> paths) : objects_(objects) {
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

    addresses_ = {keyword_address("id"), {{}, query::AttributeName{"GlobalId"}, "GlobalId"}};
    is_expected_.resize(addresses_.size());
    std::unordered_set<std::string> seen;
    for (query::Address& address : columns.addresses) {
        if (is_key_title(address.text) || !seen.insert(address.text).second) continue;
        is_expected_.push_back(address.property() != nullptr && !missing.contains(address.text));
        titles_.push_back(address.text);
        addresses_.push_back(std::move(address));
    }
    readers_.resize(os::thread_count(detail::Access::store(model).threads));
}

Sheet::~Sheet() = default;

std::size_t Sheet::rows_in_block() const noexcept {
    constexpr std::size_t most_cells = std::size_t{1} << 16U;
    constexpr std::size_t most_rows = 256;
    return std::clamp<std::size_t>(most_cells / titles_.size(), 1, most_rows);
}

std::size_t Sheet::blocks() const noexcept { return (objects_.size() + rows_in_block() - 1) / rows_in_block(); }

void Sheet::read_block(std::size_t block, unsigned worker, const VisitRow& visit) {
    std::unique_ptr<RowReader>& reader = readers_[worker];
    if (!reader) reader = std::make_unique<RowReader>(objects_.front().model(), addresses_);
    const std::size_t end = std::min((block + 1) * rows_in_block(), objects_.size());
    for (std::size_t row = block * rows_in_block(); row < end; ++row) visit(row, reader->read(row, objects_[row]));
}

std::vector<Diagnostic> Sheet::warnings() const {
    std::vector<Diagnostic> warnings = warnings_;
    for (std::size_t column = 0; column < addresses_.size(); ++column) {
        RowReader::Findings findings;
        RowReader::Fault fault;
        for (const std::unique_ptr<RowReader>& reader : readers_) {
            if (!reader) continue;
            findings.add(reader->findings(column));
            if (reader->fault(column).row < fault.row) fault = reader->fault(column);
        }
        const std::string& title = titles_[column];
        if (!fault.cause.empty()) warnings.push_back(query::path_warning(text::concat(title, ": ", fault.cause)));
        if (is_expected_[column] && !findings.is_in_some_row) {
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
