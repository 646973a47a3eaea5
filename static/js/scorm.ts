// A sheet in a SCORM 1.2 package: it tells the platform the score, and keeps the work there.

interface Platform {
  LMSInitialize(empty: ""): string;
  LMSFinish(empty: ""): string;
  LMSCommit(empty: ""): string;
  LMSGetValue(name: string): string;
  LMSSetValue(name: string, value: string): string;
}

/** The standard's limit on `cmi.suspend_data`, in characters. */
const MAX_SUSPENDED = 4096;
/** A platform may ask its server at each commit, so typing waits for a pause. */
const PAUSE_MS = 1000;

/** In a frame around this one, or around the window that opened it. */
function platformAround(start: Window | null): Platform | undefined {
  try {
    for (let own = start; own; own = own === own.parent ? null : own.parent) {
      const { API } = own as { API?: Platform };
      if (API) return API;
    }
  } catch {
    // A window of another origin may not be looked into.
  }
  return undefined;
}

/** Some platforms answer with a Boolean. */
const isDone = (answer: unknown): boolean => String(answer) === "true";

export function fillPackage(root: HTMLElement): void {
  const [sheet, notice] = [document.createElement("petit-pas"), Object.assign(document.createElement("p"), { role: "alert" })];
  notice.style.cssText = "position: sticky; top: 0; z-index: 1; margin: 0; font: bold 1em/2 sans-serif; color: #8a1c1c; background: white";
  const say = (key?: "absent" | "full" | "refused"): void => { notice.textContent = key ? root.dataset[key] ?? "" : ""; };
  const platform = platformAround(window) ?? platformAround(window.opener as Window | null);
  sheet.setAttribute("link", root.dataset.petitpasScorm ?? "");
  if (platform && isDone(platform.LMSInitialize(""))) converse(platform, sheet, say);
  else say("absent");
  root.append(notice, sheet);
}

function converse(platform: Platform, sheet: HTMLElement, say: (key?: "full" | "refused") => void): void {
  sheet.setAttribute("student", platform.LMSGetValue("cmi.core.student_name") || platform.LMSGetValue("cmi.core.student_id"));
  sheet.setAttribute("work", platform.LMSGetValue("cmi.suspend_data"));
  // Work that could not be resumed must not lower the score that it earned.
  let best = Number(platform.LMSGetValue("cmi.core.score.raw")) || 0;
  let [work, timer] = ["", 0];
  const report = (): void => {
    const isFull = work.length > MAX_SUSPENDED;
    const values = {
      "cmi.core.score.min": "0",
      "cmi.core.score.max": "100",
      "cmi.core.score.raw": best.toString(),
      "cmi.core.lesson_status": best === 100 ? "completed" : "incomplete",
      "cmi.core.exit": "suspend",
      ...(work && !isFull && { "cmi.suspend_data": work }),
    };
    const answers = [...Object.entries(values).map(([name, value]) => platform.LMSSetValue(name, value)), platform.LMSCommit("")];
    say(answers.every(isDone) ? (isFull ? "full" : undefined) : "refused");
  };
  const reportSoon = (): void => {
    clearTimeout(timer);
    timer = window.setTimeout(report, PAUSE_MS);
  };
  sheet.addEventListener("score", ({ detail: { score, total } }) => {
    best = Math.max(best, total > 0 ? Math.round((10_000 * score) / total) / 100 : 0);
    reportSoon();
  });
  sheet.addEventListener("work", ({ detail }) => {
    work = detail;
    reportSoon();
  });
  addEventListener("pagehide", () => {
    report();
    platform.LMSFinish("");
  });
}
