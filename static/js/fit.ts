// How tall an embed has to be for its panes to be whole.

/** In em. Past this, a long program or table scrolls in its pane. */
const TALLEST = 64;
/** The list of steps is a window on the run, so it is never whole. */
const SCROLLERS = ".cm-scroller, .problems, .inputs, .underside, .pane:not(.view-steps) .body";
/** That of a course page's text, where a frame's height is measured. */
const USUAL_WIDTH = 760;
/** A frame cannot grow with the run, so a short run is measured at its end too. */
const SHORT_RUN = 200;
/** An embed grows over a few frames, so it is measured once it holds still. */
const [STILL_FRAMES, MOST_FRAMES] = [4, 120];

const hidden = (scroller: Element): number => scroller.scrollHeight - scroller.clientHeight;

/** In pixels, for the stepper that is drawn in `mount`. */
export function neededHeight(mount: HTMLElement): number {
  const stepper = mount.querySelector(".petitpas");
  if (!stepper) return 0;
  const lacking = (column: Element): number => [...column.querySelectorAll(`.pane, ${SCROLLERS}`)].reduce((sum, scroller) => sum + hidden(scroller), 0);
  const most = Math.max(0, ...[...stepper.querySelectorAll(".column")].map(lacking));
  // In a narrow column the panes follow one another, and it is the whole stepper that would scroll.
  return Math.max(stepper.scrollHeight, Math.min(stepper.clientHeight + most, TALLEST * parseFloat(getComputedStyle(stepper).fontSize)));
}

const nextFrame = async (): Promise<unknown> => new Promise((resolve) => requestAnimationFrame(resolve));

/** Draws the embed of a link out of sight, and gives its height. */
export async function measureEmbed(link: string, lang: string): Promise<number> {
  const element = Object.assign(document.createElement("petit-pas"), { lang, inert: true });
  element.setAttribute("link", link);
  element.style.cssText = `position: fixed; top: 0; width: ${USUAL_WIDTH.toString()}px; margin: 0; visibility: hidden`;
  document.body.append(element);
  try {
    const { lastStep } = await element.ready;
    for (const step of lastStep !== null && lastStep <= SHORT_RUN ? [Math.floor(lastStep / 2), lastStep] : []) await element.seek(step);
    for (let [frames, still] = [0, 0]; still < STILL_FRAMES && frames < MOST_FRAMES; frames++) {
      const height = element.offsetHeight;
      await nextFrame();
      still = element.offsetHeight === height && !element.shadowRoot?.querySelector(".is-busy") ? still + 1 : 0;
    }
    // The frame has one more button, and a sentence may wrap.
    return element.offsetHeight + 40;
  } finally {
    element.remove();
  }
}
