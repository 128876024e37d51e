/** Gives a language's `equivalents`: a term with any of its characters changed for one that `othersOf` gives. */
export function inOtherScripts(othersOf: (character: string) => readonly string[]): (term: string) => string[] {
  return (term) => {
    const characters = [...term];
    // Such scripts are indexed as characters and pairs of them.
    if (characters.length > 2) return [];
    const [firsts, seconds = ['']] = characters.map((character) => [character, ...othersOf(character)]);
    return firsts.flatMap((first) => seconds.map((second) => first + second)).slice(1);
  };
}
