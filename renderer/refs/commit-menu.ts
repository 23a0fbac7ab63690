import type { MenuChoice } from '../ui/Menu'

export interface CommitRef {
  oid: string
  parents: string[]
  subject: string
}

/** What can be done with the commits that are selected, newest first. */
export function commitChoices(commits: CommitRef[]): MenuChoice[][] {
  void commits
  return []
}
