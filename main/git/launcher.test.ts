import { existsSync, mkdirSync } from 'node:fs'
import { describe, expect } from 'vitest'
import { test } from '../testing/fixtures'
import { Git } from './git'
import { launch } from './launcher'

const env = { PATH: process.env.PATH }
const textOf = async (folder, words, environment = env) => (await launch(folder, words, environment))?.toString()
const parentIn = (folder) => textOf(folder, ['sh', '-c', 'echo $PPID'])

describe.runIf(process.platform === 'linux')('the launcher', () => {
  test('passes every word and the folder as text', async ({ scratch }) => {
    const folder = `${scratch}/ $(touch made) *`
    mkdirSync(folder)
    const words = [
      '$(touch made)',
      '`touch made`',
      '; touch made',
      '*',
      ' a\tb ',
      "'",
      '"',
      '\\',
      '\r',
      'é\u0081',
      '-n',
    ]
    expect(await textOf(folder, ['printf', '%s\\0', ...words])).toBe(words.map((word) => `${word}\0`).join(''))
    expect(await textOf(folder, ['pwd'])).toBe(`${folder}\n`)
    expect(existsSync(`${folder}/made`)).toBe(false)
  })

  test('gives output of any length, and keeps the next request from a command that reads', async ({ scratch }) => {
    expect(await textOf(scratch, ['cat'])).toBe('')
    expect(await launch(scratch, ['head', '-c', '3000000', '/dev/zero'], env)).toHaveLength(3_000_000)
  })

  test('has the environment of each request, and nothing of the last', async ({ scratch }) => {
    expect(await textOf(scratch, ['ONCE=a b', 'printenv', 'ONCE'])).toBe('a b\n')
    expect(await textOf(scratch, ['printenv', 'ONCE'])).toBeUndefined()
    expect(await textOf(scratch, ['printenv', 'NEW'], { ...env, NEW: 'yes' })).toBe('yes\n')
  })

  test('declines a failure, a missing folder, a line break and a second request at once', async ({ scratch }) => {
    expect(await launch(scratch, ['sh', '-c', 'echo half; exit 1'], env)).toBeNull()
    expect(await launch(`${scratch}/gone`, ['pwd'], env)).toBeNull()
    expect(await launch(scratch, ['echo', 'a\n\n/\npwd'], env)).toBeNull()
    expect(await launch(scratch, ['echo', ''], env)).toBeNull()
    const both = await Promise.all([textOf(scratch, ['echo', 'one']), textOf(scratch, ['echo', 'two'])])
    expect(both).toEqual(['one\n', undefined])
  })

  test('stays between requests, and is replaced when it is killed', async ({ scratch }) => {
    const first = await parentIn(scratch)
    expect(await parentIn(scratch)).toBe(first)
    expect(await launch(scratch, ['sh', '-c', 'kill -9 $PPID'], env)).toBeNull()
    const second = await parentIn(scratch)
    expect(second).toMatch(/^\d+\n$/)
    expect(second).not.toBe(first)
  })
})

test("a quick read gives Git's answer or its error, whichever way it goes", async ({ repo }) => {
  const git = new Git(repo.root)
  const quoted = async (word) => (await git.quickOutput(['rev-parse', '--sq-quote', word], {})).toString()
  expect(await Promise.all(['a', 'b', 'c\nd'].map(quoted))).toEqual([" 'a'\n", " 'b'\n", " 'c\nd'\n"])
  await expect(git.quickOutput(['cat-file', '-t', 'nothing'], {})).rejects.toThrow('Not a valid object name nothing')
})
