#include <ifcstep/file_path.hpp>

#include "program.hpp"
#include "windows/streams.hpp"

#ifdef __MINGW32__
// Some builds of this runtime expand wildcards in every argument, and `Pset.*` names no files.
extern "C" {
int _dowildcard = 0;
}
#endif

int wmain(int count, wchar_t** wide_words) {
    std::vector<std::string> words;
    for (int word = 1; word < count; ++word) words.push_back(ifcstep::path_to_utf8(wide_words[word]));
    const ifcstep::cli::StandardStreams streams;
    return ifcstep::cli::run_program(words);
}
