import type { Refspec } from './refspec'

/** The full name that a refspec writes here. A bare name is a branch. */
export function writtenBy({ destination }: Refspec): string {
  if (!destination || destination.startsWith('refs/')) return destination ?? ''
  return /^(heads|tags|remotes)\//.test(destination) ? `refs/${destination}` : `refs/heads/${destination}`
}

function reaches(refspec: Refspec, ...prefixes: string[]): boolean {
  const [start = '', end] = writtenBy(refspec).split('*')
  return prefixes.some((prefix) => start.startsWith(prefix) || (end !== undefined && prefix.startsWith(start)))
}

export const writesBranch = (refspec: Refspec) => reaches(refspec, 'refs/heads/')

/** Tags, notes and the stash can hold what exists nowhere else. */
export const overwritesOwn = (refspec: Refspec, prunes: boolean) =>
  (refspec.forced || (prunes && refspec.source.includes('*'))) &&
  reaches(refspec, 'refs/tags/', 'refs/notes/', 'refs/stash')
