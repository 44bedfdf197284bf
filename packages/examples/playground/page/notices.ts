/** Shows a message until it is dismissed. It replaces the last one on its topic; null only clears. */
export function notify(message: string | null, topic = 'error'): void {
  document.getElementById(`notice-${topic}`)?.remove();
  if (message === null) return;
  const notice = Object.assign(document.createElement('p'), { id: `notice-${topic}` });
  const dismiss = Object.assign(document.createElement('button'), { textContent: 'Dismiss' });
  dismiss.onclick = () => notice.remove();
  notice.append(message, dismiss);
  document.getElementById('notices')!.append(notice);
}

/** Runs something that the visitor asked for, and tells them if it fails. */
export async function attempt(action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    notify((error as Error).message);
  }
}
