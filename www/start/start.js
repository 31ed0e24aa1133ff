// Says why the page does not start. It is written into the page itself, in a JavaScript that old browsers read too.
{
  /** @param {string} cause */
  const say = (cause) => {
    const [notice, text] = [document.getElementById("start"), document.getElementById("start-cause")];
    if (!notice || !text) return;
    notice.className = "stopped";
    text.textContent = cause;
  };

  /** @param {Response} response */
  const faultOf = (response) => {
    const type = response.headers.get("content-type") || "no type";
    if (!response.ok) {
      return `The host answers ${response.status} for the page's script. Reload the page. If that does not help, its owner must upload the whole of www/dist.`;
    }
    if (/javascript/.test(type)) return "The page's script did not load. Reload the page, and allow JavaScript on it.";
    return `The host sends the page's scripts as ${type}, which browsers refuse to run. Its owner must have .js files served as text/javascript.`;
  };

  /** @param {string} script */
  const explain = (script) => {
    if (location.protocol === "file:") {
      say(
        "This page was opened from a disk, where browsers do not run its scripts. It needs a server, such as npm start.",
      );
    } else if (self.origin === "null") {
      say(
        "This page is in a sandbox that keeps it from loading its scripts. The owner of the page around it can add allow-same-origin to the frame's sandbox, or embed phasecast.html.",
      );
    } else {
      fetch(script)
        .then(faultOf, () => "The page's script could not be fetched. Check the connection, and reload the page.")
        .then(say);
    }
  };

  /** @param {() => void} action */
  const whenParsed = (action) =>
    document.readyState === "loading" ? document.addEventListener("DOMContentLoaded", action) : action();

  addEventListener(
    "error",
    (event) => {
      const script = event.target;
      if (script instanceof HTMLScriptElement) whenParsed(() => explain(script.src));
      else if (event.message)
        whenParsed(() =>
          say(`The page could not start, most likely because this browser is too old (${event.message}).`),
        );
    },
    true,
  );
  whenParsed(() => {
    const link = document.querySelector("#start-file a");
    if (link instanceof HTMLAnchorElement) link.href += location.search + location.hash;
  });
}
