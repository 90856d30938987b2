#pragma once

// Marks what the shared library exports. It exports no data, so a program that uses the DLL needs no `dllimport`,
// and compiles the same way for the static and the shared library.
#if defined(IFCSTEP_BUILDING_DLL)
#define IFCSTEP_API __declspec(dllexport)
#elif defined(_WIN32) || !defined(__GNUC__)
#define IFCSTEP_API
#else
#define IFCSTEP_API __attribute__((visibility("default")))
#endif
