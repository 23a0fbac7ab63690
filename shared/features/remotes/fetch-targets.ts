import type { Refspec } from './refspec'

/** The full name of the local ref that a fetch refspec writes. A short name is a branch. */
export function writtenBy({ destination }: Refspec): string {
  if (!destination || destination.startsWith('refs/')) return destination ?? ''
  return /^(heads|tags|remotes)\//.test(destination) ? `refs/${destination}` : `refs/heads/${destination}`
}

function reaches(refspec: Refspec, ...prefixes: string[]): boolean {
  const [start = '', end] = writtenBy(refspec).split('*')
  return prefixes.some((prefix) => start.startsWith(prefix) || (end !== undefined && prefix.startsWith(start)))
}

export const writesBranch = (refspec: Refspec) => reaches(refspec, 'refs/heads/')

/** Whether the refspec can overwrite or delete tags, notes or the stash, which may exist nowhere else. */
export const overwritesOwn = (refspec: Refspec, prunes: boolean) =>
  (refspec.forced || (prunes && refspec.source.includes('*'))) &&
  reaches(refspec, 'refs/tags/', 'refs/notes/', 'refs/stash')
