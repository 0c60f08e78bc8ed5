const PATIENCE_MS = 5000;

/** @type {(path: string) => Promise<any>} JSON from this server. */
export async function getJson(path) {
  const url = new URL(path, location.href);
  // fetch refuses an address with a login in it; the browser sends the login anyway.
  url.username = url.password = "";
  const response = await fetch(url, { signal: AbortSignal.timeout(PATIENCE_MS) });
  if (!response.ok) throw new Error(`${path} answered ${response.status}`);
  return response.json();
}

/**
 * Loads and shows, again and again, while the page can be seen. While loading fails, the body has
 * the class "lost", which greys the figures.
 * @template T
 * @param {() => Promise<T>} load
 * @param {(data: T) => void} show
 * @param {(seconds: number) => void} lost is told how long ago the last answer came
 */
export function poll(load, show, lost, everyMs = 1000) {
  let answered = Date.now();
  const turn = async () => {
    try {
      await load().then(
        (data) => {
          answered = Date.now();
          document.body.classList.remove("lost");
          show(data);
        },
        () => {
          document.body.classList.add("lost");
          lost((Date.now() - answered) / 1000);
        },
      );
    } finally {
      setTimeout(
        () =>
          document.hidden
            ? document.addEventListener("visibilitychange", resume, { once: true })
            : turn(),
        everyMs,
      );
    }
  };
  const resume = () => {
    // What the page shows is as old as its time in the background.
    document.body.classList.add("lost");
    turn();
  };
  turn();
}
