import { expect, test } from 'vitest'
import { spansOf, withoutEscapes } from './ansi'
import { messageIn } from './edited-file'
import { replaceWord } from './replace-word'
import { sameViewOf } from './same-view'
import { lineHoldsSecret } from './secrets'

test('colours become spans of the plain text', () => {
  const line = 'a\x1b[1;31mb\x1b[22mc\x1b[md\x1b[38;5;46;41me\x1b[38;2;10;10;250;49mf\x1b[K\x1b[0m'
  expect(withoutEscapes(line)).toBe('abcdef')
  expect(spansOf(line)).toMatchObject([
    { from: 1, to: 2, style: { colour: 1, bold: true } },
    { from: 2, to: 3, style: { colour: 1, bold: false } },
    { from: 4, to: 5, style: { colour: 2, background: 1 } },
    { from: 5, to: 6, style: { colour: 4, background: undefined } },
  ])
})

test('a message ends before Git’s comments and its diff', () => {
  const cut = `; ${'-'.repeat(24)} >8 ${'-'.repeat(24)}`
  expect(messageIn(`Title\n\n#12 is fixed\n\n; Comment\n${cut}\n+a line\n`, ';')).toBe('Title\n\n#12 is fixed')
  expect(messageIn('\n# Comment\n', '#')).toBe('')
})

test.for([
  ['git clone https://me:hunter2@example.com/r.git', true],
  ["git -c 'http.extraHeader=Authorization: Basic eDp5' fetch", true],
  ['git config sendemail.smtpPass hunter2', true],
  ['git send-email --smtp-pass hunter2 x', true],
  ["git status && git remote add o 'https://example.com/r?token=abc", true],
  [`git tag -m ghp_${'a1'.repeat(18)} v1`, true],
  ['git clone ssh://git@example.com/r.git', false],
  ['git grep password -- token.c', false],
  ["git commit -m 'Check the token'", false],
])('%s holds a secret: %s', ([line, holds]) => {
  expect(lineHoldsSecret(line)).toBe(holds)
})

test.for([
  ["$ git grep '*.c' -- '*.c' # why", [':(glob)*.c'], "$ git grep '*.c' -- ':(glob)*.c' # why"],
  ['git add "*.c"&&git diff *.c\ngit status', ['a', 'b c'], "git add a 'b c'&&git diff a 'b c'\ngit status"],
  ['git log -- x *.c', [], 'git log -- x'],
  ['git checkout main -- *.c', [], 'git '],
  ['git status', ['a'], null],
])('repairing %s', ([line, replacements, repaired]) => {
  expect(replaceWord(line, '*.c', replacements)).toBe(repaired)
})

test.for([
  ['status -s src', { kind: 'changes', elements: ['src'], isStaged: false }],
  ['diff --cached', { kind: 'changes', elements: [], isStaged: true }],
  ['diff main...', { kind: 'comparison', from: 'main', to: 'HEAD', fromBase: true }],
  ['diff main', null],
  ['log -n 5 --author Ada src', { kind: 'history', by: 'author', text: 'Ada', elements: ['src'] }],
  ['log main..x -- a', { kind: 'history', by: 'revision', text: 'main..x', elements: ['a'] }],
  ['show main:src/a.c', { kind: 'tree', revision: 'main', path: 'src/a.c' }],
  ['blame -L 1,2 main a.c', { kind: 'blame', path: 'a.c', revision: 'main' }],
  ['blame -n a.c', { kind: 'blame', path: 'a.c', revision: undefined }],
  ['stash show -p 1', { kind: 'commit', revision: 'stash@{1}' }],
  ['branch -a', { kind: 'refs', section: 'Branches' }],
  ['-C sub status', null],
  ['--version', null],
])('the view for git %s', ([line, view]) => {
  expect(sameViewOf(['git', ...line.split(' ')], (word) => word.startsWith('main'))).toEqual(view)
})
