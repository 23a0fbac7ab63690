import type { TestRepo } from './repo'

/** Lines `row 1` to `row <count>`, with some replaced. */
export const rows = (changes = {}, count = 40) =>
  Array.from({ length: count }, (_, at) => `${changes[at + 1] ?? `row ${at + 1}`}\n`).join('')

/** Makes `topic` anew on top of main, with a commit for each subject. */
export function writeTopic(repo: TestRepo, commits: Record<string, Parameters<TestRepo['write']>[0]>, name = 'topic') {
  repo.git('switch', '-qC', name, 'main')
  for (const [subject, files] of Object.entries(commits)) repo.commit(files, subject)
  repo.git('switch', '-q', 'main')
}
