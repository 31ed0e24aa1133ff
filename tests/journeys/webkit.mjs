/** WebKitGTK, which has Safari's engine, driven over plain WebDriver on a virtual screen. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { eventually } from "./user.mjs";

const [CONTROL, ENTER] = ["\ue009", "\ue007"];
const tap = (value) => ["keyDown", "keyUp"].map((type) => ({ type, value }));

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

export async function startWebKit({ width, height }) {
  const port = await freePort();
  const screen = ["--auto-servernum", `--server-args=-screen 0 ${width}x${height + 100}x24`];
  // A process group of their own lets the screen, the driver and the browser be ended together.
  const driver = spawn("xvfb-run", [...screen, "WebKitWebDriver", `--port=${port}`], {
    detached: true,
    stdio: "ignore",
    env: { ...process.env, WEBKIT_DISABLE_COMPOSITING_MODE: "1" },
  });
  driver.unref();
  process.on("exit", () => driver.exitCode === null && process.kill(-driver.pid));

  async function send(method, path, body) {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.error}: ${value.message}`);
    return value;
  }
  await eventually("WebKit's driver starts", () => send("GET", "/status"));
  const { sessionId } = await send("POST", "/session", { capabilities: {} });
  const post = (path, body) => send("POST", `/session/${sessionId}/${path}`, body);
  const act = (type, actions) => post("actions", { actions: [{ type, id: type, actions }] });
  await post("window/rect", { width, height: height + 100 });

  const click = ["pointerDown", "pointerUp"].map((type) => ({ type, button: 0 }));
  return {
    go: (url) => post("url", { url }),
    run: (script) => post("execute/sync", { script: `return ${script}`, args: [] }),
    clickAt: (x, y, count) => act("pointer", [{ type: "pointerMove", x, y }, ...Array(count).fill(click).flat()]),
    type: (text) => act("key", [...text.replaceAll("\n", ENTER)].flatMap(tap)),
    control: (key) => act("key", [{ type: "keyDown", value: CONTROL }, ...tap(key), { type: "keyUp", value: CONTROL }]),
    close: () => send("DELETE", `/session/${sessionId}`),
  };
}
