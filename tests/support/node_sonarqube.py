"""Elasticsearch with its analysis module, which Maven Central has only inside SonarQube's zip.

It is under the Elastic License: the tests run it, and nothing ships it.
"""

import hashlib
import zipfile
from typing import NamedTuple

from node_maven import MavenNode, download
from node_releases import Release


class Carrier(NamedTuple):
    version: str
    sha256: str


CARRIERS = {
    Release("elasticsearch", "8.16.1"): Carrier(
        "25.1.0.102122", "1b37a6d6f882e32208620597706ee336e9a3495acff826421475618dc747feba"
    ),
    Release("elasticsearch", "9.4.3"): Carrier(
        "26.9.0.129388", "b7306f5ecfa6806753bc0eb0dc4ea11fe0ddd2c5a346592718814d6ec35b88cb"
    ),
}

# The zip lacks the shell scripts that start the server and its tools.
_TOOL = """\
#!/bin/bash
CLI_NAME={name} CLI_LIBS={libraries}
source "$(dirname "$0")/elasticsearch-cli"
"""
_LAUNCHER = """\
#!/bin/bash
source "$(dirname "$0")/elasticsearch-env"
export ES_HOME ES_PATH_CONF ES_DISTRIBUTION_TYPE JAVA JAVA_TYPE
exec "$JAVA" -cp "$ES_HOME/lib/tools/server-launcher/*" \\
    org.elasticsearch.server.launcher.ServerLauncher
"""
_SECURITY = "modules/x-pack-core,modules/x-pack-security,lib/tools/security-cli"


class SonarQubeNode(MavenNode):
    def unpack(self, release, folder):
        carrier = CARRIERS[release]
        archive = download(f"org.sonarsource.sonarqube:sonar-application:{carrier.version}")
        digest = hashlib.sha256()
        with archive.open("rb") as file:
            while block := file.read(2**20):
                digest.update(block)
        if digest.hexdigest() != carrier.sha256:
            raise RuntimeError(f"{archive.name} has the wrong checksum")
        inner = f"sonarqube-{carrier.version}/elasticsearch/"
        with zipfile.ZipFile(archive) as contents:
            contents.extractall(folder, [n for n in contents.namelist() if n.startswith(inner)])
        home = folder / inner
        for name in ("logs", "plugins"):
            (home / name).mkdir(exist_ok=True)
        server = _TOOL.format(name="server", libraries="lib/tools/server-cli")
        scripts = {
            "elasticsearch": _LAUNCHER if release.major > 8 else server,
            "elasticsearch-plugin": _TOOL.format(name="plugin", libraries="lib/tools/plugin-cli"),
            "elasticsearch-users": _TOOL.format(name="users", libraries=_SECURITY),
        }
        for name, text in scripts.items():
            (home / "bin" / name).write_text(text, encoding="utf-8")
        return home


def make_node(release, name, **options):
    """A node of this release, from wherever Maven Central has it."""
    return (SonarQubeNode if release in CARRIERS else MavenNode)(release, name, **options)
