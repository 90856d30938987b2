#pragma once

#include <ifcstep/detail/export.hpp>
#include <ifcstep/diagnostic.hpp>
#include <ifcstep/instance.hpp>
#include <ifcstep/properties.hpp>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace ifcstep {

namespace query {
struct Address;
class Reader;
}  // namespace query

/// The address of a value, with its names as one model spells them. The same path reads the value, writes it
/// and names its column. It comes from `resolve_paths`, and is cheap to copy.
///
///     Name                           an attribute
///     Pset_WallCommon.FireRating     a property or a quantity: the object's own, or else its type's
///     "3.1 Fire".Note                quotes settle dots, and make a name exact
///     Finishes.Inside.Colour         a member of a complex property
///     Design.Flow.UpperBoundValue    a bound, or a column of a table property
///     Leaf.PanelDepth[1]             the first of several properties of one name; without a number, the last
///     /Pset_.*Common/.IsExternal     a regular expression for a name: one match gives a value, and several a list
///     id, class, predefined_type     the instance's number, its entity, and its kind
///     x, easting, rotation_z         where it lies in the project and on the map, and how it is turned
///     type, material, storey         that instance, whose name is the text; also container, parent, space, site ...
///     materials, group, system       a list of them; also classification, zone, occurrences, profiles, styles
///     type.Tag, OwnerHistory.State   any path of that, or of what an attribute or an inverse names
///     materials.0.Name, zone.count   one of a list, from 0, and its length; any other key applies to each member
class Path {
public:
    explicit Path(std::shared_ptr<const query::Address> address) noexcept : address_(std::move(address)) {}

    /// In the same model this text resolves to this path again. It has quotes only where they are needed.
    IFCSTEP_API const std::string& text() const noexcept;

    friend bool operator==(const Path& left, const Path& right) noexcept { return left.text() == right.text(); }

private:
    friend class PathReader;

    std::shared_ptr<const query::Address> address_;
};

/// What a path gives for one object. Only the members that its kind names are set.
struct PathValue {
    enum class Kind {
        nothing,
        boolean,
        integer,
        real,  ///< In the project's unit.
        text,  ///< Also an enumeration's item, and UNKNOWN for a logical that is neither true nor false.
        instance,
        list,  ///< It has `items`, some of which may be nothing.
        set,   ///< A property set or a complex property: its `instance`, and `items` that each have a `name`.
    };

    Kind kind = Kind::nothing;
    bool boolean = false;
    std::int64_t integer = 0;
    double real = 0;
    std::string text{};
    Instance instance{};
    std::vector<PathValue> items{};
    std::string name{};
};

struct ResolvedPaths {
    /// One for each text, in their order; but `Set.*` gives one for each value that the objects have in that set.
    std::vector<Path> paths;
    /// One for each text that matches nothing, with the nearest name. Its path reads nothing.
    std::vector<Diagnostic> warnings;
};

/// Finds what texts mean for some objects of a model. The names of sets and properties are looked up in the whole
/// model, so a path means the same in every row. An exact name beats one that differs in case, blanks or underscores.
/// Linear in the objects, in the model's sets, and in the properties of the sets that are named.
/// Throws an `Error` for a text that is malformed, or that fits two paths equally well.
IFCSTEP_API ResolvedPaths resolve_paths(const Model& model, std::span<const Instance> objects,
                                        std::span<const std::string> texts);

/// The paths of `Name, "Class, fire".Note`: a comma between quotes or slashes belongs to its name. Throws an `Error`
/// for a quote that is never closed.
IFCSTEP_API std::vector<std::string> split_paths(std::string_view list);

/// `Outer.Inner.LowerBoundValue[2]`, for showing: no name gets quotes. `outer` are the names before the property's, and
/// an `ordinal` of 0 is left out.
IFCSTEP_API std::string property_path_text(std::span<const std::string> outer, std::string_view property,
                                           PropertyPart part, std::size_t ordinal);

/// What a keyword such as `x` or `storey` gives where it gives anything; `nothing` for any other word.
IFCSTEP_API PathValue::Kind kind_of_keyword(std::string_view word) noexcept;

/// Whether it is like `Set.*`, and so stands for any number of paths.
IFCSTEP_API bool is_wildcard_path(std::string_view text);

struct PathReading {
    PathValue value;
    /// A name that looks misspelt, or a placement that cannot be worked out.
    std::vector<Diagnostic> warnings;
};

/// Reads one path of one object, in time that does not grow with the model: names are looked up among what that object
/// has. For many objects a `PathReader` is far quicker. Throws as `resolve_paths` does.
IFCSTEP_API PathReading get_by_path(Instance object, std::string_view path);

/// Reads the same paths from one object after another. The model must not be edited meanwhile.
/// `column` is a position among the paths.
class IFCSTEP_API PathReader {
public:
    PathReader(const Model& model, std::span<const Path> paths);
    PathReader(PathReader&& other) noexcept;
    PathReader& operator=(PathReader&& other) noexcept;
    ~PathReader();

    /// Linear in the paths and in the object's properties. Throws an `Error` for a removed instance.
    void load(Instance object);

    /// The whole value, whatever its kind. Linear in it.
    PathValue read(std::size_t column) const;
    /// As the file has it, in the property's own unit. Null where there is none, and for what is computed, such as
    /// `id`.
    Value value(std::size_t column) const;
    /// In the project's unit. Nothing for what is no number.
    std::optional<double> number(std::size_t column) const;
    /// As `to_plain_text` gives it, with numbers in the project's units. Nothing where there is no value.
    std::optional<std::string> text(std::size_t column) const;

private:
    std::unique_ptr<query::Reader> reader_;
};

}  // namespace ifcstep
