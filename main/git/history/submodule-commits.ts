import type { Git } from '../git'
import { OFFLINE } from '../refs/rev-parse'

/** The newest commits that `tip` has and `other` lacks, and how many there are. Null if either commit is missing. */
export async function readSubmoduleCommits(git: Git, tip: string, other: string, max: number) {
  const range = [`${other}..${tip}`, '--']
  const format = ['--no-show-signature', '--encoding=UTF-8', '--format=%H %ct %s', `--max-count=${max}`]
  const log = await git.attempt(['log', ...format, ...range], OFFLINE)
  if (log.status !== 0) return null
  const commits = Array.from(log.stdout.toString().matchAll(/^(\w+) (\d*) (.*)$/gm), ([, oid, time, subject]) => ({
    oid: oid!,
    time: Number(time),
    subject: subject!,
  }))
  const count = commits.length < max ? commits.length : Number(await git.line(['rev-list', '--count', ...range]))
  return { commits, count: Math.max(count, commits.length) }
}
