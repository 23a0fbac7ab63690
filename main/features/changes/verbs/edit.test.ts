import { execFileSync } from 'node:child_process'
import { chmodSync, readFileSync, statSync } from 'node:fs'
import { expect } from 'vitest'
import { editAction } from '../../../../shared/features/conflicts/edit-action'
import { toBytes } from '../../../../shared/util/bytes'
import { Repository } from '../../../session/repository'
import { on } from '../../../testing/backends'
import { inEncoding } from '../../../testing/diffs'
import { test } from '../../../testing/fixtures'

async function startEdit(repo, name = 'f', encoding = null) {
  const repository = await Repository.openHere(repo.root)
  const file = await repository.engine.editableFile(toBytes(name), encoding)
  const replacing = (from, to) => editAction(toBytes(name), { ...file, text: file.text.replace(from, to) })
  return { repository, file, replacing }
}

const filler = (end: string) => `filler${end}`.repeat(500)

// prettier-ignore
test.for([
  { name: 'LF and no final newline', text: `${filler('\n')}é teh`, isPatch: true, mode: 0o755 },
  { name: 'CRLF and a mark', text: `\ufeffteh\r\n${filler('\r\n')}`, isPatch: true },
  { name: 'mixed line ends', text: `a\r\nteh\n${filler('\r\n')}`, isPatch: true },
  { name: 'CRLF that Git converts', text: `teh\r\n${filler('\r\n')}`, rule: 'text eol=crlf', isPatch: true },
  { name: 'CRLF that Git would turn to LF', text: `teh\r\n${filler('\r\n')}`, rule: 'text=auto', isPatch: true },
  { name: 'LF that Git would turn to CRLF', text: 'a\nteh\n', rule: 'text eol=crlf' },
  { name: 'private permissions', text: 'teh\n', mode: 0o600 },
  { name: 'Shift_JIS', text: '表示 teh\nソ\n', iconv: 'SHIFT-JIS', rule: 'encoding=sjis', word: '東京', isPatch: true },
  { name: 'no known encoding', text: '“café” teh\n', iconv: 'CP1252', word: '5 €', isPatch: true },
  { name: 'UTF-16', text: '\ufeffa\r\nteh\r\n', iconv: 'UTF-16BE', word: '😀' },
  { name: 'UTF-32', text: '\ufeffteh\n', iconv: 'UTF-32LE', word: '😀' },
])('an edit of a file with $name changes only the word, as does its command', async (sample, { repo }) => {
  const { text, iconv = 'UTF-8', rule = '', word = 'the', mode = 0o644, isPatch = false } = sample
  const [before, after] = [text, text.replace('teh', word)].map((each) => [inEncoding(iconv, each), mode])
  repo.commit({ '.gitattributes': `f ${rule}\n`, f: before[0] })
  chmodSync(repo.path('f'), mode)
  const now = () => [readFileSync(repo.path('f')), statSync(repo.path('f')).mode & 0o777]
  const { repository, replacing } = await startEdit(repo)
  const action = replacing('teh', word)
  const shown = await repository.engine.planText(action, 'posix')
  expect(shown.includes('git apply')).toBe(isPatch)
  expect(shown.length).toBeLessThan(500)

  expect(await repository.run(action)).toMatchObject({ entry: { outcome: 'done', surprises: [] } })
  expect(now()).toEqual(after)
  await repository.step('undo')
  expect(now()).toEqual(before)
  execFileSync('bash', { cwd: repo.root, input: shown })
  expect(now()).toEqual(after)
})

test('an edit is refused if the file has changed, or its encoding lacks a character', async ({ repo }) => {
  repo.commit({ f: inEncoding('CP1251', 'a\nОмск\n') })
  const { repository, file, replacing } = await startEdit(repo, 'f', 'Windows-1251')
  expect(file.text).toBe('a\nОмск\n')
  expect((await repository.run(replacing('Омск', '東'))).refusal.message).toBe(
    'Line 2 has the character 東, which Windows-1251 cannot hold.',
  )
  repo.write({ f: 'newer\n' })
  expect((await repository.run(replacing('a', 'b'))).refusal.message).toContain('has changed on disk')
  expect(repo.read('f')).toBe('newer\n')
})

test('what cannot be saved as it was is not offered for editing', async ({ repo }) => {
  repo.write({ binary: 'a\0b', link: { link: 'binary' }, cut: 'a\udc95\n', large: 'a'.repeat(9 * 2 ** 20) })
  const reasons = {
    binary: 'is binary',
    link: 'not a plain file',
    cut: 'would change',
    large: 'larger',
    gone: 'not on',
  }
  for (const [name, reason] of Object.entries(reasons))
    await expect(startEdit(repo, name, 'Shift_JIS')).rejects.toThrow(reason)
})

test('the built-in backend saves an edit', async ({ repo }) => {
  repo.commit({ f: 'teh\n' })
  await on('embedded', async () => {
    const { repository, replacing } = await startEdit(repo)
    await repository.run(replacing('teh', 'the'))
  })
  expect(repo.read('f')).toBe('the\n')
})
