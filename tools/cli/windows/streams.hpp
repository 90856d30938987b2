#pragma once

#include <memory>
#include <streambuf>

namespace ifcstep::cli {

/// While one lives, `std::cin`, `std::cout` and `std::cerr` pass the bytes of files and pipes unchanged, and a console
/// takes UTF-8 and escape sequences whatever its code page.
class StandardStreams {
public:
    StandardStreams();

private:
    std::unique_ptr<std::streambuf> input_;
    std::unique_ptr<std::streambuf> output_;
    std::unique_ptr<std::streambuf> errors_;
};

}  // namespace ifcstep::cli
