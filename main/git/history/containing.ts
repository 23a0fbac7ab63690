import type { Git } from '../git'
import { openStream } from './streams'

const LISTING = ['--no-column', '--no-color', '--format=%(refname)']
/** Nobody waits for this as they do for the commit's diff. */
const IN_BACKGROUND = { lowPriority: true }

/** The full name of each local or remote branch that has the commit, a line each. */
export const openBranchesWith = (git: Git, oid: string): Promise<number> =>
  openStream(git, ['branch', '--all', ...LISTING, '--sort=refname', '--contains', oid], IN_BACKGROUND)

/** The same for tags, oldest first. `git tag` shares one walk among all tags, where for-each-ref walks for each. */
export const openTagsWith = (git: Git, oid: string): Promise<number> =>
  openStream(git, ['tag', ...LISTING, '--sort=version:refname', '--sort=creatordate', '--contains', oid], IN_BACKGROUND)
