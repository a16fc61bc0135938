"""Real nodes in containers of the official images, for YALIN_TEST_DOCKER=1."""

import io
import json
import tarfile

import docker
from node_base import Node, free_port
from node_releases import JAVA_OPTIONS

_IMAGES = {
    "elasticsearch": "docker.elastic.co/elasticsearch/elasticsearch",
    "opensearch": "opensearchproject/opensearch",
}
_DOCKERFILE = """\
FROM {image}:{version}
COPY plugin.zip /tmp/plugin.zip
RUN bin/{engine}-plugin install --batch file:///tmp/plugin.zip
"""


def _build_context(release):
    dockerfile = _DOCKERFILE.format(image=_IMAGES[release.engine], **release._asdict())
    files = {"Dockerfile": dockerfile.encode(), "plugin.zip": release.plugin_zip().read_bytes()}
    context = io.BytesIO()
    with tarfile.open(fileobj=context, mode="w") as archive:
        for name, content in files.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content))
    context.seek(0)
    return context


class DockerNode(Node):
    def __init__(self, release):
        port = free_port()
        super().__init__(f"http://127.0.0.1:{port}")
        client = docker.from_env()
        self._image, _ = client.images.build(
            fileobj=_build_context(release), custom_context=True, rm=True
        )
        environment = {
            **{name: json.dumps(value).strip('"') for name, value in release.settings().items()},
            f"{release.variable_prefix}_JAVA_OPTS": JAVA_OPTIONS,
            "DISABLE_SECURITY_PLUGIN": "true",
            "DISABLE_INSTALL_DEMO_CONFIG": "true",
        }
        self._container = client.containers.create(
            self._image.id, environment=environment, ports={"9200/tcp": ("127.0.0.1", port)}
        )

    @property
    def is_running(self):
        self._container.reload()
        return self._container.status == "running"

    def launch(self):
        self._container.start()

    def stop(self):
        self._container.stop(timeout=60)

    def log(self):
        return self._container.logs().decode(errors="replace")

    def remove(self):
        self._container.remove(force=True, v=True)
        self._image.remove()
