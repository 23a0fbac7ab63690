import { expect } from 'vitest'
import { VALUE_OPTIONS, sortWords } from '../../../shared/command/value-options'
import { test } from '../../testing/fixtures'

test('no option is said to take the next word unless Git says so', ({ repo }) => {
  const wrong = []
  for (const name of Object.keys(VALUE_OPTIONS)) {
    const words = name === 'stash' ? [name, 'push'] : [name]
    const long = repo.tryGit([...words, '--git-completion-helper-all']).stdout.match(/--[\w-]+=?/g) ?? []
    const { stdout, stderr } = repo.tryGit([...words, '-h'])
    const letters = [...(stdout + stderr).matchAll(/^ {4}(-\w)(?:, \S+)?( [<(.])?/gm)]
    const options = [...long, ...letters.map(([, letter, value]) => letter + (value ? '=' : ''))]
    for (const flag of options.filter((option) => !option.endsWith('=')))
      if (sortWords({ name, args: [flag, 'word'] }).values.length > 0) wrong.push(`${name} ${flag}`)
    // From 2.46 on, config lists only its subcommands.
    if (name !== 'config') expect(options.length, name).toBeGreaterThan(5)
  }
  expect(wrong).toEqual([])
})

test.for([
  ['fetch --dep 1 -vo -o origin main', ['origin', 'main'], ['1', '-o'], null],
  ['pull -Xours --rebase far', ['far'], [], null],
  ['commit -am -- -- -m', [], ['--'], ['-m']],
  ['stash list -m -n 1', ['list'], ['1'], null],
  ['shortlog -sn main', ['main'], [], null],
])('the words of git %s', ([line, operands, values, afterSeparator]) => {
  const [name, ...args] = line.split(' ')
  expect(sortWords({ name, args })).toEqual({ operands, values, afterSeparator })
})
