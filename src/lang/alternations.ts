/** Sounds that change at the end of a stem as a word is inflected, and the one form that is kept of each. */
export type Alternations = readonly (readonly [sound: RegExp, kept: string])[];

/** Applies each in turn. */
export function levelled(stem: string, alternations: Alternations): string {
  return alternations.reduce((base, [sound, kept]) => base.replace(sound, kept), stem);
}

/** Gives a language's `readings`: what each alternation that fits a word makes of it. */
export function readingsBy(alternations: Alternations): (word: string) => string[] {
  return (word) => alternations.filter(([sound]) => sound.test(word)).map(([sound, kept]) => word.replace(sound, kept));
}
