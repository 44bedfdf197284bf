/**
 * Folds calls into one that runs once the current update is over. By then, edits made during a
 * cell's move have been replayed, and the visitor has had no chance to type.
 */
export function batched(run: () => void): () => void {
  let isDue = false;
  return () => {
    if (isDue) return;
    isDue = true;
    queueMicrotask(() => {
      isDue = false;
      run();
    });
  };
}

/** Folds calls into one that runs after they have paused, for work too slow for each keystroke. */
export function debounced(run: () => void, pause = 250): () => void {
  let timer: number | undefined;
  return () => {
    clearTimeout(timer);
    timer = window.setTimeout(run, pause);
  };
}
