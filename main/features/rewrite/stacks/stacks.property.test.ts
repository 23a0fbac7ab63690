import { expect, test } from 'vitest'
import { isCommitLine, problemWithTodo, toTodo } from '../../../../shared/features/rewrite/lines'
import { startingLines } from '../../../../shared/features/rewrite/starting-lines'
import { actionOf } from '../../../../shared/model/action'
import { Repository } from '../../../session/repository'
import { run } from '../../../testing/fixtures'
import { Random, seeds } from '../../../testing/random/random'
import { TestRepo } from '../../../testing/repo'
import { commitEach, histories, liesOn, squashIn } from '../../../testing/stacks'
import { isGitFrom } from '../../../git/version'

const LONG = { timeout: 7_200_000 }

/** A tree of branches on main. Returns the parent of each, and the subjects of its own commits. */
function randomStack(random: Random, repo: TestRepo, commit: (subject: string) => void) {
  const branches = new Map<string, { parent: string; own: string[] }>()
  for (const name of [...'abcde'].slice(0, random.int(3, 5))) {
    const known = [...branches.keys()]
    const parent = known.length === 0 ? 'main' : random.chance(0.6) ? known.at(-1) : random.pick(known)
    const own = random.times(1, 2, () => name).map((each, at) => each + at)
    repo.git('switch', '-qc', name, parent)
    own.forEach(commit)
    branches.set(name, { parent, own })
  }
  return branches
}

test('whatever a terminal has done to a stack, a restack puts each branch on its parent', LONG, async () => {
  for (const seed of seeds(4)) {
    const [random, repo] = [new Random(seed), TestRepo.create()]
    commitEach(repo, 'base')
    const branches = randomStack(random, repo, (subject) => commitEach(repo, subject))
    const done = [`seed ${seed}`]
    for (let round = 0; round < 2; round++) {
      const lowest = [...branches.keys()].filter((name) => branches.get(name).parent === 'main')
      for (const event of random.times(1, 3, () => random.pick(['advance', 'amend', 'commit', 'rebase', 'squash']))) {
        const names = /rebase|squash/.test(event) ? lowest.filter((name) => branches.has(name)) : [...branches.keys()]
        if (names.length === 0) continue
        const [name, subject] = [random.pick(names), `new${done.length}`]
        done.push(`${event} ${name}`)
        repo.git('switch', '-q', /advance|squash/.test(event) ? 'main' : name)
        if (event === 'advance' || event === 'commit') commitEach(repo, subject)
        if (event === 'commit') branches.get(name).own.push(subject)
        if (event === 'rebase') repo.git('rebase', '-q', 'main')
        if (event === 'amend') {
          repo.stage({ [branches.get(name).own.at(-1)]: subject })
          repo.git('commit', '-q', '--amend', '--no-edit')
        }
        if (event === 'squash') {
          squashIn(repo, `main..${name}`, subject)
          branches.delete(name)
          for (const child of branches.values()) if (child.parent === name) child.parent = 'main'
        }
      }
      repo.git('switch', '-q', random.pick(['main', ...branches.keys()]))
      await run(repo, { ...actionOf('restack'), branch: null })
      done.push('restack')
      const found = histories(repo)
      for (const [name, { parent, own }] of branches) {
        expect(found[name], done.join(', ')).toBe([found[parent], ...own].join(' '))
        expect(liesOn(repo, name, parent), done.join(', ')).toBe(true)
      }
    }
    repo.remove()
  }
})

test.runIf(isGitFrom(2, 38))(
  'the first mark of the editor is where Git stops, and with none the whole stack moves',
  LONG,
  async () => {
    for (const seed of seeds(6)) {
      const [random, repo] = [new Random(seed), TestRepo.create()]
      const lines = Array.from({ length: 12 }, (_, at) => `${at}\n`)
      repo.commit({ x: lines.join(''), y: lines.join('') }, 'base')
      const branches = randomStack(random, repo, (subject) => {
        const file = random.pick(['x', 'y'])
        repo.commit({ [file]: repo.read(file).split('\n').with(random.int(0, 11), subject).join('\n') }, subject)
      })
      repo.git('switch', '-q', random.pick([...branches.keys()].slice(1)))
      const { engine } = await Repository.openHere(repo.root)
      const range = await engine.rebaseRange({}, ['main'])
      const arranged = startingLines(range).map((line, at) =>
        isCommitLine(line) && at > 0 ? { ...line, step: random.pick(['pick', 'pick', 'fixup', 'drop']) } : line,
      )
      arranged.splice(random.int(0, arranged.length), 0, ...arranged.splice(random.int(0, arranged.length - 1), 1))
      if (!problemWithTodo(arranged)) {
        const along = range.branches.map(({ name }) => name)
        const action = { ...actionOf('rebase', { interactive: true }, 'main'), todo: toTodo(arranged), along }
        const [first] = (await engine.rebaseForecast(action)).snags
        await run(repo, action)
        const stop = repo.exists('.git/rebase-merge') ? repo.git('rev-parse', 'REBASE_HEAD').trim() : undefined
        expect(first?.commit, `seed ${seed}`).toBe(stop)
        // A commit that is rewritten once has one version.
        const subjects = repo.git('log', '--branches', '--format=%s').split('\n')
        expect(new Set(subjects).size, `seed ${seed}`).toBe(subjects.length)
      }
      repo.remove()
    }
  },
)
