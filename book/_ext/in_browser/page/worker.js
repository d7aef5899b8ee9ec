// The panel's worker. It takes { task, name, bytes, flags }, and posts { ready } and { progress }, then one of
// { answer }, { unloaded } and { crashed }.
import { download, loadExcel, startPython } from "./python.js";
import { CDN } from "./settings.js";

async function start() {
  // Load networkx by its URL. Loading it by name would add matplotlib, which is a third of the download.
  const python = await startPython((packages) => [CDN + packages.networkx.file_name]);
  postMessage({ progress: "Starting Python…" });
  const script = await download(new URL("worker.py", import.meta.url));
  python.runPython(await script.text());
  return python;
}

class DownloadError extends Error {}

/** Wait for a step that downloads. Unless Python itself raised the error, the download has failed. */
const downloading = (step) =>
  step.catch((error) => {
    throw error.name === "PythonError" ? error : new DownloadError(error.message);
  });

let started;

async function answer({ task, name, bytes, flags }) {
  const python = await downloading((started ??= start()));
  postMessage({ ready: true });
  const ask = () => python.globals.get("answer")(task, name, bytes, flags, (progress) => postMessage({ progress }));
  try {
    return ask();
  } catch (error) {
    // Only the reader knows whether a file is a workbook, so openpyxl is loaded when the reader misses it.
    if (error.type !== "ModuleNotFoundError") throw error;
    postMessage({ progress: "Loading the reader for Excel…" });
    await downloading(loadExcel(python));
    return ask();
  }
}

onmessage = async ({ data }) => {
  try {
    postMessage({ answer: JSON.parse(await answer(data)) });
  } catch (error) {
    console.error(error);
    const crashed = String(error.message ?? error).trim().split("\n").at(-1);
    postMessage(error instanceof DownloadError ? { unloaded: true } : { crashed });
  }
};
