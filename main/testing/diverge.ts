import type { TestRepo } from './repo'

type Step = Parameters<TestRepo['write']>[0] | (() => unknown)

/** Commits `base`, then `theirs` on the branch topic and `ours` on main. It leaves main checked out. */
export function diverge(repo: TestRepo, steps: { base: Step; ours: Step; theirs: Step }) {
  const commit = (step: Step, message: string) => repo.commit(typeof step === 'function' ? (step(), {}) : step, message)
  commit(steps.base, 'Start')
  repo.git('checkout', '-q', '-b', 'topic')
  commit(steps.theirs, 'Work on topic')
  repo.git('checkout', '-q', 'main')
  commit(steps.ours, 'Work on main')
}

export function mergeDiverged(repo: TestRepo, steps: Parameters<typeof diverge>[1]) {
  diverge(repo, steps)
  repo.tryGit(['merge', 'topic'])
}
