#pragma once

#include <ifcstep/detail/export.hpp>
#include <ifcstep/error.hpp>
#include <ifcstep/id.hpp>

#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ifcstep {

enum class Severity { warning, error };

/// One thing that is wrong with a file, and where.
struct Diagnostic {
    Severity severity = Severity::error;
    /// The kind of fault: a name of ours (`lone-backslash`) or a schema's label (`IfcMove.WR3`).
    std::string rule{};
    std::string message{};
    std::string file{};
    std::uint64_t line = 0;    ///< From 1. It is 0 for what has no place in the file.
    std::uint64_t column = 0;  ///< From 1, in characters.
    std::optional<Id> id{};    ///< The instance concerned.
    std::string excerpt{};     ///< The source line, cut to the place of the fault and safe to print.
    std::size_t caret = 0;     ///< How many characters of `excerpt` precede the fault.

    friend bool operator==(const Diagnostic&, const Diagnostic&) = default;
};

/// How often one kind of fault occurs.
struct DiagnosticCount {
    Severity severity = Severity::error;
    std::string rule{};
    std::uint64_t count = 0;

    friend bool operator==(const DiagnosticCount&, const DiagnosticCount&) = default;
};

/// "warning" or "error".
IFCSTEP_API std::string_view to_string(Severity severity) noexcept;

/// One line, `FILE:LINE:COLUMN: severity: message`, without a line end.
IFCSTEP_API std::string to_string(const Diagnostic& diagnostic);
IFCSTEP_API std::ostream& operator<<(std::ostream& out, const Diagnostic& diagnostic);

/// That line, then the source line and a caret, each with a line end.
IFCSTEP_API std::string render(const Diagnostic& diagnostic, bool colour = false);

/// `text` as valid UTF-8 that cannot steer a terminal: control characters and stray bytes become `\xNN`.
IFCSTEP_API std::string printable(std::string_view text);

/// A failure that has a place in a file.
class IFCSTEP_API ReadError : public Error {
public:
    ReadError(ErrorKind kind, Diagnostic diagnostic, bool recoverable = false);

    const Diagnostic& diagnostic() const noexcept { return diagnostic_; }
    /// Whether `ReadOptions::recover` would get past this fault.
    bool recoverable() const noexcept { return recoverable_; }

private:
    Diagnostic diagnostic_;
    bool recoverable_;
};

}  // namespace ifcstep
