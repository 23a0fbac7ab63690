import type { Git } from '../git'

export interface GraphCommit {
  oid: string
  parents: string[]
  subject: string
}

export const MAX_COMMITS = 1000

/** Children come before their parents. */
export async function listCommits(git: Git, revisions: string[], options: string[] = []): Promise<GraphCommit[]> {
  const args = ['rev-list', '--parents', '--encoding=UTF-8', '--format=%s', `-n${MAX_COMMITS}`, '--date-order']
  const output = await git.output([...args, ...options, '--ignore-missing', '--stdin'], {
    input: `${revisions.join('\n')}\n`,
  })
  return [...output.toString().matchAll(/^commit (.*)\n(?!commit [0-9a-f]{40})(.*)$|^commit (.*)$/gm)].map((found) => {
    const [oid, ...parents] = (found[1] ?? found[3]!).trim().split(' ')
    return { oid: oid!, parents, subject: found[2] ?? '' }
  })
}

/** The commits from the tips down to their merge base, and the first parent of that base. */
export async function listCommitsAround(git: Git, tips: string[]): Promise<GraphCommit[]> {
  const base = await git.line(['merge-base', '--octopus', ...tips])
  const [above, below, own] = await Promise.all([
    listCommits(git, base ? [...tips, `^${base}`] : tips),
    base ? listCommits(git, [base], ['--first-parent', '-n2']) : [],
    listCommits(git, tips, ['--no-walk']),
  ])
  const known = new Set([...above, ...below].map(({ oid }) => oid))
  return [...above, ...own.filter(({ oid }) => !known.has(oid)), ...below]
}
