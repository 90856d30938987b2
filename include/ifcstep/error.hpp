#pragma once

#include <ifcstep/detail/export.hpp>

#include <stdexcept>
#include <string>

namespace ifcstep {

/// What went wrong, for callers that react to some failures and not to others.
enum class ErrorKind {
    io,          ///< A file or an archive could not be read or written.
    syntax,      ///< Part 21, EXPRESS or CSV text is damaged.
    limit,       ///< A limit was passed, or memory ran out.
    cancelled,   ///< The progress callback asked to stop.
    not_found,   ///< No such id, GlobalId, entity, attribute or position.
    wrong_type,  ///< A value or an instance is not of the kind asked for.
    removed,     ///< The handle's instance is gone.
    refused,     ///< An edit would break the model, so nothing changed.
};

/// Every failure of the library.
class IFCSTEP_API Error : public std::runtime_error {
public:
    Error(ErrorKind kind, const std::string& message) : std::runtime_error(message), kind_(kind) {}

    ErrorKind kind() const noexcept { return kind_; }

private:
    ErrorKind kind_;
};

}  // namespace ifcstep
