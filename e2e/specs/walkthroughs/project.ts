import { createOrigin, follow } from '../../../main/testing/remotes/git-server'
import { commitAs } from '../../../main/testing/mail'
import type { TestRepo } from '../../../main/testing/repo'
import type { App } from '../../drivers/app'

/** Steps through part of the app, and calls `check` each time something new is on screen. */
export type Walkthrough = (
  fixtures: { app: App; repo: TestRepo; scratch: string },
  check: (place: string) => Promise<void>,
) => Promise<void>

/** Code with every kind of highlighted token. Each kind is on a line that changes with `version`. */
export const source = (version: number) => `import { read } from './files'

// Splits the text into at most ${version}0 words.
export function parse${version}(text: string): string[] {
  ${version % 2 ? 'const' : 'let'} words = read(text, 'mode ${version}').split(/\\s+/)
  return words.slice(0, ${version}0)
}

export const isBlank = (text: string) => text.trim() === ''
`

/** A clone with branches, a merge, a tag and a stash, which has diverged from its remote. */
export function buildProject(repo: TestRepo, scratch: string) {
  const hub = createOrigin(scratch)
  follow(repo, hub.origin)
  const files = { 'src/parse.ts': source(1), 'src/ui/list.ts': source(1), 'README.md': '# Words\n', 'old.txt': 'old\n' }
  commitAs(repo, 'Add the parser', files)
  repo.git('tag', 'v1.0')
  repo.branchOff('feature/search', { 'src/search.ts': source(2) }, { 'docs/search.md': 'Search.\n' })
  repo.branchOff('topic', { 'src/parse.ts': source(3), 'old.txt': null })
  commitAs(repo, 'Take twenty words', { 'src/parse.ts': source(2), 'old.txt': 'older\n' })
  repo.git('merge', '-q', '-m', 'Merge the search', 'feature/search')
  commitAs(repo, 'Take forty words', { 'src/parse.ts': source(4) })
  repo.write({ 'README.md': '# Half an idea\n' })
  repo.git('stash', '-q')
  hub.publish({ 'theirs.txt': 'theirs\n' }, 'Work of a colleague')
  repo.git('fetch', '-q')
  return hub
}

export function editProject(repo: TestRepo) {
  repo.stage({ 'docs/format.md': 'The format.\n', 'docs/search.md': null, 'docs/finding.md': 'Search.\n' })
  repo.write({
    'src/parse.ts': source(5),
    'src/ui/list.ts': source(2),
    'src/ui/components/navigation/BreadcrumbTrail.test.ts': source(1),
    'old.txt': null,
    'data.bin': '\0\x01',
  })
}
