// Making a set.

import { byId, encoded, faultLine, faultsOf, job, saveReply, say } from "./common.js";
import { current } from "./problem.js";

function showChosen(name) {
  const file = byId(name).files[0];
  byId(`${name}-name`).textContent = file?.name ?? "";
  document.querySelector(`[data-clears=${name}]`).hidden = !file;
  // A file takes the place of what could be typed.
  if (name === "roster") byId("students").disabled = Boolean(file);
  else byId("variants").disabled = byId("seed").disabled = byId("ranges").hidden = Boolean(file);
}

for (const name of ["table", "roster"]) {
  byId(name).onchange = () => showChosen(name);
  document.querySelector(`[data-clears=${name}]`).onclick = () => {
    byId(name).value = "";
    showChosen(name);
    document.querySelector(`[data-opens=${name}]`).focus();
  };
}

function showRunning(running) {
  byId("make-set").disabled = running;
  byId("cancel-set").hidden = byId("progress").hidden = !running;
  byId("progress").removeAttribute("value");
  byId(running ? "cancel-set" : "make-set").focus();
}

byId("make-set").onclick = async () => {
  const body = { ...current(), format: byId("set-format").value }, stop = new AbortController();
  for (const name of ["students", "variants", "seed"]) body[name] = byId(name).value;
  for (const name of ["table", "roster"]) {
    for (const file of byId(name).files) Object.assign(body, { [name]: await encoded(file), [`${name}_name`]: file.name });
  }
  const onNotice = ({ progress, stage }) => ([byId("progress").value, byId("stage").textContent] = [progress, stage]);
  byId("cancel-set").onclick = () => stop.abort();
  byId("set-faults").replaceChildren();
  showRunning(true);
  const reply = await job("make_set", body, { onNotice, signal: stop.signal });
  showRunning(false);
  byId("stage").textContent = reply.file ? say("set_done") : "";
  byId("set-faults").replaceChildren(...faultsOf(reply).map((fault) => faultLine(fault)));
  saveReply(reply);
};
