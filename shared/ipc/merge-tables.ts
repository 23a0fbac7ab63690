type Merged<Tables> = Tables extends [infer First, ...infer Rest] ? First & Merged<Rest> : unknown

/** Like spreading the tables into one, but it throws if two have the same name, where one would hide the other. */
export function mergeTables<Tables extends object[]>(...tables: Tables): Merged<Tables> {
  const names = tables.flatMap((table) => Object.keys(table))
  const repeated = names.find((name, at) => names.indexOf(name) !== at)
  if (repeated !== undefined) throw new Error(`'${repeated}' is defined twice.`)
  return Object.assign({}, ...tables) as Merged<Tables>
}
