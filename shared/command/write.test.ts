import { spawnSync } from 'node:child_process'
import { expect } from 'vitest'
import { runFileCommand } from '../../main/run/file-command'
import { test } from '../../main/testing/fixtures'
import { Random } from '../../main/testing/random/random'
import { REAL_SHELLS } from '../../main/testing/shells'
import { linesIn } from '../features/conflicts/text'
import { abridge, commandSchema } from './command'
import { formatCommands } from './shell'

const PIECES = [...'a7 %\'"\\$`!*\n\n\r\t\0\x1b\x85é', '\ufeff', '\u202e', '\udce9', '\\c', '\\n', '%s', '-n', '\r\n']

for (const { program, shell, isMissing } of REAL_SHELLS) {
  test.skipIf(isMissing)(`${program} writes every byte of a file`, ({ repo }) => {
    const random = new Random(1)
    const writeTo = "-it's a $file"
    for (const content of [random.times(2000, 2000, () => random.pick(PIECES)).join(''), 'no newline', '']) {
      spawnSync(program, ['-c', formatCommands([{ writeTo, inputLines: linesIn(content) }], shell)], { cwd: repo.root })
      expect(repo.read(writeTo)).toBe(content)
    }
  })
}

test('a write never follows a symlink', async ({ repo }) => {
  repo.write({ precious: 'kept', link: { link: 'precious' } })
  await expect(runFileCommand(repo.root, { writeTo: 'link', inputLines: ['lost'] })).rejects.toThrow()
  expect(repo.read('precious')).toBe('kept')
})

test('a long write is cut short for showing, and can be stored', () => {
  const add = { argv: ['git', 'add', 'a'] }
  const { commands, omittedLines } = abridge([{ writeTo: 'a', inputLines: ['1\n', 'x'.repeat(999), '3\n'] }, add], 8)
  expect(commands.map((each) => commandSchema.parse(each))).toEqual([{ writeTo: 'a', inputLines: ['1\n'] }, add])
  expect(omittedLines).toBe(2)
})
