#pragma once

#include <ifcstep/schema.hpp>
#include <ifcstep/value.hpp>

#include <boost/smart_ptr/intrusive_ptr.hpp>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "express/compile/logical.hpp"

namespace ifcstep::validation {

using express::Logical;
using express::to_logical;

class Aggregate;
struct Built;
struct Layout;
class Population;

/// What a datum shares with its copies until one of them changes. It never leaves its thread.
class Shared {
public:
    Shared() = default;
    Shared(const Shared& other) noexcept : depth_(other.depth_) {}
    Shared& operator=(const Shared&) = delete;
    virtual ~Shared() = default;

    bool has_one_owner() const noexcept { return owners_ == 1; }
    std::size_t depth() const noexcept { return depth_; }
    /// Takes note of a part that is this deep. It fails before anything recursive could exhaust the stack.
    void hold(std::size_t part_depth);

    friend void intrusive_ptr_add_ref(Shared* shared) noexcept { ++shared->owners_; }
    friend void intrusive_ptr_release(Shared* shared) noexcept {
        if (--shared->owners_ == 0) delete shared;
    }

private:
    std::size_t owners_ = 0;
    std::size_t depth_ = 1;
};

/// A value while a rule is evaluated.
class Datum {
public:
    enum class Kind : unsigned char {
        indeterminate,
        logical,
        integer,
        real,
        string,
        type_name,  ///< A string from TYPEOF or ROLESOF. It is compared without regard to case or schema.
        binary,     ///< Its text is its bits.
        enumeration,
        instance,  ///< Of the model.
        opaque,    ///< A reference to something missing or unknown. Its text says which.
        built,     ///< An entity value that a rule has made.
        aggregate,
    };

    Datum() = default;

    static Datum of(Logical value) noexcept { return {Kind::logical, static_cast<std::int64_t>(value)}; }
    static Datum of(std::int64_t value) noexcept { return {Kind::integer, value}; }
    static Datum of(double value) noexcept;
    static Datum of(Aggregate aggregate);
    static Datum of(Built built);
    static Datum of_size(std::size_t size) noexcept { return of(static_cast<std::int64_t>(size)); }
    static Datum of_instance(std::size_t index) noexcept { return {Kind::instance, static_cast<std::int64_t>(index)}; }
    /// `text` must outlive the datum.
    static Datum viewing(Kind kind, std::string_view text, const Type* type = nullptr) noexcept;
    static Datum owning(Kind kind, std::string text);
    /// A file's value, where the schema declares `type`, or nothing if that is null. Lists are not copied.
    static Datum read(const Population& population, const Value& value, const Type* type);

    Kind kind() const noexcept { return kind_; }
    bool exists() const noexcept { return kind_ != Kind::indeterminate; }
    bool is_number() const noexcept { return kind_ == Kind::integer || kind_ == Kind::real; }
    bool is_string() const noexcept { return kind_ == Kind::string || kind_ == Kind::type_name; }
    bool is_entity() const noexcept { return kind_ == Kind::instance || kind_ == Kind::built; }
    bool is_aggregate() const noexcept { return kind_ == Kind::aggregate; }
    /// Its defined type or enumeration, where that is known.
    const Type* type() const noexcept { return type_; }
    std::size_t depth() const noexcept { return shared_ ? shared_->depth() : 0; }

    // Each of these fails for a datum of another kind.
    /// Unknown for an indeterminate one.
    Logical logical() const {
        if (kind_ == Kind::logical) return static_cast<Logical>(integer_);
        if (exists()) fail("a logical value");
        return Logical::unknown;
    }
    /// It also takes a real that is whole.
    std::int64_t integer() const;
    double real() const {
        if (!is_number()) fail("a number");
        return kind_ == Kind::real ? real_ : static_cast<double>(integer_);
    }
    std::string_view string() const;
    const Aggregate& aggregate() const;
    const Built& built() const;
    /// These first make a copy if another datum shares the value.
    Aggregate& own_aggregate();
    Built& own_built();

    std::string_view text() const noexcept { return text_; }
    std::size_t index() const noexcept { return static_cast<std::size_t>(integer_); }

    [[noreturn]] void fail(std::string_view wanted) const;

private:
    Datum(Kind kind, std::int64_t integer) noexcept : kind_(kind), integer_(integer) {}

    static Datum read_bare(const Population& population, const Value& value, const Type* type);

    Kind kind_ = Kind::indeterminate;
    union {
        std::int64_t integer_ = 0;
        double real_;
    };
    std::string_view text_;
    const Type* type_ = nullptr;
    boost::intrusive_ptr<Shared> shared_;
};

struct Built : Shared {
    explicit Built(const Layout& of) noexcept : layout(&of) {}

    const Layout* layout;
    /// One for each of the layout's slots.
    std::vector<Datum> values;
};

}  // namespace ifcstep::validation
