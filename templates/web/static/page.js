// The forms work without this script. It sends them in the background, so that chosen files stay
// chosen, and shows a task's data while it is typed. The server's answer is the usual whole page.

const TYPING_PAUSE = 250; // milliseconds
const PROGRESS_PAUSE = 400;
const DOWNLOAD_LIFE = 60_000;
const ROUNDING = 2; // pixels
const NEW_TABLE = ["data", "data-carried", "sheet", "separator"]; // the fields that give another grid

const form = document.querySelector("form");
const byId = (id) => document.getElementById(id);
const mistakeOf = (control) => byId(`${control.name}-mistake`);
const isShown = (control) => getComputedStyle(control.closest(".field")).display !== "none";

let previewing = new AbortController();
let sending = new AbortController();
let pause;
let previewed; // the page that answers the task as it now stands

function send(show, signal, ticket) {
  const body = new FormData(form);
  body.set("show", show);
  if (ticket) body.set("ticket", ticket);
  for (const input of form.querySelectorAll("[type=file]")) {
    if (!isShown(input)) body.delete(input.name);
  }
  return fetch(form.action, { method: "POST", body, signal });
}

async function pageOf(response) {
  return new DOMParser().parseFromString(await response.text(), "text/html");
}

function copy(page, id) {
  byId(id)?.replaceChildren(...(page.getElementById(id)?.childNodes ?? []));
}

// The grid is drawn anew with each answer, and must keep the focus and its place.
function copyReading(page) {
  const focused = document.activeElement.closest("#reading") && document.activeElement.id;
  const scrolled = form.querySelector(".grid")?.scrollLeft ?? 0;
  copy(page, "reading");
  form.querySelector(".grid")?.scrollTo(scrolled, 0);
  markWide(form, ".grid");
  if (focused) byId(focused)?.focus({ preventScroll: true });
}

// A phone shows no scroll bar, so the style sheets put words under a table that is cut off.
function markWide(root, selector) {
  const observer = new ResizeObserver((entries) => {
    const isWide = (box) => box.scrollWidth > box.clientWidth + ROUNDING;
    for (const { target } of entries) {
      requestAnimationFrame(() => target.classList.toggle("goes-on", isWide(target)));
    }
  });
  for (const box of root.querySelectorAll(selector)) observer.observe(box);
}

// Roles that were chosen for one table would misread the next.
function forgetRoles() {
  for (const control of form.querySelectorAll("#reading :is(select, input)")) control.name = "";
}

function setMistake(mistake, text) {
  mistake.textContent = text;
  const control = mistake.closest(".field").querySelector("input, select, textarea");
  if (text) {
    control.setAttribute("aria-invalid", "true");
    mistake.closest("details")?.setAttribute("open", "");
  } else {
    control.removeAttribute("aria-invalid");
  }
}

function copyMistakes(page, mistakes) {
  for (const mistake of mistakes) {
    setMistake(mistake, page.getElementById(mistake.id)?.textContent ?? "");
  }
}

function refuseLargeFiles() {
  const large = [...form.querySelectorAll("[type=file]")].filter(isShown).filter((input) => {
    const size = [...input.files].reduce((sum, file) => sum + file.size, 0);
    return size > Number(input.dataset.largest);
  });
  for (const input of large) setMistake(mistakeOf(input), input.dataset.tooLarge);
  return large.length > 0;
}

// Neither an empty field nor a number that is still being typed is a mistake yet.
function showSettledMistakes() {
  if (!previewed) return;
  const controls = form.querySelectorAll("[data-previewed] .field :is(input, textarea)");
  const settled = [...controls].filter(
    (one) => one.value.trim() && !(one.type === "text" && one === document.activeElement),
  );
  copyMistakes(previewed, settled.map(mistakeOf).filter(Boolean));
}

function clearPreview() {
  for (const id of ["given", "reading"]) byId(id)?.replaceChildren();
}

async function preview() {
  previewing = new AbortController();
  const given = byId("given");
  try {
    if (refuseLargeFiles()) return clearPreview();
    previewed = await pageOf(await send("task", previewing.signal));
    copy(previewed, "given");
    copyReading(previewed);
    showSettledMistakes();
  } catch (error) {
    if (error.name === "AbortError") return;
    clearPreview();
  }
  given.classList.remove("stale");
}

