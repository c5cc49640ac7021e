/** Regular expressions that read an agent's activity off the end of its screen. */
export interface ScreenRules {
  /** A question about trusting the folder. `send` refuses text while it shows. */
  trust?: string[];
  /** Any other question to the user. */
  waiting?: string[];
  /** A turn in progress. */
  working?: string[];
  /** A turn that is over. It counts once the screen is still and no other rule matches. */
  idle?: string[];
}
