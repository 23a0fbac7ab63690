// What a whole run costs beside the Git command: with its preview and checkpoints, from a shown plan, and to undo.
import { spawnSync } from 'node:child_process'
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as delay } from 'node:timers/promises'
import { Repository } from '../../main/session/repository'
import type { TestRepo } from '../../main/testing/repo'
import { STATUS, gitMs, timed, type Pair } from './measure'
import { report } from './report'
import { SCENES, type Scene } from './scenes'

const TARGETS = { whole: 4, shown: 2, undo: 3 }

export const ROWS = Object.keys(SCENES)

export const hasJujutsu = () => spawnSync('jj', ['--version']).status === 0

export function jujutsu({ root }: TestRepo, ...args: string[]) {
  const env = { ...process.env, JJ_CONFIG: '', JJ_USER: 'Test', JJ_EMAIL: 'test@example.com' }
  const { status, stderr } = spawnSync('jj', args, { cwd: root, env })
  if (status !== 0) throw new Error(`jj ${args.join(' ')} failed: ${stderr}`)
}

async function actionOf({ engine }: Repository, { command }: Scene) {
  const typed = await engine.parseLine(`git ${command.join(' ')}`)
  if ('refusal' in typed) throw new Error(typed.refusal.message)
  return typed.action
}

async function run(repository: Repository, action, fingerprint?: string) {
  const result = await repository.run(action, { fingerprint })
  const { entry } = result
  if (entry?.outcome !== 'done' || entry.undo !== 'available' || entry.surprises.length > 0)
    throw new Error(`The run went wrong: ${JSON.stringify(result).slice(0, 2000)}`)
}

/** As on the command line: the repository is opened and read, and the command is planned and run. */
const wholeRun = (repo: TestRepo, scene: Scene) =>
  timed(async () => {
    const repository = await Repository.openHere(repo.root)
    const action = await actionOf(repository, scene)
    await run(repository, action, (await repository.engine.preview(action, 'full', { runsNext: true })).fingerprint)
  })

async function runFromPlan(repo: TestRepo, scene: Scene) {
  const repository = await Repository.openHere(repo.root)
  const action = await actionOf(repository, scene)
  const { fingerprint } = await repository.engine.plan(action, 'posix')
  // An open window has made its point of this state by now.
  await repository.record()
  return timed(() => run(repository, action, fingerprint))
}

const undo = (repo: TestRepo) =>
  timed(async () => {
    const { kind, preview } = await (await Repository.openHere(repo.root)).step('undo')
    if (kind !== 'stepped') throw new Error(`The undo asked first: ${[...preview.editedSince, ...preview.risks]}`)
  })

async function benchJujutsu(repo: TestRepo, scene: Scene, runs: number, beside: () => Promise<number>) {
  const jj = (...args: string[]) => timed(() => jujutsu(repo, '--ignore-immutable', ...args))
  const git = await beside()
  await scene.reset()
  // With a Git folder of its own, Jujutsu would not pay for keeping the index up to date.
  if (!repo.exists('.jj')) jujutsu(repo, 'git', 'init', '--colocate')
  const [done, undone]: Pair[][] = [[], []]
  for (let turn = 0; turn < runs; turn++) {
    // Within one second, Jujutsu would make the same commit again, which it refuses.
    await delay(1000)
    await jj('status')
    done.push([await jj(...scene.jujutsu!), git])
    undone.push([await jj('undo'), git])
  }
  report(`${scene.title}, by Jujutsu (${scene.jujutsu![0]})`, done, {})
  report(`${scene.title}, undone by Jujutsu`, undone, {})
}

function baselineOf(repo: TestRepo, scene: Scene) {
  return async () => {
    await scene.reset()
    if (scene.beside) return wholeRun(scene.beside.repo, scene.beside)
    return (await gitMs(repo.root, scene.command)) + (scene.isBesideGitAlone ? 0 : await gitMs(repo.root, STATUS))
  }
}

async function benchScene(repo: TestRepo, scene: Scene, runs: number) {
  const pairs: Record<keyof typeof TARGETS, Pair[]> = { whole: [], shown: [], undo: [] }
  for (let turn = 0; turn < runs; turn++) {
    const beside = await baselineOf(repo, scene)()
    await scene.reset()
    // In daily use the timeline has a point of the present commit. Files that are about to be cleaned get no copy ahead.
    if (!scene.isBesideGitAlone) await (await Repository.openHere(repo.root)).checkpoint()
    pairs.whole.push([await wholeRun(repo, scene), beside])
    pairs.undo.push([await undo(repo), beside])
    scene.checkUndone()
    if (scene.target) continue
    await scene.reset()
    pairs.shown.push([await runFromPlan(repo, scene), beside])
  }
  report(`${scene.title}, the whole run`, pairs.whole, { median: scene.target ?? TARGETS.whole })
  if (!scene.target) report(`${scene.title}, from Run on a shown plan`, pairs.shown, { median: TARGETS.shown })
  report(`${scene.title}, its undo`, pairs.undo, scene.target ? {} : { median: TARGETS.undo })
}

/** `tree` gives the repository for the rows that need a large one. Jujutsu comes last, since it adds refs of its own. */
export async function benchRunning(tree: () => Promise<TestRepo>, rows: string[], runs: number, withJujutsu: boolean) {
  const forJujutsu: Scene[] = []
  for (const row of rows) {
    const scene: Scene = await SCENES[row](tree)
    try {
      await benchScene(scene.repo, scene, runs)
      if (scene.jujutsu) forJujutsu.push(scene)
    } finally {
      scene.remove?.()
    }
  }
  if (withJujutsu && hasJujutsu())
    for (const scene of forJujutsu) await benchJujutsu(scene.repo, scene, runs, baselineOf(scene.repo, scene))
  await forJujutsu[0]?.reset()
  if (forJujutsu[0]) rmSync(join(forJujutsu[0].repo.root, '.jj'), { recursive: true, force: true })
}