function onEdit({ target }) {
  if ("keepsResult" in target.dataset) return;
  sending.abort();
  byId("shown").replaceChildren();
  byId("notice").textContent = byId("progress").textContent = "";
  const mended = target.name === "mode" ? form.querySelectorAll(".mistake") : [mistakeOf(target)];
  for (const mistake of mended) if (mistake) setMistake(mistake, "");
  offerClearing();
  if (NEW_TABLE.includes(target.name)) forgetRoles();
  if (target.closest("[data-previewed], #reading")) {
    previewing.abort();
    previewed = null;
    clearTimeout(pause);
    byId("given").classList.add("stale");
    pause = setTimeout(preview, TYPING_PAUSE);
  }
}

function offerClearing() {
  for (const button of form.querySelectorAll("[data-clears]")) {
    button.hidden = !byId(button.dataset.clears).files.length;
  }
}

function onClick({ target }) {
  if (!target.dataset.clears) return;
  const input = byId(target.dataset.clears);
  input.value = "";
  input.focus();
  onEdit({ target: input });
}

async function save(response) {
  const header = response.headers.get("Content-Disposition");
  const encoded = header.match(/filename\*=UTF-8''([^;]+)/);
  const link = document.createElement("a");
  link.download = encoded ? decodeURIComponent(encoded[1]) : header.match(/filename="?([^";]+)/)[1];
  link.href = URL.createObjectURL(await response.blob());
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_LIFE);
  return `Готово: ${link.download}`;
}

function present(page, response, show) {
  copyMistakes(page, form.querySelectorAll(".mistake"));
  if (!page.getElementById("notice")) {
    // An error page: the server's own, or a proxy's.
    const advice = page.querySelector(".heading p")?.textContent;
    return complain(advice ?? `Сервер не выполнил запрос (ошибка ${response.status}).`);
  }
  copyReading(page);
  if (!response.ok) {
    form.querySelector("[aria-invalid]")?.focus();
    return complain(page.getElementById("notice").textContent);
  }
  copy(page, show === "task" ? "given" : "shown");
  fitFrame();
  byId("result")?.focus({ preventScroll: true });
  byId("result")?.scrollIntoView();
}

function complain(text) {
  byId("notice").textContent = text;
  if (text) byId("notice").scrollIntoView({ block: "nearest" });
}

// Asks the server how many files of the request with this ticket are done, until it is answered.
async function showProgress(ticket, words, answered) {
  while (!answered.aborted) {
    await new Promise((resolve) => setTimeout(resolve, PROGRESS_PAUSE));
    try {
      const response = await fetch(form.dataset.progress + ticket, { signal: answered });
      const { done, total } = await response.json();
      if (total > 1) byId("progress").textContent = `${words} Готово ${done} из ${total}`;
    } catch {
      return; // the answer itself tells of any failure
    }
  }
}

async function onSubmit(event) {
  event.preventDefault();
  if (form.classList.contains("busy")) return;
  if (refuseLargeFiles()) return form.querySelector("[aria-invalid]").focus();
  const button = event.submitter ?? form.querySelector("[name=show]");
  let outcome = "";
  previewed = null; // the answer to come knows more
  sending = new AbortController();
  form.classList.add("busy");
  complain("");
  byId("progress").textContent = button.dataset.busy;
  const answered = new AbortController();
  const ticket = form.dataset.progress && crypto.getRandomValues(new Uint32Array(3)).join("x");
  if (ticket) showProgress(ticket, button.dataset.busy, answered.signal);
  try {
    const response = await send(button.value, sending.signal, ticket);
    if (response.headers.has("Content-Disposition")) {
      for (const mistake of form.querySelectorAll(".mistake")) setMistake(mistake, "");
      outcome = await save(response);
    } else {
      present(await pageOf(response), response, button.value);
    }
  } catch (error) {
    if (error.name !== "AbortError") {
      complain(
        "Запрос не дошел до сервера. Проверьте подключение, а если файл изменялся — выберите его заново.",
      );
    }
  } finally {
    answered.abort();
    form.classList.remove("busy");
    byId("progress").textContent = outcome;
  }
}

// The frame grows to hold the whole report, so that the page has one scroll bar.
function fitFrame() {
  const frame = form.querySelector("iframe");
  frame?.addEventListener("load", () => {
    const root = frame.contentDocument.documentElement;
    const fit = () => (frame.style.height = `${Math.ceil(root.getBoundingClientRect().height)}px`);
    new ResizeObserver(fit).observe(root);
    markWide(root, ".table");
  });
}

if (form) {
  form.addEventListener("input", onEdit);
  form.addEventListener("click", onClick);
  // Not on a button: a message would move it from under the pointer before the click is over.
  form.addEventListener("focusin", ({ target }) => {
    if (target.matches("[type=text], textarea")) showSettledMistakes();
  });
  form.addEventListener("submit", onSubmit);
  offerClearing();
  markWide(form, ".grid");
  fitFrame();
}
