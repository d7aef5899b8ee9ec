// The entry point on the website, where the parameters live in the page and there is no kernel to tell.

function mountAll() {
  for (const host of document.querySelectorAll(".rc-mount[data-state]")) {
    const state = JSON.parse(host.dataset.state);
    const ignore = () => {};
    const set = (name, value) => (state[name] = value);
    mount({ get: (name) => state[name], set, save_changes: ignore, on: ignore, off: ignore }, host);
    host.classList.add("rc-live"); // only now, so that the still stays if anything above fails
  }
}

if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", mountAll);
else mountAll();
