// Conveniences only: every page works without them.
"use strict";

const people = document.getElementById("people");
let asked = 0;

async function suggest(input) {
  const turn = ++asked;
  const answer = await fetch("/find?format=json&find=" + encodeURIComponent(input.value));
  const found = answer.ok ? await answer.json() : [];
  if (turn === asked) people.replaceChildren(...found.map((who) => new Option("", who)));
}

// A list of people always ends with an empty input.
function makeRoom(input) {
  if (input.value && input.matches(".people input:last-child")) {
    const next = input.cloneNode();
    next.value = "";
    next.removeAttribute("id");
    input.after(next);
  }
}

for (const type of ["focusin", "input"]) {
  document.addEventListener(type, ({ target }) => {
    if (target.list === people) {
      suggest(target).catch(() => {});
      makeRoom(target);
    }
  });
}

// A date is typed as text, in any spelling that the ledger reads. The calendar is a second way.
for (const input of document.querySelectorAll("input.date")) {
  const picker = Object.assign(document.createElement("input"), { type: "date", className: "picker" });
  const button = Object.assign(document.createElement("button"), {
    type: "button", className: "calendar", tabIndex: -1, textContent: "▾",
    title: document.documentElement.lang === "en" ? "Calendar" : "日历",
  });
  button.addEventListener("click", () => {
    picker.value = /^\d{4}-\d\d-\d\d$/.test(input.value) ? input.value : "";
    picker.showPicker();
  });
  picker.addEventListener("change", () => {
    input.value = picker.value;
    input.focus();
  });
  if (picker.showPicker) input.after(button, picker);
}

document.addEventListener("keydown", (event) => {
  const { key, target } = event;
  if (key === "Enter" && event.ctrlKey) document.querySelector(".submit .primary")?.click();
  if (target.matches("input, select") || event.ctrlKey || event.altKey || event.metaKey) return;
  if (key === "/") {
    event.preventDefault();
    document.getElementById("search")?.focus();
  }
  if (key === "[" || key === "]") document.querySelector(`[rel=${key === "[" ? "prev" : "next"}]`)?.click();
});

// A filter that was left empty has no place in the address.
for (const form of document.querySelectorAll("form:not([method=post])")) {
  form.addEventListener("formdata", ({ formData }) => {
    for (const name of new Set(formData.keys())) {
      if (!formData.getAll(name).some(Boolean)) formData.delete(name);
    }
  });
}

// Typing starts at the first mistake, else at the row that was just added, else at the top.
const part = location.hash && document.getElementById(decodeURIComponent(location.hash.slice(1)));
const typed = "input:not([type=hidden], .picker), select";
const start = document.querySelector("[aria-invalid]")
  ?? (part ? (part.querySelector(":scope > .scroll tr:last-child") ?? part).querySelector(typed) : null)
  ?? [...document.querySelectorAll(`.entry :is(${typed})`)].find((input) => !input.value && !input.matches(":has(+ .kept)"));
for (let more = start?.closest("details"); more; more = more.parentElement.closest("details")) more.open = true;
start?.focus({ preventScroll: !start.matches("[aria-invalid]") && !part });

const menu = document.querySelector(".side");
menu.scrollTop = (menu.querySelector("[aria-current]")?.offsetTop ?? 0) - menu.clientHeight + 120;
