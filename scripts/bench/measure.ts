import { spawnSync } from 'node:child_process'

export const median = (values: number[]) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)]

export async function timed(work: () => unknown) {
  const start = performance.now()
  await work()
  return performance.now() - start
}

/** One run. What Node adds to any child process is taken off, by timing `true` in the same way. */
export async function gitMs(root: string, args: string[], input?: string) {
  const run = (program: string, args: string[]) => {
    const { status } = spawnSync(program, args, { cwd: root, input, stdio: ['pipe', 'ignore', 'ignore'] })
    if (status !== 0) throw new Error(`${program} ${args[0]} failed.`)
  }
  return (await timed(() => run('git', args))) - (await timed(() => spawnSync('true', { stdio: 'ignore' })))
}

export const STATUS = ['--no-optional-locks', 'status', '--porcelain=v2', '-uall']

/** Pathlight's figure and the baseline that it is compared with, measured one after the other. */
export type Pair = [ours: number, beside: number]

export async function inTurns(runs: number, ours: (run: number) => Promise<number>, beside: typeof ours) {
  const pairs: Pair[] = []
  for (let run = 0; run < runs; run++) pairs.push([await ours(run), await beside(run)])
  return pairs
}
