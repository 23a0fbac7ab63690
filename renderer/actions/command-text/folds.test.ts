import { expect, test } from 'vitest'
import { abridge } from '../../../shared/command/command'
import { formatCommands } from '../../../shared/command/shell'
import { tokenize } from '../../../shared/features/explain/words/tokens'
import { findFolds } from './folds'

function folded(all, shell = 'posix') {
  const { commands, omittedLines } = abridge(all, 8)
  const text = formatCommands(commands, shell)
  return findFolds(text, tokenize(text, shell), omittedLines).reduceRight(
    (rest, { start, end, label }) => `${rest.slice(0, start)}[${label}]${rest.slice(end)}`,
    text,
  )
}

const git = (...words) => ({ argv: ['git', ...words] })
const names = (count) => Array.from({ length: count }, (_, at) => `src/features/file-${at}.ts`)
const patch = { ...git('apply', '--cached'), inputLines: names(12) }

test.for([
  [[git('commit', '-m', 'Short')], 'git commit -m Short'],
  [[git('commit', '-m', "It's done\n\nWhy", '--amend')], `git commit -m "It's done[+2 lines]" --amend`],
  [[git('commit', '-m', 'word '.repeat(20))], `git commit -m '${'word '.repeat(10).trim()}[+51 characters]'`],
  [[git('add', '--', ...names(3))], `git add -- ${names(3).join(' ')}`],
  [[git('add', '--', ...names(9)), git('gc')], `git add -- ${names(2).join(' ')} [+7 paths] && git gc`],
  [[patch], `printf '%s\\n' [patch of 12 lines] | git apply --cached`],
  [
    [{ ...git('add', '--pathspec-from-file=-'), inputLines: names(500) }],
    `printf '%s\\n' [500 paths] | git add --pathspec-from-file=-`,
  ],
  [[{ writeTo: 'a', inputLines: ['x'.repeat(999)] }, git('add', 'a')], `printf '%b' [1 line] > a && git add a`],
  [[git('-c', `alias.x=!${'true; '.repeat(20)}\nrm a`, 'x')], `git -c 'alias.x=!${'true; '.repeat(20)}\nrm a' x`],
])('case %# is folded', ([commands, expected]) => expect(folded(commands)).toBe(expected))

test("PowerShell's input is folded too", () => {
  expect(folded([patch], 'powershell')).toBe('[patch of 12 lines] | git apply --cached')
  expect(folded([{ writeTo: 'a', inputLines: ['x'.repeat(80)] }], 'powershell')).toMatch(/-Value \[the content\]$/)
})
