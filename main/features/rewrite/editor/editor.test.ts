import { execFileSync } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect } from 'vitest'
import { subjectOf, toTodo } from '../../../../shared/features/rewrite/lines'
import { startingLines } from '../../../../shared/features/rewrite/starting-lines'
import { actionOf } from '../../../../shared/model/action'
import { Repository } from '../../../session/repository'
import { planOf, run, runBothWays, step, test } from '../../../testing/fixtures'
import { TestRepo } from '../../../testing/repo'
import { commitEach, histories, liesOn, stackUp } from '../../../testing/stacks'
import { isGitFrom } from '../../../git/version'

/** The editor for `git rebase -i <line>`. Its list is arranged by words such as "drop:a2", "a1", "@branch" and "break". */
async function editorFor(repo: TestRepo, line: string) {
  const { engine } = await Repository.openHere(repo.root)
  const words = line.split(' ').filter(Boolean)
  const flags = words.filter((word) => word.startsWith('--')).map((word) => word.slice(2).split('='))
  const options = Object.fromEntries(flags.map(([name, value = true]) => [name, value]))
  const operands = words.slice(flags.length)
  const range = await engine.rebaseRange(options, operands)
  const lines = startingLines(range)
  const lineOf = (word) => {
    if (typeof word !== 'string') return word
    if (word === 'break') return { step: 'break' }
    if (word.startsWith('@')) return lines.find(({ ref }) => ref === `refs/heads/${word.slice(1)}`)
    const [subject, step = 'pick'] = word.split(':').reverse()
    return { ...lines.find(({ commit }) => commit && subjectOf(commit) === subject), step }
  }
  const movable = range.branches.filter(({ staysBecause }) => !staysBecause).map(({ name }) => name)
  const actionFor = (arranged = lines, along = movable) => ({
    ...actionOf('rebase', { ...options, interactive: true }, ...operands),
    todo: toTodo(arranged.map(lineOf)),
    along,
  })
  const forecast = async (action) => {
    const { snags } = await engine.rebaseForecast(action)
    const subject = (oid: string) => repo.git('log', '-1', '--format=%s', oid).trim()
    return snags.map(({ commit, kind, paths }) => [subject(commit), kind, ...paths].join(' '))
  }
  return { engine, range, lines, actionFor, forecast }
}

const warningsOf = ({ advice }) => advice.filter(({ level }) => level === 'warning').map(({ message }) => message)

function copyOf(repo: TestRepo, scratch: string, name: string) {
  execFileSync('cp', ['-a', repo.root, join(scratch, name)])
  return new TestRepo(join(scratch, name))
}

/** main <- a <- b <- c, and side on the first commit of a. HEAD is on b. */
function buildStack(repo: TestRepo) {
  commitEach(repo, 'base')
  stackUp(repo, { a: ['a1', 'a2'], b: ['b1', 'b2'], c: ['c1'] })
  repo.git('switch', '-q', '--detach', 'a~')
  stackUp(repo, { side: ['s1'] })
  repo.git('switch', '-q', 'b')
}

