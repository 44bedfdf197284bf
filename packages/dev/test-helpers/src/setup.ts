// Runs before each test file. @jupyter/ydoc reads its cells before it adds them to a document, and
// Yjs warns each time. Only those warnings are dropped: the same one from our code fails the test.
const warn = console.warn.bind(console);

console.warn = (...parts: unknown[]): void => {
  const isInvalidAccess = parts.some((part) => String(part).includes('Invalid access'));
  if (!isInvalidAccess) return warn(...parts);
  const error = new Error(`Yjs warned: ${parts.join(' ')}`);
  if (!error.stack?.includes('@jupyter/ydoc')) throw error;
};
