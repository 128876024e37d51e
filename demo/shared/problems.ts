/** What to tell a person about an error. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Runs `work`, and shows in `alert` why it failed, if it does. An abort is no failure. */
export async function reporting(alert: HTMLElement, work: () => Promise<unknown>): Promise<void> {
  alert.textContent = '';
  try {
    await work();
  } catch (error) {
    if ((error as Error | undefined)?.name !== 'AbortError') alert.textContent = messageOf(error);
  }
}
