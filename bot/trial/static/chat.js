// Follows the chat on the server, and sends what the person does.

import { drawMessage, element, summary } from "./messages.js";

const WORDING = {
  ready: "Local trial",
  busy: "typing…",
  offline: "Not connected. Is riskbot still running?",
  copied: "Copied",
  copyByHand: "Copy this text:",
  needsTelegram: "That works only in Telegram itself.",
  reply: "Reply to",
  edit: "Edit message",
};
const TOAST_MILLISECONDS = 4000;
const RETRY_MILLISECONDS = 1500;

const find = (selector) => document.querySelector(selector);
const input = find("#text");
const drawn = new Map();
const draft = { mode: null, message: null, file: null };
const timers = {};
let chat = { version: "", commands: [] };
let outbox = Promise.resolve();

function later(name, action, milliseconds) {
  clearTimeout(timers[name]);
  timers[name] = setTimeout(action, milliseconds);
}

function toast(text) {
  Object.assign(find("#toast"), { textContent: text, hidden: false });
  later("toast", () => { find("#toast").hidden = true; }, TOAST_MILLISECONDS);
}

function showStatus(text, seconds) {
  clearTimeout(timers.status);
  find("#status").textContent = text;
  if (seconds) later("status", () => showStatus(WORDING.ready), seconds * 1000);
}

// Resolves to the server's answer, or to null after telling the person what went wrong.
async function post(path, fields) {
  const body = new FormData();
  for (const [name, value] of Object.entries(fields)) if (value) body.append(name, value);
  try {
    const response = await fetch(path, { method: "POST", body });
    if (response.ok) return await response.json();
    toast(await response.text());
  } catch {
    toast(WORDING.offline);
  }
  return null;
}

// One at a time, so that a quick message cannot overtake a slow upload.
function postInOrder(path, fields) {
  outbox = outbox.then(() => post(path, fields));
  return outbox;
}

const actions = {
  send: (text) => postInOrder("/send", { text }),
  reply: (message) => setContext("reply", message),
  edit(message) {
    setFile(null);
    setContext("edit", message);
    setText(message.text);
  },
  enlarge(url) {
    find("#viewer img").src = url;
    find("#viewer").showModal();
  },
  async copy(text) {
    try {
      await navigator.clipboard.writeText(text);
      toast(WORDING.copied);
    } catch {
      prompt(WORDING.copyByHand, text);
    }
  },
  open(address) {
    const start = `https://t.me/${chat.username}?start=`;
    if (address.startsWith(start)) actions.send(`/start ${address.slice(start.length)}`);
    else if (/^https?:\/\/(?!t\.me\/)/.test(address)) window.open(address, "_blank", "noreferrer");
    else toast(WORDING.needsTelegram);
  },
  async press(message, button) {
    if (button.copy_text) return actions.copy(button.copy_text.text);
    if (button.url) return actions.open(button.url);
    if (!button.callback_data) return toast(WORDING.needsTelegram);
    const answer = await post("/press", { id: message.id, data: button.callback_data });
    if (!answer?.text) return;
    if (!answer.show_alert) return toast(answer.text);
    find("#alert p").textContent = answer.text;
    find("#alert").showModal();
  },
};

function setText(text) {
  input.value = text;
  fitInput();
}

function fitInput() {
  input.style.height = "auto";
  input.style.height = `${input.scrollHeight}px`;
}

function setContext(mode, message = null) {
  if (draft.mode === "edit") setText("");
  Object.assign(draft, { mode, message });
  find("#context").hidden = !mode;
  if (!mode) return;
  find("#context b").textContent = WORDING[mode];
  find("#context span").textContent = summary(message);
  input.focus();
}

function setFile(file) {
  if (file && draft.mode === "edit") setContext(null);
  draft.file = file;
  find("#file").value = "";
  find("#attachment").hidden = !file;
  find("#attachment b").textContent = file?.name ?? "";
  input.placeholder = file ? "Caption" : "Message";
  if (file) input.focus();
}

