export interface CommitRef {
  oid: string
  parents: string[]
  subject: string
}

/** Long enough to name one commit in the largest repositories, and short enough to read in a command. */
export const revisionOf = (oid: string): string => oid.slice(0, 12)