describe('the list', () => {
  test.runIf(isGitFrom(2, 38))('starts as the one that Git would give', async ({ repo }) => {
    commitEach(repo, 'base', 'dropped upstream')
    repo.git('switch', '-qc', 'topic', '--track', 'main')
    commitEach(repo, 'one', 'two and more')
    repo.git('branch', 'lower')
    commitEach(repo, 'picked', 'fixup! one', 'squash! two', 'fixup! fixup! one', 'fixup! none')
    repo.commit({ 'by id': '' }, `fixup! ${repo.git('rev-parse', '--short', 'HEAD~5').trim()}`)
    repo.git('switch', '-q', 'main')
    repo.git('reset', '-q', '--hard', 'HEAD~')
    commitEach(repo, 'picked')
    repo.git('switch', '-q', 'topic')
    repo.git('config', 'rebase.updateRefs', 'true')

    const compare = async (line: string) => {
      const words = line.split(' ').filter(Boolean)
      const { lines } = await editorFor(repo, line)
      repo.tryGit(['-c', 'sequence.editor=f() { cp "$1" .git/list; false; }; f', 'rebase', '-i', ...words])
      const gits = [...repo.read('.git/list').matchAll(/^(update-ref \S+|\w+ \w{7})/gm)].map(([start]) => start)
      expect(
        lines.map(({ step, commit, ref }) => `${step} ${ref ?? commit.oid.slice(0, 7)}`),
        line,
      ).toEqual(gits)
    }
    for (const line of ['', 'main', '--autosquash', '--root --autosquash', '--reapply-cherry-picks main', 'main~ main'])
      await compare(line)
    repo.git('config', 'rebase.autosquash', 'true')
    await compare('main')
  })

  test('marks what is pushed, follows the config, and names a bad revision', async ({ repo }) => {
    commitEach(repo, 'root', 'pushed', 'own')
    repo.git('update-ref', 'refs/remotes/origin/main', 'HEAD~')
    expect((await editorFor(repo, 'HEAD~2')).range).toMatchObject({
      commits: [{ isPushed: true }, { isPushed: false }],
      updatesRefs: true,
      keepsMerges: false,
    })
    repo.git('config', 'rebase.updateRefs', 'false')
    repo.git('config', 'rebase.rebaseMerges', 'rebase-cousins')
    expect((await editorFor(repo, 'HEAD~2')).range).toMatchObject({
      updatesRefs: false,
      keepsMerges: true,
      rebasesCousins: true,
    })
    expect((await editorFor(repo, '--update-refs HEAD~2')).range.updatesRefs).toBe(true)
    await expect(editorFor(repo, 'nowhere')).rejects.toThrow("There is no branch, tag or commit 'nowhere'.")
    await expect(editorFor(repo, '')).rejects.toThrow('This branch has no upstream.')
  })

  test.runIf(isGitFrom(2, 38))(
    'with its merges kept, gives the graph that --rebase-merges gives',
    async ({ repo, scratch }) => {
      commitEach(repo, 'base')
      stackUp(repo, { cousin: ['k1'] })
      repo.git('switch', '-q', 'main')
      commitEach(repo, 'fork')
      stackUp(repo, { topic: ['t1'], one: ['o1', 'fixup! o1'], inner: ['i1'] })
      repo.git('switch', '-q', 'one')
      repo.git('merge', '-q', '--no-ff', '--no-edit', 'inner')
      repo.git('switch', '-q', 'topic')
      commitEach(repo, 't2')
      repo.git('merge', '-q', '--no-edit', 'one', 'cousin')
      commitEach(repo, 't3')
      repo.git('switch', '-q', 'main')
      commitEach(repo, 'later')
      repo.git('switch', '-q', 'topic')
      const shapeOf = (each: TestRepo, revision: string) => {
        const [tree, subject, parents] = each.git('log', '-1', '--format=%T%n%s%n%P', revision).split('\n')
        return [
          tree,
          subject,
          ...parents
            .split(' ')
            .filter(Boolean)
            .map((parent) => shapeOf(each, parent)),
        ]
      }
      const lines = [
        '--rebase-merges --autosquash main',
        '--rebase-merges=rebase-cousins main',
        '--rebase-merges --root',
      ]
      for (const [at, line] of lines.entries()) {
        const [ours, gits] = [copyOf(repo, scratch, `ours${at}`), copyOf(repo, scratch, `gits${at}`)]
        gits.git('-c', 'sequence.editor=true', 'rebase', '-i', '--update-refs', ...line.split(' '))
        const { actionFor, forecast } = await editorFor(ours, line)
        expect(await forecast(actionFor())).toEqual([])
        expect((await run(ours, actionFor())).entry.outcome).toBe('done')
        for (const branch of ['topic', 'one', 'cousin'])
          expect(shapeOf(ours, branch), line).toEqual(shapeOf(gits, branch))
      }
    },
  )
})

