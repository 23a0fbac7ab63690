import { spawnSync } from 'node:child_process'

export const median = (values: number[]) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)]

export async function medianMs(runs: number, work: () => unknown) {
  const times = []
  for (let run = 0; run < runs; run++) {
    const start = performance.now()
    await work()
    times.push(performance.now() - start)
  }
  return median(times)
}

export const gitMs = (root: string, args: string[]) =>
  medianMs(5, () => spawnSync('git', args, { cwd: root, stdio: 'ignore' }))

/** What Node adds to any child process is taken off, by timing `true` in the same way. */
export async function lsFilesMs(root: string, elements: string[]) {
  return (
    (await gitMs(root, ['ls-files', '--', ...elements])) -
    (await medianMs(5, () => spawnSync('true', { stdio: 'ignore' })))
  )
}
