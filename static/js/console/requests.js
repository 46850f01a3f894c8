// Asking the server, and saying plainly what went wrong. The notice stays until it is dismissed or outdated.

const TIMEOUT_MS = 15000;
const NO_ANSWER = "Der Server antwortet nicht. Ob etwas gesendet wurde, ist nicht sicher.";
const trouble = document.getElementById("trouble");
const settings = document.getElementById("feed").dataset;

export const route = (path) => settings.base + path;

// Resolves to the answer's JSON with `ok`, or to `{ok: false, message}`. Never rejects.
export async function ask(url, fields) {
  // From the cookie, which a new login in another tab has changed.
  const token = document.cookie.match(`(?:^|; )${settings.csrfCookie}=([^;]+)`)?.[1];
  const headers = { "X-CSRFToken": token ?? "" };
  const sending = fields && { method: "POST", headers, body: new URLSearchParams(fields) };
  try {
    const response = await fetch(url, { ...sending, redirect: "error", signal: AbortSignal.timeout(TIMEOUT_MS) });
    const type = response.headers.get("Content-Type") ?? "";
    if (type.startsWith("application/json")) return { ok: response.ok, ...(await response.json()) };
    const message = type.startsWith("text/plain") ? await response.text() : `Der Server meldet den Fehler ${response.status}.`;
    return { ok: false, status: response.status, outcome: response.headers.get("Florian-Outcome"), message };
  } catch {
    return { ok: false, status: 0, message: NO_ANSWER };
  }
}

export function showTrouble(message) {
  trouble.firstElementChild.textContent = message;
  trouble.hidden = !message;
}

trouble.querySelector("button").addEventListener("click", () => showTrouble(""));
