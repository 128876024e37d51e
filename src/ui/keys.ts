/** Whether a key belongs to an input method. Safari ends a composition before the key that ended it, which has 229. */
export function isComposingKey(event: KeyboardEvent): boolean {
  return event.isComposing || event.keyCode === 229;
}

/**
 * Whether the text is still a reading that an input method will convert, as pinyin and kana are. Hangul, and the words
 * of Android's keyboards, are composed too, but are what they seem, and may never be confirmed.
 */
export function isUnconverted(event: InputEvent): boolean {
  return event.isComposing && !/[가-힣]$/.test(`${event.data}`) && !/Android/.test(navigator.userAgent);
}

/** Whether a key press is Ctrl-K or Cmd-K, or a `/` that is not being typed into something. */
export function isShortcut(event: KeyboardEvent): boolean {
  const hasCommand = event.ctrlKey || event.metaKey;
  // `keyCode` is that of K on layouts that have no K, too.
  if (hasCommand) return (event.key === 'k' || event.keyCode === 75) && !event.shiftKey && !event.altKey;
  const target = event.composedPath()[0] as HTMLElement;
  return event.key === '/' && !target.isContentEditable && !/^(input|textarea|select)$/.test(target.localName);
}

/** The shortcut as this platform writes it. */
export function shortcutLabel(): string {
  return /Mac|iP/.test(navigator.platform) ? '⌘K' : 'Ctrl K';
}
