#include <ifcstep/plain_text.hpp>
#include <ifcstep/schema.hpp>
#include <ifcstep/table.hpp>

#include <algorithm>
#include <ostream>

#include "base/text/ascii.hpp"
#include "base/text/unicode.hpp"
#include "ops/table/cells.hpp"
#include "query/columns.hpp"
#include "query/fields.hpp"

namespace ifcstep {
namespace {

class CsvWriter {
public:
    CsvWriter(std::span<const Instance> objects, const TableOptions& options)
        : options_(options), fields_(fields_for(objects, options)) {
        if (std::string_view(",;\t").find(options.separator) == std::string_view::npos) {
            throw Error(ErrorKind::refused, "a table's separator is a comma, a semicolon or a tab");
        }
    }

    void append_header(std::string& out) const {
        if (options_.byte_order_mark) out += text::utf8_bom;
        out += "id";
        for (std::size_t column = 0; column < fields_.size(); ++column) {
            append_cell(out, ifc::guarded(fields_.name(column)));
        }
        out += '\n';
    }

    void append_row(std::string& out, Instance object) {
        fields_.load(object);
        out += std::to_string(object.id());
        for (std::size_t column = 0; column < fields_.size(); ++column) append_cell(out, cell(object, column));
        out += '\n';
    }

private:
    static std::vector<std::string> fields_for(std::span<const Instance> objects, const TableOptions& options) {
        std::vector<std::string> names = ifc::choose_columns(objects, options.columns);
        names.insert(names.begin(), "GlobalId");
        return names;
    }

    std::string cell(Instance object, std::size_t column) const {
        if (fields_.name(column) == ifc::entity_column) {
            const Entity* entity = object.find_declaration();
            return std::string(entity != nullptr ? entity->name() : object.type_name());
        }
        const std::optional<Value> value = fields_.value(column);
        if (!value) return "";
        std::string plain = to_plain_text(*value);
        if (!ifc::is_finite_number(*value)) return ifc::guarded(std::move(plain));
        if (options_.decimal_comma) std::ranges::replace(plain, '.', ',');
        return plain;
    }

    /// Every separator is quoted, so that a spreadsheet which splits at another finds no formula within a text.
    bool needs_quotes(std::string_view text) const {
        const auto is_special = [&](char c) {
            return c == '"' || c == ';' || c == '\t' || c == options_.separator || text::is_line_break(c) ||
                   (c == ',' && !options_.decimal_comma);
        };
        return text != text::trimmed(text) || std::ranges::any_of(text, is_special);
    }

    void append_cell(std::string& out, std::string_view text) const {
        out += options_.separator;
        if (!needs_quotes(text)) {
            out += text;
            return;
        }
        out += '"';
        for (const char c : text) out.append(c == '"' ? 2 : 1, c);
        out += '"';
    }

    const TableOptions& options_;
    ifc::FieldReader fields_;
};

}  // namespace

std::string to_csv(std::span<const Instance> objects, const TableOptions& options) {
    CsvWriter writer(objects, options);
    std::string out;
    writer.append_header(out);
    for (const Instance object : objects) writer.append_row(out, object);
    return out;
}

void write_csv(std::ostream& out, std::span<const Instance> objects, const TableOptions& options) {
    CsvWriter writer(objects, options);
    std::string row;
    writer.append_header(row);
    out << row;
    for (const Instance object : objects) {
        if (!out) break;
        row.clear();
        writer.append_row(row, object);
        out << row;
    }
    if (!out.flush()) throw Error(ErrorKind::io, "cannot write the table");
}

}  // namespace ifcstep
