// The page works without this script. It keeps the list of long jobs fresh, and asks before a
// step that cannot be taken back. The server's answer is the usual whole page.

const PAUSE = 1000; // milliseconds

// A button that is redrawn under the pointer loses its click, so as little as possible is.
function refresh(section, fresh) {
  if (!section || !fresh) return;
  if (section.dataset.shape !== fresh.dataset.shape) {
    const focused = section.contains(document.activeElement) && document.activeElement.id;
    section.replaceWith(fresh);
    if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
    return;
  }
  for (const live of fresh.querySelectorAll("[data-live]")) {
    const shown = document.getElementById(live.id);
    if (shown.innerHTML !== live.innerHTML) shown.replaceWith(live);
  }
}

async function watch() {
  while (document.querySelector("#jobs[data-busy]")) {
    await new Promise((resolve) => setTimeout(resolve, PAUSE));
    try {
      const response = await fetch(location.pathname);
      const page = new DOMParser().parseFromString(await response.text(), "text/html");
      // The session has ended, or another window has emptied the list.
      if (response.status < 500 && !page.getElementById("jobs")) return location.assign(location.pathname);
      for (const id of ["jobs", "sets"]) refresh(document.getElementById(id), page.getElementById(id));
    } catch {
      // The network may come back, and the job goes on without it.
    }
  }
}

document.addEventListener("submit", (event) => {
  const question = event.submitter?.dataset.confirm;
  if (question && !confirm(question)) event.preventDefault();
});
watch();
