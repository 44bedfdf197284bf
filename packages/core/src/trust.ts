const trusted = new WeakSet<object>();

/** Marks a document type of ours, whose merges a host need not try out first. A copy of it is not marked. */
export function trustMerge<Type extends object>(type: Type): Type {
  trusted.add(type);
  return type;
}

export const hasTrustedMerge = (type: object): boolean => trusted.has(type);
