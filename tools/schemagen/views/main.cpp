// Writes the typed views of one built-in release. The build runs it; see cmake/Views.cmake.

#include <cstdio>
#include <exception>
#include <fstream>

#include "header.hpp"

int main(int count, char** arguments) {
    if (count != 4) {
        std::fputs("usage: ifcstep_viewgen FILE_SCHEMA NAMESPACE OUT\n", stderr);
        return 2;
    }
    try {
        const std::string text = ifcstep::viewgen::header_text(ifcstep::Schema::builtin(arguments[1]), arguments[2]);
        std::ofstream out;
        out.exceptions(std::ios::failbit | std::ios::badbit);
        out.open(arguments[3], std::ios::binary);
        out << text;
        out.close();
    } catch (const std::exception& error) {
        std::fprintf(stderr, "cannot write %s: %s\n", arguments[3], error.what());
        return 1;
    }
}
