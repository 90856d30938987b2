// Draws the fact tables of the built-in schemas from a folder of the official EXPRESS files.

#include <ifcstep/schema.hpp>

#include <fstream>
#include <iostream>
#include <map>

#include "base/text/concat.hpp"
#include "express/parse/folder.hpp"
#include "schema/releases.hpp"
#include "schema/table.hpp"
#include "table_writer.hpp"

namespace ifcstep::schemagen {
namespace {

/// A release that is listed here is written as its differences from a neighbour. Those in wide use stand alone.
const std::map<std::string_view, std::string_view> bases{{"IFC2X2_FINAL", "IFC2X3"},    {"IFC4X1", "IFC4"},
                                                         {"IFC4X2", "IFC4X1"},          {"IFC4X3_RC1", "IFC4X3_RC2"},
                                                         {"IFC4X3_RC2", "IFC4X3_RC3"},  {"IFC4X3_RC3", "IFC4X3_RC4"},
                                                         {"IFC4X3_RC4", "IFC4X3"},      {"IFC4X3", "IFC4X3_TC1"},
                                                         {"IFC4X3_TC1", "IFC4X3_ADD1"}, {"IFC4X3_ADD1", "IFC4X3_ADD2"}};

struct Official {
    std::filesystem::path file;
    std::shared_ptr<const Schema> schema;
    Entries entries;
};

std::string table_text(std::string_view name, const std::map<std::string_view, Official>& releases) {
    const Official& release = releases.at(name);
    const std::string head = text::concat("# Facts that schemagen drew from ", release.file.filename().string(),
                                          ", a schema by buildingSMART International. Do not edit.\n");
    if (!bases.contains(name)) return head + changes({}, release.entries);
    const std::string_view base = bases.at(name);
    return text::concat(head, "base ", base, '\n', changes(releases.at(base).entries, release.entries));
}

void write_tables(const std::filesystem::path& from, const std::filesystem::path& to) {
    std::map<std::string_view, Official> releases;
    for (const std::string_view name : detail::release_names) {
        const std::filesystem::path file = express::find_schema_file(from, name);
        const std::shared_ptr<const Schema> schema = Schema::load(file);
        releases[name] = {file, schema, entries_of(detail::facts_of(*schema))};
    }
    std::map<std::string_view, std::string> tables;
    for (const std::string_view name : detail::release_names) tables[name] = table_text(name, releases);

    const auto source = [&](std::string_view name) { return std::vector<std::string_view>{tables.at(name)}; };
    for (const auto& [name, table] : tables) {
        if (entries_of(detail::read_table(name, source)) != releases.at(name).entries)
            throw Error(ErrorKind::syntax, text::concat("the table for ", name, " does not read back as written"));
        const std::filesystem::path file = to / text::concat(name, ".txt");
        if (!(std::ofstream(file, std::ios::binary) << table << std::flush))
            throw Error(ErrorKind::io, "cannot write " + file.string());
    }
}

}  // namespace
}  // namespace ifcstep::schemagen

int main(int count, char** arguments) {
    if (count != 3) {
        std::cerr << "usage: schemagen EXPRESS_FOLDER TABLE_FOLDER\n";
        return 2;
    }
    try {
        ifcstep::schemagen::write_tables(arguments[1], arguments[2]);
    } catch (const std::exception& error) {
        std::cerr << "schemagen: " << error.what() << '\n';
        return 2;
    }
}
