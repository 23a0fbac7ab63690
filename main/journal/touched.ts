import type { Bytes } from '../../shared/util/bytes'

/** What a plan would write in one repository, and so what its snapshot has to hold. */
export interface Touched {
  /** The path of a submodule with a trailing slash, or '' for the top repository. */
  scope: Bytes
  files: Bytes[]
  entries: Bytes[]
  /** `head`: HEAD and its branch. `operation`: the files that mark a merge or the like as in progress. */
  moves: ('head' | 'stash' | 'operation')[]
  /** Full names. */
  refs: string[]
  /** The HEADs of other worktrees, such as `main-worktree/HEAD` or `worktrees/<id>/HEAD`. */
  heads?: string[]
  /** The refs whose reflogs would be created, deleted or rewritten, and not just added to. Full names, or `HEAD`. */
  reflogs: string[]
  /** Other files in the Git folder, such as `BISECT_LOG` or `rr-cache/<id>/preimage`. See `gitFileKeyOf`. */
  gitFiles?: string[]
  /** Sections of the repository's own config, such as `branch.main`. */
  sections: string[]
  /**
   * Absolute paths outside this working tree, or of a repository within it. Each covers everything below it, including
   * files that the run creates.
   */
  externalPaths: string[]
}
