declare module 'opencc-js/dict/*' {
  /** Pairs such as `電 电`, with `|` between them. */
  const table: string;
  export default table;
}
