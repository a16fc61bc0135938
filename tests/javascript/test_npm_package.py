"""The package's own tests; and the packed package, used from a project outside the checkout."""

import json
import re
import subprocess

import pytest
from paths import ROOT

import yalin
from yalin.editions import ALL_EDITIONS, EDITION

pytestmark = pytest.mark.slow

SHOW = 'document.body.append(Object.assign(document.createElement("p"), { id, textContent }))'


def run(*command, cwd):
    done = subprocess.run(command, cwd=cwd, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.mark.parametrize("name", ["analyzer", "adapters"])
def test_the_tests_in_node_pass(package, name):
    assert "# fail 0" in run(
        "node", "--expose-gc", "--test-reporter=tap", f"test/{name}.test.js", cwd=package
    )


def test_its_version_is_pythons(package):
    assert json.loads((package / "package.json").read_bytes())["version"] == yalin.__version__


@pytest.fixture(scope="module")
def project(package, tmp_path_factory):
    folder = tmp_path_factory.mktemp("project")
    (folder / "package.json").write_text('{"type": "module"}')
    packed = run("npm", "pack", "--silent", "--pack-destination", folder, cwd=package).strip()
    run("npm", "install", "--offline", "--legacy-peer-deps", "--no-audit", packed, cwd=folder)
    for library in ("minisearch", "@orama", "flexsearch", "lunr", "@types"):
        (folder / "node_modules" / library).symlink_to(package / "node_modules" / library)
    return folder


def examples(page):
    return "".join(re.findall(r"^```js\n(.*?)^```", page.read_text(encoding="utf-8"), re.M | re.S))


@pytest.mark.parametrize("page", ["node_modules/yalin/README.md", ROOT / "docs/javascript.md"])
def test_the_examples_print_what_they_say(project, page):
    code = examples(project / page)
    (project / "example.js").write_text(code, encoding="utf-8")
    expected = re.findall(r"^console\.log.*; // (.*)", code, re.M)
    assert expected
    assert run("node", "example.js", cwd=project).splitlines() == expected


def test_its_types_fit_the_manual_and_refuse_a_wrong_option(package, project):
    wrong = '// @ts-expect-error\ncreateAnalyzer({ depth: "deep" });\n'
    code = examples(ROOT / "docs/javascript.md") + wrong
    (project / "typed.ts").write_text(code, encoding="utf-8")
    options = ["--strict", "--noEmit", "--skipLibCheck", "--module", "nodenext"]
    assert run(package / "node_modules/.bin/tsc", *options, "typed.ts", cwd=project) == ""


def test_it_carries_its_licences(project):
    for name in ("LICENSE", "NOTICE", "LICENSE.MPL-1.1"):
        assert (project / "node_modules/yalin" / name).read_bytes() == (ROOT / name).read_bytes()


@pytest.mark.parametrize("bundled", [False, True], ids=["plain", "vite"])
def test_a_page_and_its_worker_fetch_only_their_model(package, project, page, serve, bundled):
    source = "yalin" if bundled else "./node_modules/yalin/dist/index.js"
    start = f'import {{ createAnalyzer }} from "{source}";\n'
    (project / "worker.js").write_text(
        start + 'createAnalyzer().then((analyzer) => postMessage(analyzer.stem("evlerde")));'
    )
    (project / "main.js").write_text(
        f"""{start}const show = (id, textContent) => {SHOW};
        show("main", (await createAnalyzer()).stem("kitaplar"));
        const worker = new Worker(new URL("./worker.js", import.meta.url), {{ type: "module" }});
        worker.onmessage = (event) => show("worker", event.data);"""
    )
    (project / "index.html").write_text('<body><script type="module" src="./main.js"></script>')
    if bundled:
        run(package / "node_modules/.bin/vite", "build", cwd=project)
    fetched = []
    page.context.on("request", lambda request: fetched.append(request.url))
    page.goto(serve(project / "dist" if bundled else project))
    assert (page.inner_text("#main"), page.inner_text("#worker")) == ("kitap", "ev")
    (model,) = {url for url in fetched if url.endswith(".yalin")}
    assert ALL_EDITIONS["tr", EDITION].model.removesuffix(".yalin") in model
