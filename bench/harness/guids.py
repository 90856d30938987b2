"""GlobalIds for generated and copied objects."""

import base64
import string

BASE64 = (string.ascii_uppercase + string.ascii_lowercase + string.digits + "+/").encode()
IFC = (string.digits + string.ascii_uppercase + string.ascii_lowercase + "_$").encode()
TO_IFC = bytes.maketrans(BASE64, IFC)


def global_id(sixteen_bytes: bytes) -> bytes:
    return base64.b64encode(b"\0\0" + sixteen_bytes)[2:].translate(TO_IFC)
