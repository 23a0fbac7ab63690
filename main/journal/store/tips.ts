import type { Git } from '../../git/git'
import { readRefValues } from '../../git/refs/all-refs'
import { readHead } from '../../git/refs/ref-values'

/** The objects that refs point to, by the refs' full names. HEAD is among them while it is detached. */
export type Tips = ReadonlyMap<string, string>

export const isSymbolic = (value: string): boolean => value.startsWith('refs/')

export const isRemoteTracking = (name: string): boolean => name.startsWith('refs/remotes/')

export function tipsWhere(tips: Tips, isWanted: (name: string) => boolean): string[] {
  const oids = new Set<string>()
  tips.forEach((oid, name) => isWanted(name) && oids.add(oid))
  return [...oids]
}

/** The tips after these refs have got these values. Null deletes a ref. */
export function withValues(tips: Tips, values: Iterable<readonly [name: string, value: string | null]>): Tips {
  const changed = new Map(tips)
  for (const [name, value] of values) {
    if (value === null || isSymbolic(value)) changed.delete(name)
    else changed.set(name, value)
  }
  return changed
}

export async function readTips(git: Git): Promise<Tips> {
  const [refs, head] = await Promise.all([readRefValues(git), readHead(git)])
  return withValues(new Map(), [...refs.entries(), ['HEAD', head]])
}
