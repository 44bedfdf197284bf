export function textOf(fact: Uint8Array | undefined): string | undefined {
  return fact && new TextDecoder().decode(fact);
}
