/** Selects a row by a data attribute, because its accessible name also includes its status and counts. */
export const byData = (key: 'path' | 'name', value: string) => `[data-${key}=${JSON.stringify(value)}]`
