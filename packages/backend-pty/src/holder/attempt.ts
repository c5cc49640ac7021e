/** Does a chore whose failure, as on a full disk, must not end the run. */
export function attempt(chore: () => void): void {
  try {
    chore();
  } catch {
    // There is nobody to tell.
  }
}
