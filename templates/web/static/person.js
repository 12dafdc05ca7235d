// Carries a student's name and group from one work's page to the next. They stay in this browser's
// storage, which, unlike a cookie, is never sent to the server.

const KEY = "reportgen-person";
const fields = ["student", "group", "female"].map((id) => document.getElementById(id)).filter(Boolean);
const offer = document.getElementById("remembered");
const property = (field) => (field.type === "checkbox" ? "checked" : "value");
const isFilled = () => fields.some((field) => field[property(field)]);

function keep() {
  const person = Object.fromEntries(fields.map((field) => [field.id, field[property(field)]]));
  if (isFilled()) localStorage.setItem(KEY, JSON.stringify(person));
  else localStorage.removeItem(KEY);
  offer.hidden = !isFilled();
}

function forget() {
  for (const field of fields) field[property(field)] = "";
  fields[0].dispatchEvent(new Event("input", { bubbles: true }));
  fields[0].focus();
}

function recall() {
  const kept = localStorage.getItem(KEY);
  for (const field of fields) field.addEventListener("input", keep);
  offer.querySelector("button").addEventListener("click", forget);
  if (!kept || isFilled()) return; // one person's group must not join another's name
  const person = JSON.parse(kept);
  for (const field of fields) field[property(field)] = person[field.id] ?? "";
  offer.hidden = !isFilled();
}

try {
  if (offer && fields.length) recall();
} catch {
  // Storage is forbidden or spoilt, and the page works without it.
}
