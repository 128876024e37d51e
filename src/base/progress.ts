/** How far a task has got, in the unit that the task names. */
export interface Progress {
  done: number;
  /** Absent where it is not known, as when adding from a stream. */
  total?: number;
}
