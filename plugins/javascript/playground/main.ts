import { openAnalyzer } from "../src/open.js";
import { checkOptions } from "../src/options.js";
import { find, say, startLanguages } from "./page.js";
import { startSearchPanel } from "./search-panel.js";
import { startTermsPanel } from "./terms-panel.js";

async function load(): Promise<void> {
  const progress = find<HTMLProgressElement>("#progress");
  progress.removeAttribute("value");
  find("#failure").hidden = true;
  find("#loading").hidden = false;
  try {
    const analyzer = await openAnalyzer(checkOptions({}), {
      model: "turkish.yalin.gz",
      wasm: "yalin.wasm",
      onProgress: (loaded, total) => Object.assign(progress, { max: total, value: loaded }),
    });
    startTermsPanel(analyzer);
    await startSearchPanel(analyzer);
    find("main").inert = false;
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);
    const isOnDisk = location.protocol === "file:";
    say(find("#failure-cause"), (messages) => (isOnDisk ? messages.openedFromDisk : `(${cause})`));
    find("#failure").hidden = false;
  }
  find("#loading").hidden = true;
}

startLanguages();
find("#retry").onclick = load;
load();
