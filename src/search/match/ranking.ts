/** The settings of the text score. One set serves every collection; docs/ranking.md says what each does. */
export const RANKING = {
  /** What an occurrence counts for beside Lucene's. Less than 1 lets repeats and further fields count for longer. */
  occurrence: 0.7,
  /** What an occurrence of another form of a word counts for, beside one of the word as it was typed. */
  otherForm: 0.65,
  stopWord: 0.2,
  /** An accent, a sign or a symbol that a document has as it was typed. */
  detail: 0.3,
  completion: 0.4,
  synonym: 0.8,
  /** The likeliest correction of a word, or the word spaced otherwise; and further corrections, or what `word~` adds. */
  correction: 0.8,
  nearSpelling: 0.4,
  /** A word as a part of a closed compound; and in several pieces, whatever its frequency. */
  compound: 0.4,
  pieces: 0.3,
  /** A compound found whole, on top of its parts: in a query of several words, and where it is the only one. */
  whole: 0.5,
  onlyWhole: 2,
  /** Of fields that split a word differently, the best counts in full and the others for this much. */
  otherWay: 0.3,
  /** What two neighbouring words gain by standing together, beside the commoner one's own score. */
  nearness: 0.4,
  /** The most that nearness adds, as a share of the score without it. More would leave fewer documents to skip. */
  maxNearness: 0.2,
};
