import type { TestRepo } from './repo'

/** A commit for each name, which adds a file of that name. */
export function commitEach(repo: TestRepo, ...names: string[]) {
  for (const name of names) repo.commit({ [name]: `${name}\n` }, name)
}

/** Starts each branch on the one before it, with these commits, and stays on the last. */
export function stackUp(repo: TestRepo, branches: Record<string, string[]>) {
  for (const [branch, names] of Object.entries(branches)) {
    repo.git('switch', '-qc', branch)
    commitEach(repo, ...names)
  }
}

/** The subjects of each local branch's first parents, oldest first. */
export function histories(repo: TestRepo): Record<string, string> {
  const names = repo.git('for-each-ref', '--format=%(refname:lstrip=2)', 'refs/heads').split('\n').slice(0, -1)
  const historyOf = (name: string) =>
    repo.git('log', '--first-parent', '--reverse', '--format=%s', `refs/heads/${name}`)
  return Object.fromEntries(names.map((name) => [name, historyOf(name).trim().replaceAll('\n', ' ')]))
}

/** Whether the upper branch has the very commit that the lower one is at, and not a copy of it. */
export const liesOn = (repo: TestRepo, upper: string, lower: string) =>
  repo.tryGit(['merge-base', '--is-ancestor', lower, upper]).status === 0

/** Adds the changes of a range to the current branch as one commit, as a forge's squash merge does. */
export function squashIn(repo: TestRepo, range: string, subject: string) {
  repo.git('cherry-pick', '--no-commit', range)
  repo.git('commit', '-qm', subject)
}
