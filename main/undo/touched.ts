import type { Bytes } from '../../shared/bytes'

/** What a plan would write in one repository, and so what its snapshot has to hold. */
export interface Touched {
  /** The path of a submodule with its slash, or nothing for the top repository. */
  scope: Bytes
  files: Bytes[]
  entries: Bytes[]
  /** `head`: HEAD and its branch. `operation`: the files that mark a merge or the like as in progress. */
  moves: ('head' | 'stash' | 'operation')[]
}
