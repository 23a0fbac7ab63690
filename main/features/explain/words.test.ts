import { describe, expect, test } from 'vitest'
import { flagOf } from '../../../shared/command/options'
import { SHELLS, formatCommands } from '../../../shared/command/shell'
import { GLOBAL_TEXTS, optionText } from '../../../shared/features/explain/words/texts'
import { explainWords } from '../../../shared/features/explain/words'
import { UNEXPLAINED } from '../../../shared/features/explain/words/git'
import { logCommand } from '../../../shared/features/history/query'
import { GLOBAL_MODES } from '../../../shared/pathspec/parse'
import { WITHOUT_EFFECT } from '../../plan/parse/command'
import { Random } from '../../testing/random/random'
import { randomCommand } from '../../testing/random/command'
import { ALL_VERBS } from '../../engine/verbs'
import { gitGrammar } from './grammar'

const grammar = gitGrammar(ALL_VERBS)
const partsOf = (line, shell = 'posix') =>
  explainWords(line, shell, grammar).map((part) => ({ ...part, written: line.slice(part.start, part.end) }))
const unexplained = (line, shell = 'posix') => partsOf(line, shell).filter(({ title }) => title === UNEXPLAINED)

describe('every command and option has a help text', () => {
  test.for(Object.entries(grammar))('git %s', ([verb, { options, help }]) => {
    const keys = options.flatMap(({ name, negatable, choices = [] }) => [
      name,
      ...(negatable ? [`no-${name}`] : []),
      ...choices.map((choice) => `${name}=${choice}`),
    ])
    expect(
      keys.filter((key) => !optionText(help, key)),
      'add these to the `help.options` of the verb',
    ).toEqual([])
    for (const spec of options) {
      const texts = partsOf(`git ${verb} ${flagOf(spec)}`).map(({ text }) => text)
      expect(texts.at(-1), flagOf(spec)).toBe(optionText(help, spec.name))
    }
  })

  test('every verb that can be typed has its help', () => {
    const lacking = ALL_VERBS.filter(({ name, typable }) => typable !== false && !grammar[name]?.help.text)
    expect(lacking.map(({ name }) => name)).toEqual([])
  })

  test('options before the verb', () => {
    const flags = [...WITHOUT_EFFECT, '-C', '-c', ...GLOBAL_MODES.map((mode) => `--${mode}-pathspecs`)]
    expect(flags.filter((flag) => !GLOBAL_TEXTS[flag])).toEqual([])
  })

  test('the searches of History', () => {
    for (const by of ['message', 'author', 'content', 'regex', 'revision']) {
      for (const [text, follow] of [
        ['', null],
        ['-x', { path: 'a', revision: 'HEAD' }],
      ]) {
        const command = logCommand({ by, text, follow, branches: 'all', elements: ['*.c'] })
        expect(unexplained(formatCommands([command], 'posix'))).toEqual([])
      }
    }
  })
})

test.for([
  ['git clean -fdx', '-f d x', /Really deletes.*untracked folders.*ignored files/],
  ['git commit -amfix --no-edit', '-a m fix --no-edit', /tracked file.*paragraphs.*text of the message.*no editor/],
  ["git commit -m '--amend'", "-m '--amend'", /text of the message\.$/],
  ['git restore --stag -- --staged', '--stag -- --staged', /unstages.*Ends the options.*file of this name/],
  [
    'git restore --source=@{u}~2^2 .',
    '--source= @{u} ~2 ^2 .',
    /upstream.*2 commits back.*Parent number 2.*current folder/,
  ],
  ['git checkout main -- main', 'main -- main', /branch or a tag.*file of this name/],
  ['git checkout main', 'main', /otherwise a path/],
  ['git cherry-pick a...b', 'a ... b', /not both/],
  ['git switch -d a...b', '-d a ... b', /merge base/],
  ['git push origin +a:b :c', 'origin + a : b : c', /Forces.*is sent.*name on the remote.*deletes/],
  ["git add 'a/**/*.c'", "'a/ ** / * .c'", /just one \*.*reaches into folders/],
  [
    "git add ':(glob,icase)a/**/*'",
    "':( glob , icase ) a/ **/ *'",
    /letter case.*number of folders, or none.*stops at a slash/,
  ],
  ["git add ':(glob)a**'", "':( glob ) a **'", /everything below/],
  ["git add ':!/[!a]?\\*'", "': ! / [!a] ? \\*'", /Leaves out.*the top.*not listed.*one byte.*plain one/],
  ["git add ':(literal)a[1]'", "':( literal ) a[1]'", /no wildcards.*file of this name/],
  ["git add ':(globe)a'", "':(globe)a'", /not a magic word/],
  ['git mv a b c', 'a b c', /that moves.*that moves.*new name/],
  ['git add --constructor', '--constructor', /does not know/],
])('%s', ([line, written, texts]) => {
  const parts = partsOf(line).slice(2)
  expect(parts.map((part) => part.written).join(' ')).toBe(written)
  expect(parts.map(({ text }) => text).join(' ')).toMatch(texts)
})

test('global modes and piped pathspecs are read as Git reads them', () => {
  expect(partsOf("git --literal-pathspecs add ':!*'").at(-1).written).toBe("':!*'")
  for (const shell of SHELLS) {
    const command = { argv: ['git', '--glob-pathspecs', 'add', '--pathspec-from-file=-'], inputLines: ['*.c', 'b'] }
    const texts = partsOf(formatCommands([command], shell), shell).map(({ text }) => text)
    expect(texts.join(' ')).toMatch(/stops at a slash.*A pipe.*standard input/)
  }
})

test.for([
  ["'*.c'", /replace the wildcard \*/],
  ['*.c', /^Not quoted/],
  ["'a b'", /split it at the space/],
  ['a\\ b', /split it at the space/],
  ["':!(x)'", /\( \).*history/],
  ["'it'\\''s'", /take ' for a quote/],
  ["'HEAD~1'", /give ~ a meaning/],
  ['"plain"', /change nothing/],
  [`a"$(printf '\\377')"`, /as a code/],
])('the quoting of %s', ([word, reason]) => {
  expect(partsOf(`git add ${word}`).at(-1).quoting).toMatch(reason)
})

test('in every shell, each character of a command is in exactly one known part', () => {
  const random = new Random(1)
  for (let round = 0; round < 300; round++) {
    const argv = ['git', ...randomCommand(random, ["it's/a b", 'é/[x]*', 'a\\b/$c', 'x/\x01'], '')]
    const commands = [{ argv }, { appendTo: '.gitignore', inputLines: argv }, { writeTo: 'a b', inputLines: argv }]
    const shell = random.pick(SHELLS)
    const line = formatCommands(commands, shell)
    const parts = partsOf(line, shell)
    expect(
      parts
        .map(({ written }) => written)
        .join('')
        .replace(/ /g, ''),
      line,
    ).toBe(line.replace(/ /g, ''))
    expect(unexplained(line, shell), line).toEqual([])
  }
})

test('half-typed text is explained as far as it goes', () => {
  const line = `$ git -C x -c a=b stash -um'a' --message= "" -- ':(attr:a=\\,)[' "$x\\" && git push -o | git reset ^@{ # c`
  for (let end = 0; end <= line.length; end++) {
    for (const shell of SHELLS) {
      for (const { start, end: stop, text } of partsOf(line.slice(0, end), shell))
        expect([start < stop, stop <= end, text.length > 0], line.slice(0, end)).toEqual([true, true, true])
    }
  }
})
