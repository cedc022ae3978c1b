/** Brings all that moves by itself to a fixed state, and tells whether anything was moving. */
export function pinMotion(roots: (Document | ShadowRoot)[]): boolean {
  let wasMoving = false;
  for (const root of roots) {
    for (const animation of root.getAnimations()) {
      const followsScrolling = !(animation.timeline instanceof DocumentTimeline);
      if (animation.playState !== "running" || followsScrolling) continue;
      wasMoving = true;
      const isEndless = animation.effect?.getComputedTiming().endTime === Infinity;
      if (isEndless || animation.playbackRate === 0) {
        animation.pause();
        animation.currentTime = 0;
      } else {
        animation.finish();
      }
    }
    // Old polyfills give a list with no methods.
    Array.from(root.querySelectorAll("svg")).forEach((svg) => {
      if (
        svg.animationsPaused() ||
        !svg.querySelector("animate, animateTransform, animateMotion, set")
      )
        return;
      svg.pauseAnimations();
      svg.setCurrentTime(0);
    });
    // The text cursor blinks.
    const focused = root.activeElement;
    if (
      focused?.matches(":read-write") &&
      getComputedStyle(focused).caretColor !== "rgba(0, 0, 0, 0)"
    )
      focused.animate({ caretColor: ["transparent", "transparent"] }, { fill: "both" });
  }
  return wasMoving;
}