describe('stacked branches', () => {
  test('come along, those on top too, and the shown text does the same', async ({ repo, scratch }) => {
    buildStack(repo)
    repo.git('switch', '-q', 'a')
    stackUp(repo, { sibling: ['x1'] })
    repo.git('switch', '-q', 'b')
    repo.stage({ base: 'staged\n' })
    repo.write({ base: 'edited\n', untracked: '' })
    const { engine, range, actionFor } = await editorFor(repo, 'main')
    expect(range.branches.map(({ name, ownCommits }) => `${name} ${ownCommits.length}`).sort()).toEqual([
      'a 0',
      'c 1',
      'sibling 1',
      'side 1',
    ])
    const action = actionFor(['a2', 'a1', '@a', 'b2', 'drop:b1'])
    const plan = await planOf(repo, action)
    expect(plan).toMatchObject({ needsReview: true, refusal: null })

    const graphs = await engine.graphs(action)
    const rowsOf = (side) =>
      side.map(({ subject, kind, labels }) => [subject, kind, ...labels.map(({ name }) => name)].join(' '))
    expect(graphs.isStack).toBe(true)
    expect(rowsOf(graphs.before).join(', ')).toBe(
      'c1 kept c, b2 kept b, b1 kept, x1 kept sibling, a2 kept a, s1 kept side, a1 kept, base kept main',
    )
    expect(rowsOf(graphs.after).join(', ')).toBe(
      'c1 new c, b2 new b, s1 new side, x1 new sibling, a1 new a, a2 new, base kept main',
    )

    const pasted = copyOf(repo, scratch, 'pasted')
    execFileSync('bash', ['-c', await engine.planText(action, 'posix')], { cwd: pasted.root, stdio: 'pipe' })
    await runBothWays(repo, action)
    for (const each of [repo, pasted]) {
      expect(histories(each)).toEqual({
        main: 'base',
        a: 'base a2 a1',
        b: 'base a2 a1 b2',
        c: 'base a2 a1 b2 c1',
        side: 'base a2 a1 s1',
        sibling: 'base a2 a1 x1',
      })
      expect([liesOn(each, 'c', 'b'), liesOn(each, 'b', 'a'), each.status()]).toEqual([
        true,
        true,
        ['MM base', '?? untracked'],
      ])
    }
  })

  test('are named if they stay: by choice, or for another worktree', async ({ repo, scratch }) => {
    buildStack(repo)
    repo.git('worktree', 'add', '-q', join(scratch, 'other'), 'c')
    const { engine, range, actionFor } = await editorFor(repo, 'main')
    expect(range.branches.find(({ name }) => name === 'c').staysBecause).toContain(join(scratch, 'other'))
    const action = actionFor(['drop:a1', 'a2', '@a', 'b1', 'b2'], ['a'])
    expect(warningsOf(await planOf(repo, action)).sort()).toEqual([
      expect.stringMatching(/^The branch c stays on the old commits: the worktree at/),
      'The branch side stays on the old commits: it is not chosen to come along.',
    ])
    expect((await engine.graphs(action)).after).toContainEqual(expect.objectContaining({ subject: 'b2', kind: 'old' }))
    await run(repo, action)
    expect(histories(repo)).toMatchObject({
      a: 'base a2',
      b: 'base a2 b1 b2',
      c: 'base a1 a2 b1 b2 c1',
      side: 'base a1 s1',
    })
  })

  test('are not concerned below the first change, and neither are pushed commits', async ({ repo }) => {
    buildStack(repo)
    repo.git('update-ref', 'refs/remotes/origin/a', 'a')
    const { actionFor } = await editorFor(repo, 'main')
    expect(warningsOf(await planOf(repo, actionFor(['a1', 'a2', 'b2', 'b1'], ['c'])))).toEqual([])
    expect(warningsOf(await planOf(repo, actionFor(['a1', 'a2', '@a', 'fixup:b2', 'b1'])))).toEqual([
      expect.stringContaining('1 commit that is already pushed'),
    ])
  })

  test('follow a commit that the upstream has, and a branch that the command names', async ({ repo }) => {
    buildStack(repo)
    repo.git('switch', '-q', 'main')
    commitEach(repo, 'later', 'a1')
    await runBothWays(repo, (await editorFor(repo, 'main b')).actionFor())
    expect(histories(repo)).toMatchObject({
      a: 'base later a1 a2',
      c: 'base later a1 a2 b1 b2 c1',
      side: 'base later a1 s1',
    })
    expect(repo.git('branch', '--show-current')).toBe('b\n')
  })

  test.runIf(isGitFrom(2, 38))('are named when a typed rebase leaves them behind', async ({ repo }) => {
    buildStack(repo)
    repo.git('switch', '-q', 'main')
    commitEach(repo, 'later')
    repo.git('switch', '-q', 'b')
    expect(warningsOf(await planOf(repo, 'git rebase main'))).toEqual([
      expect.stringMatching(/^a, c and side stay on the old/),
    ])
    expect(warningsOf(await planOf(repo, 'git rebase --update-refs main'))).toEqual([
      expect.stringMatching(/^c and side stay/),
    ])
  })
})

