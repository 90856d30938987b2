#include "base/output.hpp"

#include <ostream>

namespace ifcstep::io {

void write_to_stream(std::ostream& out, const Writing& write) {
    const auto require_good = [](const std::ostream& stream) {
        if (!stream) throw Error(ErrorKind::io, "cannot write to the stream");
    };
    within_memory([&] {
        write([&](std::string_view bytes) {
            require_good(out.write(bytes.data(), static_cast<std::streamsize>(bytes.size())));
        });
    });
    require_good(out.flush());
}

}  // namespace ifcstep::io
