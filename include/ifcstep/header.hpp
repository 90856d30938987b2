#pragma once

#include <ifcstep/detail/export.hpp>
#include <ifcstep/instance.hpp>

#include <string>
#include <string_view>
#include <vector>

namespace ifcstep {

/// A handle to a model's HEADER section. A field that the file lacks reads as empty. A setter changes
/// only its field, can be undone like any edit, and throws an `Error` for invalid UTF-8.
/// Each call is at most linear in the section.
class IFCSTEP_API Header {
public:
    std::vector<std::string> description() const;
    std::string implementation_level() const;
    std::string name() const;
    std::string time_stamp() const;
    std::vector<std::string> authors() const;
    std::vector<std::string> organizations() const;
    std::string preprocessor_version() const;
    std::string originating_system() const;
    std::string authorization() const;
    /// The names in FILE_SCHEMA, as written.
    std::vector<std::string> schemas() const;

    void set_description(const std::vector<std::string>& description) const;
    void set_implementation_level(std::string_view level) const;
    void set_name(std::string_view name) const;
    void set_time_stamp(std::string_view time_stamp) const;
    void set_authors(const std::vector<std::string>& authors) const;
    void set_organizations(const std::vector<std::string>& organizations) const;
    void set_preprocessor_version(std::string_view version) const;
    void set_originating_system(std::string_view system) const;
    void set_authorization(std::string_view authorization) const;
    /// This changes what the file declares. The model keeps the schema that it was opened with.
    void set_schemas(const std::vector<std::string>& schemas) const;
    /// Sets a field of FILE_DESCRIPTION or FILE_NAME by its name in the standard, such as `author` or `time_stamp`. A
    /// list is written `Design, 'Site, north'`, and `$` empties a field. Throws an `Error` that suggests the nearest
    /// name for a wrong one, and for a text that is too long or a time stamp that is none.
    void set_from_text(std::string_view field, std::string_view text) const;

    /// Every record of the section, optional and user-defined ones too. They have the id 0 and are read by position.
    std::vector<Instance> records() const;

private:
    friend struct detail::Access;

    explicit Header(detail::Store* store) noexcept : store_(store) {}

    detail::Store* store_;
};

}  // namespace ifcstep