describe('break and exec', () => {
  test.runIf(isGitFrom(2, 38))(
    'an exec runs only in the real rebase, and undo takes back what it wrote',
    async ({ repo, scratch }) => {
      buildStack(repo)
      const { engine, actionFor, forecast } = await editorFor(repo, 'main')
      const exec = {
        step: 'exec',
        command: `touch '${scratch}/ran' && echo built >output && git add output && git commit -q --amend --no-edit`,
      }
      const action = actionFor(['a2', exec, 'a1', '@a', 'b1', 'b2'])
      const plan = await planOf(repo, action)
      await Promise.all([
        forecast(action),
        engine.graphs(action),
        planOf(repo, await engine.planText(action, 'posix')),
        planOf(repo, { ...action, along: undefined }),
      ])
      expect(readdirSync(scratch)).toEqual([])
      expect(warningsOf(plan)).toEqual([expect.stringMatching(/^A preview runs no exec. The plan cannot know/)])
      expect(plan.moves[0]).toBe(`Runs in a shell, with no preview: ${exec.command}`)
      expect((await run(repo, action)).entry.outcome).toBe('done')
      expect([readdirSync(scratch), repo.read('output')]).toEqual([['ran'], 'built\n'])
      await step(repo, 'undo')
      expect([repo.exists('output'), histories(repo).c]).toEqual([false, 'base a1 a2 b1 b2 c1'])
    },
  )

  test('the branches move once the rebase is continued past a break and a failed exec', async ({ repo }) => {
    buildStack(repo)
    repo.stage({ base: 'staged\n' })
    const { actionFor } = await editorFor(repo, 'main')
    await run(repo, actionFor(['a2', 'break', 'a1', '@a', { step: 'exec', command: 'false' }, 'b1', 'b2']))
    expect(repo.subjects()).toEqual(['a2', 'base'])
    await run(repo, 'git rebase --continue')
    expect(repo.subjects()).toEqual(['a1', 'a2', 'base'])
    await run(repo, 'git rebase --continue')
    expect([histories(repo).c, histories(repo).b, repo.status()]).toEqual([
      'base a2 a1 b1 b2 c1',
      'base a2 a1 b1 b2',
      ['M  base'],
    ])
  })

  test('a line break cannot carry a command into the preview', async ({ repo, scratch }) => {
    commitEach(repo, 'base', 'one')
    const { actionFor } = await editorFor(repo, 'HEAD~')
    const more = `x\nexec touch ${scratch}/ran`
    for (const entry of [
      { step: 'exec', command: more },
      { step: 'label', label: more },
      { step: 'update-ref', ref: more },
    ])
      expect((await planOf(repo, { ...actionFor(['one', entry]), along: undefined })).refusal).toMatchObject({
        kind: 'invalid',
      })
    expect(readdirSync(scratch)).toEqual([])
  })
})

