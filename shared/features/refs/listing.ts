export interface Ref {
  kind: 'branch' | 'remote' | 'tag'
  /** Such as `refs/remotes/origin/main`. */
  fullName: string
  /** Such as `origin/main`. */
  name: string
  /** The name to use in commands: the full name if Git could mistake the short one for another ref or an option. */
  revision: string
  /** The object that the ref points at. An annotated tag is peeled. */
  oid: string
  time: number
  upstream?: { name: string; fullName: string; ahead: number; behind: number; isGone: boolean }
  /** For a remote-tracking branch. */
  remote?: string
}

export interface Stash {
  /** Such as `stash@{0}`. Valid only until the next stash is made or dropped. */
  name: string
  oid: string
  message: string
  time: number
  /** The commit that holds its untracked files. */
  untracked: string | null
}

export interface Worktree {
  path: string
  /** Null before the first commit. */
  oid: string | null
  branch: string | null
  isMain: boolean
  isCurrent: boolean
  isLocked: boolean
  isMissing: boolean
}

export interface Submodule {
  path: string
  /** `unregistered` needs `git submodule init`, and `empty` needs `git submodule update`. */
  state: 'unregistered' | 'empty' | 'moved' | 'edited' | 'current'
}

/** All that the sidebar lists. */
export interface RefListing {
  /** Changes whenever anything else here does. */
  digest: string
  branches: Ref[]
  remotes: string[]
  remoteBranches: Ref[]
  /** The highest version first, unless tag.sort is set. */
  tags: Ref[]
  stashes: Stash[]
  worktrees: Worktree[]
  submodules: Submodule[]
}

export const NO_REFS: RefListing = {
  digest: '',
  branches: [],
  remotes: [],
  remoteBranches: [],
  tags: [],
  stashes: [],
  worktrees: [],
  submodules: [],
}

/** `main` for `origin/main`. */
export const nameOnRemote = ({ name, remote }: Ref): string => (remote ? name.slice(remote.length + 1) : name)

/** The other worktree in which a branch is checked out. */
export const holderOf = ({ worktrees }: Pick<RefListing, 'worktrees'>, { kind, name }: Ref): Worktree | undefined =>
  kind === 'branch' ? worktrees.find(({ branch, isCurrent }) => branch === name && !isCurrent) : undefined

export const allRefs = ({
  branches,
  remoteBranches,
  tags,
}: Pick<RefListing, 'branches' | 'remoteBranches' | 'tags'>): Ref[] => [...branches, ...remoteBranches, ...tags]
