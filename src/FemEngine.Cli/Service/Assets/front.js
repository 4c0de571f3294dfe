"use strict";
const byId = id => document.getElementById(id);
const fields = [...document.querySelectorAll("input[name]")];
const materials = ["rigid", "steel", "structural_steel", "C45", "42CrMo4", "bearing_steel", "stainless_steel",
  "bronze", "aluminium", "ptfe", "pa6", "pom", "pps", "pla"];
let isDrawing = false, job = null, solved = null;

function element(name, text) {
  return Object.assign(document.createElement(name), {textContent: text});
}

// The form as a request, with the field that each line of its deck came from.
function design() {
  const lines = ["kind: cycloid"], sources = [null];
  const isGiven = field => field.value.trim() !== "";
  const isBare = field => field.name.endsWith("bushing.material") && !isGiven(fields[fields.indexOf(field) - 1]);
  let open = [];
  for (const field of fields.filter(field => isGiven(field) && !isBare(field))) {
    const keys = field.name.split("."), value = field.value.trim();
    keys.forEach((key, depth) => {
      if (keys.slice(0, depth + 1).join() !== open.slice(0, depth + 1).join()) {
        const text = /^[\w.][\w .*-]*$/.test(value) ? value : JSON.stringify(value);
        lines.push(`${"  ".repeat(depth)}${key}:${depth === keys.length - 1 ? " " + text : ""}`);
        sources.push(depth === keys.length - 1 ? field : null);
      }
    });
    open = keys;
  }
  const set = byId("settings").value.split("\n").map(line => line.trim()).filter(line => line);
  const deck = lines.join("\n") + "\n";
  return {deck, set, sources, body: JSON.stringify({name: "stage.yaml", deck, set})};
}

// Throws the list of errors, after waiting out a busy service for a while.
async function call(method, path, body) {
  const token = byId("token").value.trim();
  const headers = {"Content-Type": "application/json", ...(token && {Authorization: `Bearer ${token}`})};
  for (let attempt = 1; ; attempt++) {
    const response = await fetch(path, {method, headers, body}).catch(() => {
      throw [{message: "The service does not answer. Is fem serve still running?"}];
    });
    if (response.ok) return response;
    if (response.status === 401) {
      byId("access").hidden = false;
      throw [{message: "Enter the token that the service was started with."}];
    }
    if (response.status !== 429 || attempt === 5) throw (await response.json()).errors;
    await new Promise(resume => setTimeout(resume, 1000 * response.headers.get("Retry-After")));
  }
}

function showErrors(thrown, sources) {
  const errors = Array.isArray(thrown) ? thrown : [thrown];
  const culprits = errors.map(error => error.message.startsWith("--set") ? byId("settings") : sources[error.line - 1]);
  [...fields, byId("settings")].forEach(field => field.setAttribute("aria-invalid", culprits.includes(field)));
  byId("errors").replaceChildren(...errors.map(error => element("li", error.message)));
}

// One request at a time, and then another if the form has changed meanwhile.
async function draw() {
  const asked = design(), token = byId("token").value;
  byId("deck").textContent = asked.deck + asked.set.map(setting => `# with --set "${setting}"\n`).join("");
  byId("result").classList.toggle("stale", asked.body !== solved);
  if (isDrawing) return;
  isDrawing = true;
  try {
    const svg = await (await call("POST", "/drawing", asked.body)).text();
    byId("drawing").replaceChildren(new DOMParser().parseFromString(svg, "image/svg+xml").documentElement);
    byId("drawing").classList.remove("stale");
    showErrors([], []);
  } catch (errors) {
    byId("drawing").classList.add("stale");
    showErrors(errors, asked.sources);
  }
  isDrawing = false;
  if (design().body !== asked.body || byId("token").value !== token) draw();
}

// A link cannot carry the token, so then the file is fetched and saved. It is never opened as a page of this site.
function savesWithToken(link, name) {
  link.addEventListener("click", async event => {
    if (byId("access").hidden) return;
    event.preventDefault();
    try {
      const bytes = await (await call("GET", link.href)).arrayBuffer();
      const href = URL.createObjectURL(new Blob([bytes], {type: "application/octet-stream"}));
      Object.assign(element("a", ""), {href, download: name}).click();
      setTimeout(() => URL.revokeObjectURL(href), 60000);
    } catch (errors) {
      showErrors(errors, []);
    }
  });
  return link;
}

function showResult(status, summary) {
  const isReport = name => name === "report.html";
  const link = name => savesWithToken(Object.assign(element("a", isReport(name) ? "Open the report" : name),
    {href: `/jobs/${status.id}/files/${encodeURIComponent(name)}`, target: "_blank", rel: "noopener"}), name);
  byId("verdict").textContent = byId("result").dataset.status = summary.verdict.status;
  byId("message").textContent = summary.verdict.message;
  byId("warnings").replaceChildren(...summary.warnings.map(warning => element("li", warning.message)));
  byId("files").replaceChildren(...[...status.files].sort((a, b) => isReport(b) - isReport(a)).map(link));
  byId("result").classList.toggle("stale", design().body !== solved);
  byId("result").hidden = false;
}

async function run() {
  const asked = design();
  byId("run").disabled = byId("result").hidden = true;
  try {
    let status = await (await call("POST", "/jobs", asked.body)).json();
    job = `/jobs/${status.id}`;
    byId("cancel").hidden = false;
    while (status.state === "queued" || status.state === "running") {
      byId("progress").textContent = status.progress.at(-1) ?? (status.state === "queued" ? "Queued" : "Starting");
      status = await (await call("GET", `${job}?wait=0.5`)).json();
    }
    byId("progress").textContent = status.state === "cancelled" ? "Cancelled" : "";
    showErrors(status.errors, asked.sources);
    if (status.state === "done") {
      solved = asked.body;
      showResult(status, await (await call("GET", `${job}/summary`)).json());
    }
  } catch (errors) {
    byId("progress").textContent = "";
    showErrors(errors, asked.sources);
  }
  byId("run").disabled = false;
  byId("cancel").hidden = true;
}

byId("materials").append(...materials.map(name => element("option", name)));
byId("design").addEventListener("input", draw);
byId("design").addEventListener("submit", event => {
  event.preventDefault();
  run();
});
byId("cancel").addEventListener("click", () => call("POST", `${job}/cancel`, "").catch(e => showErrors(e, [])));
savesWithToken(byId("api"), "openapi.json");
draw();
