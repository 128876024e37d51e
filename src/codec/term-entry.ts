/** What a dictionary knows of one term in one slot. */
export class TermEntry {
  /** An index into the dictionary's `slots`. */
  slot = 0;
  /** How many documents have the term, deleted ones included. */
  documents = 1;
  /** Whether the term occurs just once. It then has no postings record: `doc` and `position` say where. */
  inline = false;
  doc = 0;
  position = 0;
  /** Whether any occurrence covers more than one position. */
  hasSpans = false;
  page = 0;
  offset = 0;
  positionsPage = 0;
  positionsOffset = 0;
}
