import { expect } from 'vitest'
import { toBytes } from '../../../../shared/util/bytes'
import { test } from '../../../testing/fixtures'
import { withMail } from '../../../testing/inbox'
import { mailed } from '../../../testing/mail'
import { CodeOwners } from './code-owners'

test('a pattern owns the paths that GitHub documents for it', () => {
  const cases: Record<string, [owned: string[], others: string[]]> = {
    '*': [['a', '.hidden', 'a/b/c'], []],
    '*.js': [
      ['a.js', 'x/y/a.js'],
      ['a.jsx', 'a.JS'],
    ],
    '/build/logs/': [
      ['build/logs/a', 'build/logs/x/a'],
      ['x/build/logs/a', 'build/logs'],
    ],
    'docs/*': [['docs/a.md'], ['docs/deep/a.md', 'x/docs/a.md']],
    '/*': [['a'], ['x/a']],
    'apps/': [
      ['apps/a', 'x/apps/y/a'],
      ['apps', 'myapps/a'],
    ],
    '**/logs': [['logs/a', 'x/y/logs/z/a', 'logs'], ['xlogs/a']],
    'src/**/t?st.c': [['src/test.c', 'src/a/b/tést.c'], ['test.c']],
    '/lib/**': [['lib/a/b'], ['lib']],
    'two\\ words/': [['two words/a'], ['two/a']],
    ':a': [[':a'], ['a']],
  }
  for (const [pattern, [owned, others]] of Object.entries(cases)) {
    const owners = new CodeOwners(`${pattern} @me`)
    expect(
      [...owned, ...others].filter((path) => owners.of(toBytes(path))[0] === '@me'),
      pattern,
    ).toEqual(owned)
  }
})

test('the last rule that matches counts, even with no owner, and a line that GitHub skips is reported', () => {
  const lines = [
    '# Who',
    '*\t@All',
    '/apps/ @org/apps ann@example.com # why',
    '/apps/free',
    '*.md @all',
    '!*.c @no',
    '*.[ch] @no',
    '\\#a @no',
    '*.c nobody',
  ]
  const owners = new CodeOwners(lines.join('\r\n'))
  expect(['a.c', 'apps/a.c', 'apps/free/a', 'apps/free/a.md'].map((path) => owners.of(toBytes(path)).join())).toEqual([
    '@All',
    '@org/apps,ann@example.com',
    'No owner',
    '@All',
  ])
  expect(owners.skipped.map((fault) => fault.split(':')[0])).toEqual(['line 6', 'line 7', 'line 8', 'line 9'])
})

test('each owner is an area of the inbox, from the first CODEOWNERS that there is', async ({ repo }) => {
  repo.commit({ CODEOWNERS: '* @wrong\n', '.github/CODEOWNERS': '\ufeff/src/ @core\n*.md @docs\n' })
  repo.git('sparse-checkout', 'set', 'src')
  const adding = (id: string, ...paths: string[]) =>
    mailed(
      { id, subject: `[PATCH] ${id}` },
      paths.map((path) => `--- /dev/null\n+++ b/${path}\n@@ -0,0 +1 @@\n+x\n`).join(''),
    )
  const { engine, series } = await withMail(
    repo,
    adding('both', 'src/a*.c', 'src/a.md'),
    adding('docs', 'b.md', 'other'),
  )
  const matching = async (elements: string[], owner: string) =>
    (await engine.inbox(elements, [], owner)).series.map(({ matching }) => matching)
  expect((await engine.inbox([], [])).owners).toEqual([
    { name: '@docs', count: 2 },
    { name: '@core', count: 1 },
    { name: 'No owner', count: 1 },
  ])
  expect([await matching([], '@core'), await matching([], '@docs'), await matching(['src'], '@docs')]).toEqual([
    [1, 0],
    [1, 1],
    [1, 0],
  ])
  for (const [at, expected] of [
    [true, false],
    [false, false],
  ].entries()) {
    const { key } = series[at].patches[0]
    const { files } = await engine.mailDetail(key, await engine.ownedElements(key, [], '@core'))
    expect(files.map(({ matches }) => matches)).toEqual(expected)
  }
})
