// What is cut or covered in a stepper while there is room for it.

/** Runs in the page, on `.petitpas`. An embed that sizes itself has room for everything up to its greatest height. */
export function faultsOf(stepper, { hasRoomForAll }) {
  const [faults, em] = [[], parseFloat(getComputedStyle(stepper).fontSize)];
  const hidden = (part) => part.scrollHeight - part.clientHeight;
  const contentHeight = (part) => (part.querySelector(":scope > .picture") ? Infinity : [...part.children].reduce((most, child, _, all) => Math.max(most, child.getBoundingClientRect().bottom - all[0].getBoundingClientRect().top), 0));
  if (stepper.scrollWidth > stepper.clientWidth + 1) faults.push("the stepper scrolls sideways");
  if (hasRoomForAll && hidden(stepper) > 2) faults.push(`the stepper lacks ${hidden(stepper)} px`);
  for (const pane of stepper.querySelectorAll(".pane")) {
    const name = /view-(\S+)/.exec(pane.className)[1];
    const parts = [...pane.querySelectorAll(".cm-scroller, .problems, .body, .underside")];
    const rest = [...pane.querySelectorAll(":scope > :not(.editor, .problems, .sheet)")].reduce((sum, part) => sum + part.offsetHeight, 0);
    const room = pane.clientHeight - rest - parts.reduce((sum, part) => sum + Math.min(part.clientHeight, contentHeight(part)), 0);
    const canGrow = hasRoomForAll && stepper.clientHeight < 63 * em;
    for (const part of parts.filter((own) => hidden(own) > 3 && !(name === "steps" && own.matches(".body")))) {
      if (room > 1.5 * em || canGrow) faults.push(`${name}: ${part.className} lacks ${hidden(part)} px, with ${Math.round(room)} px to spare`);
    }
    if (hidden(pane) > 3) faults.push(`${name} is clipped by ${hidden(pane)} px`);
    for (const part of parts.filter((own) => own.scrollWidth > own.clientWidth + 2)) {
      // A tree can be cut into parts, and a sentence can wrap. A table or a drawing has the width that it has.
      if (!part.matches(".body") || part.querySelector(".parts")) faults.push(`${name}: ${part.className} is ${part.scrollWidth - part.clientWidth} px too wide`);
    }
    const view = pane.querySelector(".body");
    if (view && view.clientHeight < Math.min(view.scrollHeight - 3, 2.5 * em)) faults.push(`${name} has only ${view.clientHeight} px`);
  }
  const dock = stepper.querySelector(".dock");
  for (const control of stepper.querySelectorAll(":is(.topbar, .pane > header, .settings, .transport .main) :is(button, select, input)")) {
    const { left, top, width, height } = control.getBoundingClientRect();
    const found = control.checkVisibility() && stepper.getRootNode().elementFromPoint(left + width / 2, top + height / 2);
    // The panes scroll under the dock of a phone.
    if (found && !control.contains(found) && !(dock.contains(found) && getComputedStyle(dock).position === "sticky")) faults.push(`${control.textContent} is covered by ${found.className}`);
  }
  return faults;
}
