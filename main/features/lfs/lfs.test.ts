import { execFileSync } from 'node:child_process'
import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, vi } from 'vitest'
import { attributePatterns, quotePattern } from '../../../shared/pathspec/attribute-patterns'
import { AT_TOP, parseElement } from '../../../shared/pathspec/parse'
import { toText } from '../../../shared/util/bytes'
import { planOf, runBothWays, test } from '../../testing/fixtures'

const track = (elements: string[], options = {}) => ({
  verb: 'track-with-lfs',
  options,
  selection: { kind: 'pattern', elements },
})

test('the attribute patterns match the same files as the pathspec, by Git’s account of both', ({ repo }) => {
  // prettier-ignore
  const files = [
    'a.psd', 'A.PSD', 'art/a.psd', 'art/old/b.psd', 'art/old/b.png', 'artful/c.psd', 'src/art/d.psd', 'x.psd/inside', 'a/b', 'a-b',
    'my art/é.psd', '#1', '!2', 'q"uote', 'br[a]cket', 'src/a.psd',
  ]
  repo.stage(Object.fromEntries(files.map((name) => [name, ''])))
  // prettier-ignore
  const elements = [
    '*.psd', 'a.psd', 'art', 'art/', 'art*', 'art/*', 'art/*.psd', '*/art/*', '*art*psd', 'a?b', 'a[!x]b', 'a[-]b', '?*.png', 'art/*/b.*',
    ':(glob)*.psd', ':(glob)**/*.psd', ':(glob)art/**', ':(glob)a?b', ':(icase)*.psd', ':(icase)ART', 'my art/*', '#1', '!2', 'q"uote',
    ':(literal)br[a]cket', 'br\\[a]*', '**/a.psd', ':/src',
  ]
  for (const text of elements) {
    const patterns = attributePatterns(parseElement(text, AT_TOP), { file: false, folder: false })
    repo.write({
      '.git/info/attributes': patterns.map((pattern) => `${toText(quotePattern(pattern))} marked\n`).join(''),
    })
    const marked = repo.git('ls-files', '-z', ':(attr:marked)')
    expect(marked, text).toBe(repo.git('ls-files', '-z', '--', text))
    expect(marked, text).not.toBe('')
  }
})

test('tracking writes the lines, and converts the files that have no unstaged edits if asked', async ({ repo }) => {
  repo.commit({
    'art/a.psd': 'a\n',
    'art/old/b.psd': 'b\n',
    'art/edited.psd': 'c\n',
    'art/empty.psd': '',
    'top.psd': 'd\n',
  })
  repo.write({ 'art/edited.psd': 'new\n' })
  expect(await planOf(repo, track(['art/*.psd']))).toMatchObject({
    changes: expect.arrayContaining(['.gitattributes - add']),
    rows: 4,
  })
  const converting = track(['art/*.psd'], { convert: true })
  expect((await planOf(repo, converting)).remarks).toEqual({ 'art/edited.psd': 'Has changes that are not staged' })
  await runBothWays(repo, converting)
  expect(repo.read('.gitattributes')).toBe('/art/**/*.psd filter=lfs diff=lfs merge=lfs -text\n')
  expect(repo.git('lfs', 'ls-files', '--name-only')).toBe('art/a.psd\nart/old/b.psd\n')
  expect(repo.read('art/a.psd')).toBe('a\n')

  await runBothWays(repo, track(['top.psd']))
  await runBothWays(repo, track(['top.psd'], { convert: true }))
  expect(repo.git('show', ':top.psd')).toContain('git-lfs')
  expect(repo.git('show', ':.gitattributes')).toContain('\n/top.psd filter=lfs')
})

test('what cannot be said exactly in .gitattributes is refused, with the reason', async ({ repo }) => {
  repo.commit({ 'a[1].bin': '1', 'kept/.gitattributes': '*.bin !filter\n', 'kept/b.bin': '2' })
  repo.hook('pre-push', 'true')
  for (const [elements, reason] of [
    [['*.psd', ':!old'], /cannot leave files out/],
    [[':(attr:binary)*.psd'], /other attributes/],
    [['a*b*c*d*e*f'], /over 16 lines/],
    [['a[1].bin'], /disagree on a\[1\].bin/],
    [['.'], /Git cannot read from LFS/],
    [['*.bin'], /kept\/.gitattributes decides the filter of kept\/b.bin/],
  ] as [string[], RegExp][]) {
    expect((await planOf(repo, track(elements))).refusal.message).toMatch(reason)
  }
  expect((await planOf(repo, track(['*.psd']))).advice.at(-1).message).toContain('pre-push hook')
})

test('without git-lfs, the refusal says so', async ({ repo, scratch, onTestFinished }) => {
  symlinkSync(execFileSync('sh', ['-c', 'command -v git'], { encoding: 'utf8' }).trim(), join(scratch, 'git'))
  vi.stubEnv('PATH', scratch)
  onTestFinished(() => void vi.unstubAllEnvs())
  expect((await planOf(repo, track(['*.psd']))).refusal.message).toContain('Git LFS is not installed')
})
