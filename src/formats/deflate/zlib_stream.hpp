#pragma once

#define ZLIB_CONST
#include <zlib.h>

#include <new>

namespace ifcstep::formats {

/// zlib's state for inflating a raw Deflate stream.
struct ZlibStream : z_stream {
    ZlibStream() : z_stream{} {
        if (inflateInit2(this, -MAX_WBITS) != Z_OK) throw std::bad_alloc();
    }
    ZlibStream(const ZlibStream&) = delete;
    ZlibStream& operator=(const ZlibStream&) = delete;
    ~ZlibStream() { inflateEnd(this); }

    /// Gives zlib's status.
    int advance(int flush) {
        const int status = inflate(this, flush);
        if (status == Z_MEM_ERROR) throw std::bad_alloc();
        return status;
    }
};

}  // namespace ifcstep::formats
