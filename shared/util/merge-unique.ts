type Merged<Parts> = Parts extends [infer First, ...infer Rest] ? First & Merged<Rest> : unknown

/** Like spreading the objects into one, but a key that two of them have is an error and not overwritten. */
export function mergeUnique<Parts extends object[]>(...parts: Parts): Merged<Parts> {
  const keys = parts.flatMap((part) => Object.keys(part))
  const repeated = keys.find((key, at) => keys.indexOf(key) !== at)
  if (repeated !== undefined) throw new Error(`'${repeated}' is defined twice.`)
  return Object.assign({}, ...parts) as Merged<Parts>
}