describe.runIf(isGitFrom(2, 38))('the forecast', () => {
  test('marks the step at which Git stops, for every order of the commits', async ({ repo }) => {
    const text = (first: string, last: string) => `${first}\n2\n3\n4\n5\n6\n7\n${last}\n`
    repo.commit({ file: text('1', '8') }, 'base')
    repo.commit({ file: text('one', '8') }, 'top')
    repo.commit({ file: null, moved: text('one', 'eight') }, 'move')
    repo.commit({ moved: text('ONE', 'eight') }, 'again')
    const tip = repo.git('rev-parse', 'HEAD').trim()
    const { actionFor, forecast } = await editorFor(repo, 'HEAD~3')
    const orders = [
      'top move again',
      'top again move',
      'move top again',
      'move again top',
      'again top move',
      'move again',
      'top again',
    ]
    const stops = []
    for (const order of orders) {
      const action = actionFor(order.split(' '))
      const [first = null] = await forecast(action)
      repo.write({ '.git/list': action.todo.map(({ commit }) => `pick ${commit}\n`).join('') })
      const { status } = repo.tryGit(['-c', 'sequence.editor=cp .git/list', 'rebase', '-i', 'HEAD~3'])
      const stop = status && [
        repo.git('log', '-1', '--format=%s', 'REBASE_HEAD'),
        'conflict',
        repo.git('diff', '--name-only', '--diff-filter=U'),
      ]
      expect(first, order).toBe(stop ? stop.map((word) => word.trim()).join(' ') : null)
      stops.push(Boolean(stop))
      repo.tryGit(['rebase', '--abort'])
      repo.git('reset', '-q', '--hard', tip)
    }
    expect(new Set(stops).size).toBe(2)
  })

  test('goes on after a conflict, into the branches on top, and writes nothing', async ({ repo }) => {
    repo.commit({ x: '0\n', y: '0\n' }, 'base')
    for (const [at, file] of [...'xxxyy'].entries()) repo.commit({ [file]: `${at + 1}\n` }, `${file}${at + 1}`)
    repo.commit({ z: '' }, 'add')
    repo.commit({ z: null }, 'remove')
    repo.branchOff('top', { y: 'top\n' })
    const objects = repo.git('count-objects')
    const { actionFor, forecast } = await editorFor(repo, '--root')
    expect(await forecast(actionFor(['base', 'drop:x1', 'x2', 'x3', 'y4', 'drop:y5', 'drop:add', 'remove']))).toEqual([
      'x2 conflict x',
      'x3 possible x',
      'remove empty',
      'top 1 conflict y',
    ])
    expect([repo.git('count-objects'), repo.status()]).toEqual([objects, []])
  })

  test('follows merge attributes, and does not take a failing driver for a conflict', async ({ repo }) => {
    repo.git('config', 'merge.own.driver', 'touch litter; sh tools/merge')
    const files = (content: string) => ({ 'docs/news': content, lock: content })
    repo.commit(
      { 'docs/.gitattributes': 'news merge=union', '.gitattributes': 'lock merge=own', ...files('0\n') },
      'base',
    )
    repo.commit(files('1\n'), 'one')
    repo.commit(files('2\n'), 'two')
    const { actionFor, forecast } = await editorFor(repo, 'HEAD~2')
    expect(await forecast(actionFor(['drop:one', 'two']))).toEqual(['two possible lock'])
    expect(repo.status()).toEqual([])
  })
})
