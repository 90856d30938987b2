#pragma once

#include <ifcstep/error.hpp>
#include <ifcstep/progress.hpp>

#include "python.hpp"

namespace ifcstep::python {

/// Runs `edit`, which takes a `Progress`. No Python code may run during an edit. So Ctrl-C only takes the edit back,
/// and its handler runs afterwards.
template <class Edit>
auto edit_until_interrupted(const Edit& edit) {
    try {
        return edit(Progress([](std::uint64_t, std::uint64_t) { return PyOS_InterruptOccurred() == 0; }));
    } catch (const Error& error) {
        if (error.kind() != ErrorKind::cancelled) throw;
        PyErr_SetInterrupt();
        if (PyErr_CheckSignals() != 0) nb::raise_python_error();
        throw;
    }
}

}  // namespace ifcstep::python
