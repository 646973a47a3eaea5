// The service worker. It keeps whole releases, and answers for Petitpas' own files alone:
// a course's pages and other copies of Petitpas may share the origin.

declare const self: ServiceWorkerGlobalScope;
/** Written by `scripts/service-worker.js`. */
declare const MANIFEST: {
  release: string;
  /** Changes with any file, even one that the release's name does not cover. */
  edition: string;
  /** The files that are fetched with `?v=`, each with its hash. */
  versioned: Record<string, string>;
  /** The files whose address is the same in every release. */
  entries: string[];
  /** Likewise for the course and the manual, which a site may leave out. */
  readings: string[];
};

const PATIENCE_MS = 3000;
const HOME = new URL(".", self.location.href).href;
const CACHE_PREFIX = `petitpas ${HOME} `;
const CACHE = CACHE_PREFIX + MANIFEST.edition;
const QUERY = `?v=${MANIFEST.release}`;

/** Fails on a file of another release, as a server has in the middle of an upload. */
async function download(address: string, integrity = ""): Promise<[string, Response]> {
  const response = await fetch(address, { cache: "no-cache", integrity });
  const body = await response.blob();
  // Some hosts add to the pages that they serve, so a page is checked by the release that it names.
  const isStray = address.endsWith(".html") && !(await body.text()).includes(QUERY);
  if (!response.ok || isStray) throw new Error(`${address} is not of release ${MANIFEST.release}`);
  // A fresh response, since a navigation refuses one that was redirected.
  return [address, new Response(body, { headers: response.headers })];
}

async function keepRelease(): Promise<void> {
  const files = await Promise.all([
    ...Object.entries(MANIFEST.versioned).map(([name, integrity]) => download(HOME + name + QUERY, integrity)),
    ...MANIFEST.entries.map((name) => download(HOME + name)),
  ]);
  const readings = await Promise.allSettled(MANIFEST.readings.map((name) => download(HOME + name)));
  files.push(...readings.flatMap((reading) => (reading.status === "fulfilled" ? [reading.value] : [])));
  const cache = await caches.open(CACHE);
  await Promise.all(files.map(([address, response]) => cache.put(address, response)));
  await self.skipWaiting();
}

/** Oldest first. */
async function otherCaches(): Promise<string[]> {
  return (await caches.keys()).filter((name) => name.startsWith(CACHE_PREFIX) && name !== CACHE);
}

/** The release before this one stays, for the tabs that still run it. */
async function takeOver(): Promise<void> {
  await Promise.all((await otherCaches()).slice(0, -1).map((name) => caches.delete(name)));
  await self.clients.claim();
}

async function cacheFirst(request: Request): Promise<Response> {
  for (const cacheName of [CACHE, ...(await otherCaches())]) {
    const kept = await caches.match(request.url, { cacheName, ignoreVary: true });
    if (kept) return kept;
  }
  return fetch(request);
}

/** What comes from the network is not kept: it may name a release that is not in the cache yet. */
async function networkFirst(request: Request, name: string): Promise<Response> {
  const fresh = fetch(request);
  const tooLate = new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE_MS));
  const response = await Promise.race([fresh.catch(() => undefined), tooLate]);
  if (response && response.status < 500) return response;
  return (await caches.match(HOME + name, { cacheName: CACHE, ignoreVary: true })) ?? fresh;
}

self.addEventListener("install", (event) => { event.waitUntil(keepRelease()); });
self.addEventListener("activate", (event) => { event.waitUntil(takeOver()); });
self.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || !request.url.startsWith(HOME)) return;
  const { origin, pathname, searchParams } = new URL(request.url);
  const name = (origin + pathname).replace(/\/$/, "/index.html").slice(HOME.length);
  if (MANIFEST.entries.includes(name) || MANIFEST.readings.includes(name)) event.respondWith(networkFirst(request, name));
  else if (Object.hasOwn(MANIFEST.versioned, name) && searchParams.has("v")) event.respondWith(cacheFirst(request));
});

export {};
