import os
from functools import cache


@cache
def unprivileged():
    """Popen's arguments for the user who runs a server. The servers refuse root."""
    if os.geteuid() != 0:
        return {}
    import pwd

    nobody = pwd.getpwnam("nobody")
    return {"user": nobody.pw_uid, "group": nobody.pw_gid, "extra_groups": []}
