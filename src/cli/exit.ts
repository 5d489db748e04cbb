export const enum Exit {
  Success = 0,
  /** The command found something that it could not accept. */
  Findings = 1,
  /** The command could not do all of its work. */
  Failure = 2,
}
