"""Real nodes from the distributions on Maven Central, run on loopback by an unprivileged user."""

import atexit
import json
import os
import re
import shutil
import signal
import stat
import subprocess
import tempfile
import zipfile
from contextlib import suppress
from functools import cache
from pathlib import Path

from accounts import unprivileged
from node_base import PATIENCE, Node, free_port
from node_releases import JAVA_OPTIONS, QUICK_START, unavailable

_JDK_PATTERNS = (
    "/usr/lib/jvm/*",
    "/usr/java/*",
    "/opt/java/*",
    "/Library/Java/JavaVirtualMachines/*/Contents/Home",
    str(Path.home() / ".sdkman/candidates/java/*"),
)


def _is_reachable(path):
    """Whether that user can get to `path`. A clone, a JDK or TMPDIR may be in root's home."""
    path = Path(path).resolve()
    return not unprivileged() or all(
        each.stat().st_mode & stat.S_IXOTH for each in (path, *path.parents)
    )


@cache
def _jdks():
    """The home folder of each Java version on this machine."""
    homes = [Path(home) for name, home in os.environ.items() if name.startswith("JAVA_HOME")]
    if java := shutil.which("java"):
        homes.append(Path(java).resolve().parents[1])
    homes += [home for pattern in _JDK_PATTERNS for home in sorted(Path("/").glob(pattern[1:]))]
    found = {}
    for home in homes:
        if (home / "bin/java").exists() and (home / "release").exists() and _is_reachable(home):
            version = re.search(r'JAVA_VERSION="(\d+)', (home / "release").read_text())
            found.setdefault(int(version[1]) if version else 0, home.resolve())
    return found


def _java_home(release):
    versions = [version for version in _jdks() if version >= release.oldest_java]
    if not versions:
        unavailable(f"{release} needs JDK {release.oldest_java} or later: set JAVA_HOME")
    return _jdks()[min(versions)]


@cache
def download(artifact):
    """The zip of `group:name:version`, for as long as the tests run. Maven keeps its own copy."""
    if not shutil.which("mvn"):
        unavailable(f"Maven is not installed, and {artifact} comes from Maven Central")
    folder = Path(tempfile.mkdtemp(prefix="yalin-download-"))
    atexit.register(shutil.rmtree, folder)
    command = [
        *("mvn", "--batch-mode", "--quiet", "dependency:copy"),
        f"-Dartifact={artifact}:zip",
        f"-DoutputDirectory={folder}",
    ]
    environment = {**os.environ, "MAVEN_OPTS": f"{QUICK_START} {os.environ.get('MAVEN_OPTS', '')}"}
    _run(command, cwd=folder, env=environment, timeout=3 * PATIENCE)
    _, name, version = artifact.split(":")
    return folder / f"{name}-{version}.zip"


def _run(command, timeout=PATIENCE, **options):
    done = subprocess.run(
        command,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        timeout=timeout,
        check=False,
        **options,
    )
    if done.returncode:
        raise RuntimeError(f"{command[0]} failed:\n{done.stdout.decode(errors='replace')[-4000:]}")


def _hand_over(top):
    """Give a file or a whole folder to the user who runs the nodes."""
    if account := unprivileged():
        for path in (top, *top.rglob("*")):
            os.chown(path, account["user"], account["group"], follow_symlinks=False)


class MavenNode(Node):
    def __init__(self, release, name, plugin=True, settings=None, scheme="http"):
        http_port, self.transport_port = free_port(), free_port()
        super().__init__(f"{scheme}://127.0.0.1:{http_port}")
        self._release = release
        self._java_home = _java_home(release)
        self._process = None
        parent = next(filter(_is_reachable, (tempfile.gettempdir(), "/tmp")))
        self._folder = Path(tempfile.mkdtemp(prefix="yalin-node-", dir=parent))
        self._settings = {
            **release.settings(),
            "node.name": name,
            "network.host": "127.0.0.1",
            "http.port": http_port,
            "transport.port": self.transport_port,
            "cluster.name": "yalin-test",
        }
        try:
            self._home = self.unpack(release, self._folder)
            for script in (self._home / "bin").iterdir():
                script.chmod(0o755)
            (self._folder / "tmp").mkdir()
            _hand_over(self._folder)
            self.configure(settings or {})
            if plugin:
                self.install_plugin()
        except BaseException:
            shutil.rmtree(self._folder)
            raise

    def unpack(self, release, folder):
        """Put the engine's files in `folder`, and give its home."""
        group = f"org.{release.engine}.distribution.integ-test-zip"
        archive = download(f"{group}:{release.engine}:{release.version}")
        with zipfile.ZipFile(archive) as contents:
            contents.extractall(folder)
        return folder / str(release)

    def configure(self, settings):
        """Change settings for the next start. None removes one."""
        self._settings.update(settings)
        chosen = {name: value for name, value in self._settings.items() if value is not None}
        lines = [f"{name}: {json.dumps(value)}\n" for name, value in chosen.items()]
        self.add_config_file(f"{self._release.engine}.yml", "".join(lines).encode())

    def add_config_file(self, name, content):
        path = self._home / "config" / name
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(content)
        _hand_over(self._home / "config")
        return path

    def install_plugin(self):
        copy = Path(shutil.copy(self._release.plugin_zip(), self._folder))
        _hand_over(copy)
        self.run_tool("plugin", "install", "--batch", copy.as_uri())

    def run_tool(self, tool, *arguments):
        """Run one of the engine's own tools, such as "plugin"."""
        _run([self._home / "bin" / f"{self._release.engine}-{tool}", *arguments], **self._context())

    @property
    def is_running(self):
        return self._process is not None and self._process.poll() is None

    def launch(self):
        with (self._folder / "output.log").open("wb") as log:
            self._process = subprocess.Popen(
                [self._home / "bin" / self._release.engine],
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=subprocess.STDOUT,
                start_new_session=True,
                **self._context(JAVA_OPTS=JAVA_OPTIONS),
            )

    def stop(self):
        if not self.is_running:
            return
        self._process.terminate()
        with suppress(subprocess.TimeoutExpired):
            self._process.wait(60)
        if self.is_running:
            # Elasticsearch's launcher has the server as a child, in the group made for them.
            os.killpg(self._process.pid, signal.SIGKILL)
            self._process.wait()

    def log(self):
        return (self._folder / "output.log").read_text(errors="replace")

    def remove(self):
        self.stop()
        shutil.rmtree(self._folder)

    def _context(self, **variables):
        variables.update(JAVA_HOME=self._java_home, TMPDIR=self._folder / "tmp")
        prefix = self._release.variable_prefix
        environment = {
            "PATH": os.defpath,
            "HOME": str(self._folder),
            "CLI_JAVA_OPTS": QUICK_START,
            **{f"{prefix}_{name}": str(value) for name, value in variables.items()},
        }
        return {"cwd": self._home, "env": environment, **unprivileged()}
