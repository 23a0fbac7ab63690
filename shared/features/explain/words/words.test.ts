import { expect, test } from 'vitest'
import { explainWords } from '.'

const command = (text, roles, options = []) => ({ options, unsupported: [], help: { text, roles } })
const grammar = {
  log: command('Lists commits.', ['revision'], [{ name: 'date-order' }]),
  add: command('Stages.', ['pathspec']),
  reflog: command('Lists moves.', ['revision']),
}

test.for([
  ['git log --date=short', 'Program Command Unknown'],
  ['git log -n 5', 'Program Command Unknown Argument'],
  ['git reflog expire x', 'Program Command Unknown Argument'],
  ['git --git-dir log lfs pull', 'Program Unknown Value of --git-dir Unknown Argument'],
  ['$ git log\n\n$ git log &&\ngit log', 'Program Command Program Command Shell Program Command'],
])('nothing is claimed about what has no help: %s', ([line, titles]) => {
  expect(
    explainWords(line, 'posix', grammar)
      .map(({ title }) => title)
      .join(' '),
  ).toBe(titles)
})
