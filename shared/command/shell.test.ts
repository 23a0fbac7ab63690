import { spawnSync } from 'node:child_process'
import { expect, test } from 'vitest'
import { textOf } from '../../main/fs/buffers'
import { Random } from '../../main/testing/random/random'
import { REAL_SHELLS } from '../../main/testing/shells'
import { SHELLS, formatCommands } from './shell'
import { splitCommandLine, splitCommands } from './split'

const PIECES = [...'ab =\'"\\$`!*?[]{}()<>|&;#~^%,-\n\t', 'é', '’', '$(x)', '\\n']
const randomWords = (pieces) => {
  const random = new Random(1)
  return random.times(400, 400, () => random.times(0, 5, () => random.pick(pieces)).join(''))
}

const UNPASTABLE = ['\r', '\x1b', '\udce9', '\x9b', '\u202e', '\u2028']

for (const { program, shell, isMissing } of REAL_SHELLS) {
  test.skipIf(isMissing)(`${program} reads each word and each line of input as it was`, () => {
    const words = randomWords([...PIECES, ...UNPASTABLE])
    const output = (command) => textOf(spawnSync(program, ['-c', formatCommands([command], shell)]).stdout)
    expect(
      output({ argv: ['printf', '%s\\0', ...words] })
        .split('\0')
        .slice(0, -1),
    ).toEqual(words)
    expect(output({ argv: ['cat'], inputLines: words })).toBe(`${words.join('\n')}\n`)
  })
}

// An interactive shell has more special characters than a script: ! expands history, and zsh's options give ^, # and =
// a meaning.
const AT_A_PROMPT = {
  bash: ['--noediting', '--norc', '-i'],
  zsh: ['-f', '-i', '+Z', '-o', 'extendedglob', '-o', 'braceccl'],
}

for (const { program, isMissing } of REAL_SHELLS.filter(({ program }) => program in AT_A_PROMPT)) {
  test.skipIf(isMissing)(`${program} reads each word as it was at a prompt too`, () => {
    const words = [
      ...randomWords([...PIECES, ...UNPASTABLE]).slice(0, 100),
      '!!',
      '!$',
      'a\n!!',
      '\x1b!!',
      '^a^b',
      '=ls',
      "it's!!",
      "it's\n^true^false",
      "it's\n\n!! isn't\n!true",
      'then !!',
    ]
    const input = `true\n${formatCommands([{ argv: ['printf', '%s\\0', ...words] }], 'posix')}\n`
    // In its own session, the shell cannot take over the terminal that the tests run in.
    const { stdout } = spawnSync(program, AT_A_PROMPT[program], {
      input,
      detached: true,
      env: { ...process.env, HISTFILE: '' },
    })
    expect(textOf(stdout).split('\0').slice(0, -1)).toEqual(words)
  })
}

test.for([
  [["Don't wait"], `"Don't wait"`],
  [['Don\'t say "$x" or `y`'], '"Don\'t say \\"\\$x\\" or \\`y\\`"'],
  [["It's done!", ':!a'], `"It's done"\\! ':!a'`],
  [["It's\ndone", ':!a'], `"It's\ndone" ":"\\!"a"`],
])('the apostrophe of %j is quoted as a person would', ([argv, expected]) => {
  expect(formatCommands([{ argv }], 'posix')).toBe(expected)
})

test('no shell is shown a control character or a direction mark', () => {
  const words = [`a${UNPASTABLE.join('').replace('\udce9', '')}b`]
  const commands = [
    { argv: words, inputLines: words },
    { writeTo: words[0], inputLines: words },
  ]
  for (const shell of SHELLS) expect(formatCommands(commands, shell)).toMatch(/^[ -~]+$/)
})

test('PowerShell doubles its quotes, typographic ones too, and pipes a list of strings', () => {
  const argv = ['git', 'add', '-s.x', '@', 'a,b', "it's", '‘so’', '$x', 'a\rb', '--', 'src/a.ts']
  expect(formatCommands([{ argv, inputLines: ['1', 'b c'] }], 'powershell')).toBe(
    `'1', 'b c' | git add '-s.x' '@' 'a,b' 'it''s' '‘‘so’’' '$x' "a\`u{d}b" -- src/a.ts`,
  )
})

test('a command that we show can be pasted back', () => {
  const command = { argv: ['git', ...randomWords([...PIECES, ...UNPASTABLE])], inputLines: ['a b', "it's"] }
  const { words, inputLines } = splitCommandLine(formatCommands([command], 'posix'))
  expect({ argv: words.map(({ text }) => text), inputLines }).toEqual(command)
  expect(words.filter(({ expands }) => expands)).toEqual([])
})

test.each([
  ['$ git add "a \\"b\\"" c\\ d # a comment', ['git', 'add', 'a "b"', 'c d']],
  ['git add \\\n  a', ['git', 'add', 'a']],
  ["git add $'caf\\xe9\\n'", ['git', 'add', 'caf\udce9\n']],
])('%j is split as a shell would', (line, expected) => {
  expect(splitCommandLine(line).words.map(({ text }) => text)).toEqual(expected)
})

test('unquoted wildcards and braces are noticed', () => {
  const { words } = splitCommandLine(`git add *.c '*.h' \\*.o a{b,c} @{-1}`)
  expect(words.filter(({ expands }) => expands).map(({ text }) => text)).toEqual(['*.c', 'a{b,c}'])
})

test.each([
  ["git add 'a", /never closed.*character 9/],
  ['git add $HOME', /No shell/],
  ['git add "$(ls)"', /No shell/],
  ['git add a && git commit', /one command/],
  ['git add a\ngit add b', /one command/],
  ['git add a > b', /No shell/],
  ['git add ‘a’', /typographic/],
])('%j is refused', (line, reason) => {
  expect(() => splitCommandLine(line)).toThrow(reason)
})

test.for([
  ['git a && git b; git c\ngit d', ['git a', '&& git b', '; git c', '; git d']],
  ['$ git a # one\r\n\r\n# two\r\n$ git b &&\r\n  git c;', ['git a', '; git b', '&& git c']],
  ['\ufeffgit a \\\r x\rgit b "y\\\r\nz"\r', ['git a x', '; git b yz']],
  [`git a 'x && y' x\\;y&&git b`, ['git a x && y x;y', '&& git b']],
])('%j is split into commands', ([line, expected]) => {
  const shown = splitCommands(line).map(({ words, always }, at) =>
    [...(at === 0 ? [] : [always ? ';' : '&&']), ...words.map(({ text }) => text)].join(' '),
  )
  expect(shown).toEqual(expected)
})

test.for([
  ['&& git a', /no command before this &&/],
  ['git a || git b', /no pipes/],
  ['git a & git b', /& has no meaning/],
  ['git a\n'.repeat(101), /100 commands/],
])('a line of commands is refused: %j', ([line, reason]) => {
  expect(() => splitCommands(line)).toThrow(reason)
})
