export const MODE = { file: '100644', executable: '100755', symlink: '120000', submodule: '160000' } as const

/** What a tree or the index holds for a path. */
export interface Entry {
  mode: string
  oid: string
}

export interface IndexEntry extends Entry {
  /** 0, or 1 to 3 for base, ours and theirs in a conflict. */
  stage: number
  skipWorktree: boolean
  assumeUnchanged: boolean
  intentToAdd: boolean
}

export const sameEntry = (a: Entry | null | undefined, b: Entry | null | undefined): boolean =>
  a?.oid === b?.oid && a?.mode === b?.mode

export const isSubmodule = (entry: Pick<Entry, 'mode'> | null | undefined): boolean => entry?.mode === MODE.submodule

/** The blobs that index entries need. A submodule's commit is in another repository, and an intent to add has none. */
export const blobsIn = (entries: readonly IndexEntry[]): string[] =>
  entries.filter((entry) => !isSubmodule(entry) && !entry.intentToAdd).map(({ oid }) => oid)

export const isEmptyBlob = (oid: string): boolean =>
  oid === 'e69de29bb2d1d6434b8b29ae775ad8c2e48c5391' ||
  oid === '473a0f4c3be8a93681a267e3b1e9a7dcda1185436fe141f7749120a303721813'

export const shortOid = (oid: string): string => oid.slice(0, 7)

/** For SHA-1 and SHA-256. Git knows them even where they are not stored, but only by their whole ids. */
export const EMPTY_TREES = [
  '4b825dc642cb6eb9a060e54bf8d69288fbee4904',
  '6ef19b41225c5369f1c104d45d8d85efa9b057b53b14b4b9b939dd74decc5321',
]

/** Long enough to name one commit in the largest repositories, and short enough to read in a command. */
export const revisionOf = (oid: string): string => (EMPTY_TREES.includes(oid) ? oid : oid.slice(0, 12))
