/** npm passes on a Ctrl-C that the terminal has sent us too, so a second signal this soon is the same one. */
const ECHO_MS = 1000;

/** Resolves at the first SIGINT, SIGTERM or SIGHUP. A later one ends the process at once. */
export function stopRequest(): Promise<NodeJS.Signals> {
  let firstMs: number | undefined;
  return new Promise((resolve) => {
    for (const name of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
      process.on(name, () => {
        firstMs ??= performance.now();
        if (performance.now() - firstMs > ECHO_MS) process.exit(1);
        resolve(name);
      });
    }
  });
}
