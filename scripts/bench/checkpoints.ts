// What checkpoints and undo cost in time, on disk and in memory.
import { spawnSync } from 'node:child_process'
import { randomBytes } from 'node:crypto'
import { appendFileSync, lstatSync, readdirSync, rmSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'
import { Repository } from '../../main/session/repository'
import { TestRepo } from '../../main/testing/repo'
import { toBytes } from '../../shared/util/bytes'
import { STATUS, gitMs, timed, type Pair } from './measure'
import { report, reportSize } from './report'
import { settle, spread } from './repositories'
import { edit, plainFilesIn } from './working'

const CLI = fileURLToPath(new URL('../app/bin/pathlight.js', import.meta.url))
const RUNS = 11
const PAUSE_MS = 600
const SAVES = 500
const FILES_SAVED = 20
const SWITCHED = 1700
const HUGE_MEGABYTES = 3 * 1024

/** Loaded before the command line, to give its peak resident memory in kilobytes. */
const TELL_MEMORY = "data:text/javascript,process.on('exit',()=>console.error(process.resourceUsage().maxRSS))"

/** Runs a subcommand, and gives the peak memory of its own process in bytes. */
export function pathlight({ root }: TestRepo, ...args: string[]) {
  const { status, stderr } = spawnSync(process.execPath, ['--import', TELL_MEMORY, CLI, ...args], {
    cwd: root,
    encoding: 'utf8',
    stdio: ['ignore', 'ignore', 'pipe'],
  })
  if (status !== 0) throw new Error(`pathlight ${args.join(' ')} failed: ${stderr}`)
  return Number(stderr.trim().split('\n').at(-1)) * 1024
}

const storeOf = (repo: TestRepo) => join(repo.root, '.git', 'pathlight')
const clearStore = (repo: TestRepo) => rmSync(storeOf(repo), { recursive: true, force: true })

function reportStore(work: string, repo: TestRepo, mostMegabytes?: number) {
  const found = readdirSync(storeOf(repo), { recursive: true }).map((name) => lstatSync(join(storeOf(repo), name)))
  const total = (sizeOf) => found.reduce((sum, stats) => sum + sizeOf(stats), 0)
  reportSize(
    `${work}, in bytes`,
    total((stats) => (stats.isFile() ? stats.size : 0)),
    mostMegabytes,
  )
  reportSize(
    `${work}, in blocks on disk`,
    total((stats) => stats.blocks * 512),
    mostMegabytes,
  )
}

/** Does what the watcher's report of one saved file leads to. */
async function benchSaves(repo: TestRepo, names: string[]) {
  const repository = await Repository.openHere(repo.root)
  await repository.checkpoint()
  const save = async (run: number, pauseMs = 0) => {
    const name = names[run % names.length]
    edit(repo, [name])
    await sleep(pauseMs)
    const refresh = await timed(() => repository.refreshAround([toBytes(name)]))
    const record = await timed(async () => {
      if ((await repository.record()) !== 'recorded') throw new Error(`Saving ${name} made no point.`)
    })
    return { refresh, record }
  }
  const [whole, alone]: Pair[][] = [[], []]
  for (let run = 0; run < RUNS; run++) {
    const { refresh, record } = await save(run, PAUSE_MS)
    const status = await gitMs(repo.root, STATUS)
    whole.push([refresh + record, status])
    alone.push([record, status])
  }
  report('a checkpoint after one saved file, with the refresh of that file', whole, { median: 1 })
  report('the same without the refresh, which the window has made already', alone, { median: 1 })
  for (let run = RUNS; run < SAVES; run++) await save(run)
  const kept = (await repository.points()).length
  reportStore(`the store after ${SAVES} saves of ${names.length} files, with ${kept} points kept`, repo)
  repo.git('restore', '--', ...names)
}

async function benchSwitch(repo: TestRepo, names: string[]) {
  repo.git('switch', '-q', '-c', 'bench-switch')
  edit(repo, names)
  repo.git(
    '-c',
    'user.name=Test',
    '-c',
    'user.email=test@example.com',
    'commit',
    '-qm',
    'Change many files',
    '--',
    ...names,
  )
  repo.git('switch', '-q', '-')
  await settle(repo)
  pathlight(repo, 'run', 'git', 'switch', 'bench-switch')
  pathlight(repo, 'undo')
  reportStore(`stored by a switch across ${names.length} files and its undo`, repo, 1)
  repo.git('branch', '-q', '-D', 'bench-switch')
}

export async function benchCheckpoints(repo: TestRepo) {
  const changed = new Set(repo.git('diff', 'HEAD', '--name-only', '-z').split('\0'))
  const sources = plainFilesIn(repo).filter((name) => /\.[ch]$/.test(name) && !changed.has(name))
  const others = plainFilesIn(repo).filter((name) => !changed.has(name))
  clearStore(repo)
  await benchSaves(repo, spread(sources, FILES_SAVED))
  clearStore(repo)
  await benchSwitch(repo, spread(others, SWITCHED))
  clearStore(repo)
  await settle(repo)
}

/** Needs about 15 GB in the temporary folder. The file's bytes are random, so that none of its copies is small. */
export async function benchHugeFile() {
  const repo = TestRepo.create()
  try {
    repo.commit({ huge: 'small' })
    // Git's own compression would take minutes, and is not what is measured.
    repo.git('config', 'core.compression', '0')
    await (
      await Repository.openHere(repo.root)
    ).settings.update(({ retention }) => ({
      retention: { ...retention, megabytes: 4 * HUGE_MEGABYTES },
    }))
    for (let written = 0; written < HUGE_MEGABYTES; written += 64)
      appendFileSync(repo.path('huge'), randomBytes(64 * 2 ** 20))
    const { size } = statSync(repo.path('huge'))
    const measure = (work: string, ...args: string[]) =>
      reportSize(`peak memory, ${work}`, pathlight(repo, ...args), 300)

    measure('discarding a file of 3 GB', 'run', 'git', 'restore', 'huge')
    measure('undoing that', 'undo')
    if (statSync(repo.path('huge')).size !== size) throw new Error('The file did not come back.')
    repo.git('add', 'huge')
    const staged = repo.git('ls-files', '-s')
    measure('unstaging it', 'run', 'git', 'restore', '--staged', 'huge')
    measure('undoing that', 'undo')
    if (repo.git('ls-files', '-s') !== staged) throw new Error('The file was not staged again.')
  } finally {
    repo.remove()
  }
}
