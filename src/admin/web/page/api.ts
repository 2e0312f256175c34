import type { CommandAnswer, CommandRequest } from "../reports.ts";
import { byId } from "./dom.ts";

const TOKEN_KEY = "ganton-token";
const LONGEST_READ_MS = 5000;
const login = byId<HTMLDialogElement>("login");

/** Moves the token out of the address bar, where a screenshot or a copied link would give it away. */
function takeTokenFromLink(): void {
  const [, token] = /^#token=([!-~]+)$/.exec(location.hash) ?? [];
  if (token === undefined) return;
  sessionStorage.setItem(TOKEN_KEY, token);
  history.replaceState(null, "", location.pathname);
  login.close();
}

takeTokenFromLink();
addEventListener("hashchange", takeTokenFromLink);
login.addEventListener("submit", () => {
  sessionStorage.setItem(TOKEN_KEY, byId<HTMLInputElement>("token").value);
  byId<HTMLInputElement>("token").value = "";
});

async function send(path: string, init: RequestInit): Promise<Response> {
  const token = sessionStorage.getItem(TOKEN_KEY);
  const response = token
    ? await fetch(`api/${path}`, { ...init, headers: { authorization: `Bearer ${token}` } })
    : undefined;
  if (response?.ok) return response;
  if (response && response.status !== 401) throw new Error(await response.text());
  if (token && token === sessionStorage.getItem(TOKEN_KEY)) {
    sessionStorage.removeItem(TOKEN_KEY);
    byId("login-hint").textContent =
      "That token was refused. Unless the settings have one, each start prints a new one.";
  }
  if (!login.open && !sessionStorage.getItem(TOKEN_KEY)) login.showModal();
  throw new Error("The token is needed");
}

export const read = (path: string): Promise<Response> => send(path, { signal: AbortSignal.timeout(LONGEST_READ_MS) });

export async function runCommand(request: CommandRequest): Promise<CommandAnswer> {
  try {
    return await (await send("command", { method: "POST", body: JSON.stringify(request) })).json();
  } catch (error) {
    return { error: `No answer: ${(error as Error).message}` };
  }
}

/** Asks again only when the last answer is in, so a slow line gets fewer updates, not a backlog. */
export async function poll(intervalMs: number, ask: () => Promise<void>, onFailure?: () => void): Promise<never> {
  for (;;) {
    const pause = new Promise((resolve) => setTimeout(resolve, intervalMs));
    if (!document.hidden) await ask().catch(() => onFailure?.());
    await pause;
  }
}
