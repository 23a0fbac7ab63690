/** For a key that comes from the user, and so may be a name such as "constructor". */
export const lookUp = <T>(table: Record<string, T>, key: string): T | undefined =>
  Object.hasOwn(table, key) ? table[key] : undefined
