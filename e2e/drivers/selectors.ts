/** A row is named by all that it shows. Its path or its name alone is in a data attribute. */
export const having = (key: 'path' | 'name', value: string) => `[data-${key}=${JSON.stringify(value)}]`