function showMenu(commands) {
  const choose = (command) => {
    if (input.value.startsWith("/")) setText("");
    showMenu([]);
    // With a file or a reply waiting, the command goes with it.
    if (draft.mode === "reply" || draft.file) submit(`/${command} ${input.value}`);
    else actions.send(`/${command}`);
  };
  find("#menu").replaceChildren(...commands.map(({ command, description }) =>
    element("button", { onclick: () => choose(command) }, element("b", {}, `/${command}`), description)));
  find("#menu").hidden = !commands.length;
  find("#open-menu").setAttribute("aria-expanded", commands.length > 0);
}

async function submit(text) {
  const { mode, message, file } = draft;
  if (!text.trim() && !file && mode !== "edit") return;
  setContext(null);
  setFile(null);
  setText("");
  showMenu([]);
  const sent = await (mode === "edit"
    ? postInOrder("/edit", { id: message.id, text })
    : postInOrder("/send", { text, file, replyTo: message?.id }));
  if (sent || input.value) return;
  setContext(mode, message);
  setFile(file);
  setText(text);
}

function draw(next) {
  const messages = new Map(next.messages.map((message) => [message.id, message]));
  for (const [id, { node }] of drawn) {
    if (next.run === chat.run && messages.has(id)) continue;
    node.remove();
    drawn.delete(id);
    if (draft.message?.id === id) setContext(null);
  }
  if (next.language !== chat.language) {
    find("#language").replaceChildren(...Object.entries(next.languages).map(([code, name]) =>
      new Option(name, code, false, code === next.language)));
  }
  chat = next;
  const changed = next.messages.filter((message) => drawn.get(message.id)?.revision !== message.revision);
  for (const message of changed) {
    const node = drawMessage(message, messages.get(message.replyTo), actions);
    const old = drawn.get(message.id)?.node;
    if (old) old.replaceWith(node);
    else find("#messages").append(node);
    drawn.set(message.id, { node, revision: message.revision });
  }
  if (changed.length) reveal(changed.at(-1));
  showStatus(next.busySeconds ? WORDING.busy : WORDING.ready, next.busySeconds);
}

function reveal(message) {
  // The answer is at a message's top, so one taller than the screen is shown from there.
  const { node } = drawn.get(message.id);
  node.scrollIntoView({ block: node.offsetHeight > find("#scroller").clientHeight ? "start" : "nearest" });
  if (message.forceReply && !draft.mode) setContext("reply", message);
}

async function follow() {
  for (;;) {
    const next = await fetch(`/chat?seen=${chat.version}`).then((response) => response.json()).catch(() => null);
    if (next) {
      draw(next);
    } else {
      chat.version = "";
      showStatus(WORDING.offline);
      await new Promise((resolve) => setTimeout(resolve, RETRY_MILLISECONDS));
    }
  }
}

find("#composer").onsubmit = (event) => {
  event.preventDefault();
  submit(input.value);
};
input.onkeydown = (event) => {
  // A touch keyboard has no Shift+Enter, so there Enter makes a new line.
  if (event.key !== "Enter" || event.shiftKey || event.isComposing || matchMedia("(pointer: coarse)").matches) return;
  event.preventDefault();
  submit(input.value);
};
input.oninput = () => {
  fitInput();
  const typed = input.value.toLowerCase();
  showMenu(typed ? chat.commands.filter(({ command }) => `/${command}`.startsWith(typed)) : []);
};
document.onkeydown = (event) => {
  if (event.key !== "Escape" || find("dialog[open]")) return;
  if (find("#menu").hidden) setContext(null);
  showMenu([]);
};
document.ondragover = (event) => event.preventDefault();
document.ondrop = (event) => {
  if (!event.dataTransfer.files.length) return;
  event.preventDefault();
  setFile(event.dataTransfer.files[0]);
};
find("#open-menu").onclick = () => showMenu(find("#menu").hidden ? chat.commands : []);
find("#scroller").onclick = () => showMenu([]);
find("#language").onchange = (event) => postInOrder("/language", { code: event.target.value });
find("#attach").onclick = () => find("#file").click();
find("#file").onchange = (event) => setFile(event.target.files[0] ?? null);
find("#context button").onclick = () => setContext(null);
find("#attachment button").onclick = () => setFile(null);
find("#viewer").onclick = () => find("#viewer").close();

follow();
