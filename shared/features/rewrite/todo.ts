// The todo list of an interactive rebase, with an entry for each of Git's instructions.
import * as z from 'zod'
import { reachable } from '../../util/reachable'

export const COMMIT_STEPS = ['pick', 'reword', 'edit', 'squash', 'fixup', 'drop'] as const
export type CommitStep = (typeof COMMIT_STEPS)[number]

/** As the target of `reset`: the next commit gets no parent. */
export const NEW_ROOT = '[new root]'
/** The label that Git gives to the commit that the rebase starts on. */
export const ONTO = 'onto'

export const todoSchema = z.discriminatedUnion('step', [
  /** `message` replaces the commit's own, or that of the commits squashed so far. */
  z.object({ step: z.enum(COMMIT_STEPS), commit: z.string(), message: z.string().optional() }),
  z.object({ step: z.literal('break') }),
  /** A shell command of the user's. No preview may run it. */
  z.object({ step: z.literal('exec'), command: z.string() }),
  z.object({ step: z.literal('label'), label: z.string() }),
  /** `target` is a label, a commit's id, or `NEW_ROOT`. */
  z.object({ step: z.literal('reset'), target: z.string() }),
  /** Makes the merge `commit` again. `parents` are those after the first, as labels or ids. */
  z.object({ step: z.literal('merge'), commit: z.string(), parents: z.array(z.string()) }),
  /** `ref` is a branch's full name. */
  z.object({ step: z.literal('update-ref'), ref: z.string() }),
])

export type Todo = z.infer<typeof todoSchema>
export type CommitTodo = Extract<Todo, { step: CommitStep }>

const isCommitStep = (step: string): step is CommitStep => COMMIT_STEPS.some((each) => each === step)

export const isCommitTodo = (entry: Todo): entry is CommitTodo => isCommitStep(entry.step)

export const isSquashOrFixup = ({ step }: { step: string }): boolean => step === 'squash' || step === 'fixup'

/** The commits that the list makes again, but that neither its end nor a branch leads to, as after a dropped merge. */
export function unreachedCommits(todo: readonly Todo[]): string[] {
  const parents = new Map<string, (string | undefined)[]>()
  const labels = new Map<string, string | undefined>()
  const tips: (string | undefined)[] = []
  let head: string | undefined
  for (const entry of todo) {
    if (entry.step === 'label') labels.set(entry.label, head)
    else if (entry.step === 'reset') head = labels.get(entry.target)
    else if (entry.step === 'update-ref') tips.push(head)
    else if ('commit' in entry && entry.step !== 'drop') {
      parents.set(entry.commit, [
        head,
        ...(entry.step === 'merge' ? entry.parents.map((name) => labels.get(name)) : []),
      ])
      head = entry.commit
    }
  }
  const reached = reachable([head, ...tips], (commit) => (commit ? parents.get(commit) : undefined))
  return [...parents.keys()].filter((commit) => !reached.has(commit))
}
