import { join } from 'node:path'
import { expect, test } from 'vitest'
import { planOf, run } from '../../../testing/fixtures'
import { observe } from '../../../testing/observe'
import { checkCase } from '../../../testing/promises'
import { Random, seeds } from '../../../testing/random/random'
import { refFormatFor } from '../../../testing/random/repo'
import { EDITS, randomEdit, randomStack } from '../../../testing/random/stack'
import { TestRepo, removeFolder, temporaryFolder } from '../../../testing/repo'

const CASES_PER_REPOSITORY = 5
const GOOD_REASONS =
  /Nothing is staged|No lines are picked|matches no file|left empty|Nothing would be left|without any commit|not on this branch|does not come before|Your local changes to .* would conflict/

// With the clock stopped, a commit has the same id whoever makes it.
const NOW = '1700000000 +0000'
Object.assign(process.env, { GIT_AUTHOR_DATE: NOW, GIT_COMMITTER_DATE: NOW, GIT_EDITOR: 'true' })

const treeOf = (repo: TestRepo, tip: string) => repo.git('rev-parse', `${tip}^{tree}`)
const has = (repo: TestRepo, tip: string, oid: string) =>
  repo.tryGit(['merge-base', '--is-ancestor', oid, tip]).status === 0

/** Each commit's message, author, date and notes. */
const commitsOf = (repo: TestRepo) =>
  repo
    .git('log', '-z', '--branches', 'HEAD', '--format=%B%x01%an %ad%x01%N')
    .split('\0')
    .slice(0, -1)
    .map((record) => record.split('\x01').map((field) => field.trim()))

/** Without the folders, since Git removes one that a checkout leaves empty. */
const bytesOf = ({ files }) => Object.entries(files).filter(([, value]) => !value.startsWith('folder'))

function checkTips(before: TestRepo, after: TestRepo, tips: string[], action, edited: string[]) {
  const keepsTrees = /reword|author|squash|reorder|split/.test(action.verb) || (action.verb === 'move' && action.to)
  const everyTree = /reword|author|split/.test(action.verb)
  for (const tip of tips) {
    const held = edited.filter((oid) => has(before, tip, oid))
    if (held.length === 0 && action.verb !== 'take out')
      expect(after.git('rev-parse', tip), `${tip} is left alone`).toBe(before.git('rev-parse', tip))
    if (everyTree || (keepsTrees && held.length === edited.length))
      expect(treeOf(after, tip), `the tree of ${tip}`).toBe(treeOf(before, tip))
    if (!/reorder|take out/.test(action.verb))
      expect(
        held.filter((oid) => has(after, tip, oid)),
        `${tip} has come along`,
      ).toEqual([])
  }
}

function checkCommits(before: TestRepo, after: TestRepo, { verb }, keepsNotes: boolean) {
  const [old, made] = [commitsOf(before), commitsOf(after)]
  const gained = { reword: 0, 'set author': 0, split: 1 }[verb]
  if (gained !== undefined) expect(made.length, 'the number of commits').toBe(old.length + gained)
  for (const [message, author, notes] of made) {
    expect(message, 'a message').toMatch(/^((Commit \d+|It's new)\n\n#\d+ is no comment(\n\n|$))+$/)
    const same = old.find(([each]) => message.startsWith(each))
    if (!same) continue
    expect(author.replace(/^O'Other/, same[1].split(' ', 2).join(' ')), 'an author and a date').toBe(same[1])
    if (keepsNotes)
      expect(
        notes.split('\n').filter((line) => line === same[2]),
        'a note',
      ).toHaveLength(1)
  }
}

function checkLocalChanges(original: TestRepo, repo: TestRepo, action, edited: string[]) {
  const [before, after] = [observe(original), observe(repo)]
  expect(after.stashes, 'the stashes').toBe(before.stashes)
  expect(Object.keys(after.refs).sort(), 'the names of the refs').toEqual(Object.keys(before.refs).sort())
  const isOwn = edited.every((oid) => has(original, 'HEAD', oid))
  if (action.verb === 'drop' || !isOwn) return expect(after.files.untracked).toBe(before.files.untracked)
  expect(bytesOf(after), 'the files on disk').toEqual(bytesOf(before))
  const staged = (each: TestRepo) => each.git('diff', '--cached', '--no-renames', '-U0').match(/^[+-].*/gm)
  if (action.verb === 'fixup') {
    if (!action.picks && !action.unstaged) expect(after.index, 'the index').toEqual(before.index)
    if (!action.picks && action.selection.elements.length === 0) expect(staged(repo), 'what is staged').toBeNull()
  } else if (action.verb === 'take out' || action.to === null) {
    const isMine = (line: string) => line.startsWith('+staged')
    expect(staged(repo)?.filter(isMine) ?? [], 'what is staged').toEqual(staged(original)?.filter(isMine) ?? [])
  } else expect(after.index, 'the index').toEqual(before.index)
}

test(
  'an edit of history keeps the three promises, the trees and the local changes',
  { timeout: 7_200_000 },
  async () => {
    const tally = { undone: 0, halted: 0, idle: 0, refused: 0, unpredictable: 0 }
    const failures = []
    for (const seed of seeds(20, CASES_PER_REPOSITORY)) {
      const random = new Random(seed)
      const { repo: original, commits, branches, keepsNotes } = randomStack(random, refFormatFor(seed))
      const [scratch, before] = [temporaryFolder(), observe(original)]
      const ours = new TestRepo(join(scratch, 'ours'))
      for (let round = 0; round < CASES_PER_REPOSITORY; round++) {
        const verb = process.env.VERB ?? EDITS[(seed * CASES_PER_REPOSITORY + round) % EDITS.length]
        const { action, edited } = await randomEdit(random, original, commits, verb)
        try {
          const given = { original, scratch, before, submodules: [], folder: '', comparesRefs: true, refreshes: true }
          const outcome = await checkCase({ ...given, action })
          tally[outcome]++
          if (outcome === 'refused') expect((await planOf(ours, action)).refusal.message).toMatch(GOOD_REASONS)
          if (outcome === 'halted') {
            expect(await run(ours, 'git rebase --abort')).toMatchObject({ entry: { outcome: 'done', surprises: [] } })
            const withoutNotes = (state) => ({ ...state, refs: { ...state.refs, '.git/refs/notes/commits': null } })
            const after = observe(ours)
            // Git removes a folder that a checkout leaves empty. Any file that was in one is still compared.
            const files = Object.entries<string>(before.files).filter(
              ([path, value]) => !value.startsWith('folder') || path in after.files,
            )
            expect(withoutNotes(after), 'an abort gives back the first state').toEqual(
              withoutNotes({ ...before, files: Object.fromEntries(files) }),
            )
          }
          if (outcome !== 'undone') continue
          checkTips(original, ours, ['HEAD', ...branches], action, edited)
          checkCommits(original, ours, action, keepsNotes)
          checkLocalChanges(original, ours, action, edited)
        } catch (error) {
          const shown = process.env.CASES ? `\n${JSON.stringify(error.actual)}\n${JSON.stringify(error.expected)}` : ''
          failures.push(`seed ${seed}, round ${round}: ${JSON.stringify(action)}\n${error.message}${shown}`)
        }
      }
      original.remove()
      removeFolder(scratch)
    }
    if (process.env.CASES) console.log(tally)
    expect(failures).toEqual([])
    expect(tally.undone + tally.halted).toBeGreaterThan(tally.refused + tally.unpredictable)
  },
)
