// Messages as DOM nodes. Text only ever enters as text nodes, never as markup.

const TAGS = {
  bold: "b", italic: "i", underline: "u", strikethrough: "s", code: "code", pre: "pre",
  blockquote: "blockquote", expandable_blockquote: "blockquote",
};

export function element(tag, properties = {}, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children.filter(Boolean));
  return node;
}

export const summary = (message) => message.text || message.file?.name || "";

export function drawMessage(message, quoted, actions) {
  const { text, entities, file } = message;
  const bubble = element("div", { className: "bubble" },
    quoted && element("p", { className: "quote" }, summary(quoted)),
    file && (file.kind === "photo" ? drawPhoto(file, actions) : drawDocument(file)),
    text && element("div", { className: "text", dir: "auto" }, ...drawText(text, [...entities], 0, text.length, actions)),
    drawDetails(message, actions));
  const rows = message.keyboard.map((row) =>
    element("div", { className: "keys" }, ...row.map((button) => drawButton(message, button, actions))));
  return element("article", { className: message.mine ? "message mine" : "message" }, bubble, ...rows);
}

// Entities come sorted, outermost first, and count UTF-16 units as JavaScript strings do.
function drawText(text, entities, start, end, actions) {
  const nodes = [];
  while (entities.length && entities[0].offset < end) {
    const entity = entities.shift();
    const from = Math.max(entity.offset, start);
    const to = Math.min(entity.offset + entity.length, end);
    const node = drawEntity(entity, text.slice(from, to), actions);
    node.append(...drawText(text, entities, from, to, actions));
    nodes.push(text.slice(start, from), node);
    // A block ends its own line, so the line break after it would add an empty one.
    start = node.matches("pre, blockquote") && text[to] === "\n" ? to + 1 : to;
  }
  return [...nodes, text.slice(start, end)];
}

function drawEntity(entity, content, actions) {
  const link = (action) => element("a", { href: "#", onclick: (event) => { event.preventDefault(); action(); } });
  if (entity.type === "bot_command") return link(() => actions.send(content));
  if (entity.type === "url" || entity.type === "text_link") return link(() => actions.open(entity.url ?? content));
  const node = element(TAGS[entity.type] ?? "span");
  if (entity.type === "code") node.onclick = () => getSelection().isCollapsed && actions.copy(content);
  if (entity.type === "expandable_blockquote" || entity.type === "spoiler") {
    node.className = "folded";
    node.onclick = () => node.classList.toggle("folded");
  }
  return node;
}

function drawPhoto({ url, width, height }, actions) {
  return element("button", { className: "photo", onclick: () => actions.enlarge(url) },
    element("img", { src: url, width, height, alt: "Chart" }));
}

function drawDocument({ url, name, size }) {
  const amount = size < 1024 * 1024 ? `${Math.ceil(size / 1024)} KB` : `${(size / 1024 / 1024).toFixed(1)} MB`;
  return element("a", { className: "document", href: url, download: name }, name, element("small", {}, amount));
}

function drawDetails(message, actions) {
  const time = new Date(message.date * 1000).toLocaleTimeString([], { hour: "2-digit", minute: "2-digit" });
  return element("div", { className: "details" },
    element("button", { onclick: () => actions.reply(message) }, "Reply"),
    message.mine && element("button", { onclick: () => actions.edit(message) }, "Edit"),
    element("time", {}, message.edited ? `edited ${time}` : time));
}

function drawButton(message, button, actions) {
  const node = element("button", { className: button.style ?? "" }, button.text);
  node.onclick = async () => {
    node.setAttribute("aria-busy", "true");
    await actions.press(message, button);
    node.removeAttribute("aria-busy");
  };
  return node;
}
