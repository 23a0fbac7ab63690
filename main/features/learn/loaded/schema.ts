// What a lesson from a file may say. docs/lesson-files.md describes it for teachers.
import * as z from 'zod'
import { splitCommandLine } from '../../../../shared/command/split'
import type { Condition } from '../../../../shared/features/learn/checks'
import { git, type Lesson } from '../../../../shared/features/learn/lesson'
import { messageOf } from '../../../../shared/util/wording'
import { problemWithCommand } from './commands'

const MAX_STEPS = 50
const MAX_PREPARATIONS = 200

const text = z.string().min(1, 'It is empty.')
const id = z.string().regex(/^[a-z0-9][a-z0-9-]{0,39}$/, 'Use up to 40 lower-case letters, digits and dashes.')
const revision = z
  .string()
  .regex(/^(remote:)?\w[\w./-]*(~\d{1,3})?$/, 'Name a branch, a tag, HEAD, start or step, perhaps with ~1.')
const operation = z.enum(['merge', 'rebase', 'cherry-pick', 'revert', 'am'])

/** With these names a folder could pass for a repository, or a file could have Git start a filter or fetch a submodule. */
const RESERVED = /^(\.git(attributes|modules)?|git\w*~\d|head)[. ]*$/i

function problemWithPath(path: string): string | null {
  const parts = path.split('/')
  if (parts.some((part) => /^[. ]*$/.test(part)) || /[\\:\p{C}]/u.test(path))
    return 'Give a path inside the practice repository, with / between folders.'
  const reserved = parts.find((part) => RESERVED.test(part))
  return reserved ? `A lesson cannot have a file named ${reserved}.` : null
}

function problemWithLine(line: string): string | null {
  try {
    const { words, inputLines } = splitCommandLine(line)
    if (words[0]?.text !== 'git' || inputLines) return 'Give one command that starts with git.'
    return problemWithCommand(words.slice(1).map(({ text }) => text))
  } catch (error) {
    return messageOf(error)
  }
}

const checked = <T>(schema: z.ZodType<T>, problemWith: (value: T) => string | null) =>
  schema.superRefine((value, context) => {
    const message = problemWith(value)
    if (message) context.addIssue({ code: 'custom', message })
  })

const path = checked(z.string(), problemWithPath)
const byPath = <T>(value: z.ZodType<T>) =>
  z.record(z.string(), value).superRefine((files, context) => {
    for (const name of Object.keys(files)) {
      const message = problemWithPath(name)
      if (message) context.addIssue({ code: 'custom', message, path: [name] })
    }
  })
const command = checked(z.string(), problemWithLine)
const files = byPath(z.string().nullable())

const PREPARATIONS = {
  write: z.strictObject({ write: files }),
  commit: z.strictObject({ commit: text, files }),
  teammate: z.strictObject({
    teammate: text,
    files,
    branch: z
      .string()
      .regex(/^\w[\w/-]*$/, 'That is no name of a branch.')
      .optional(),
  }),
  run: z.strictObject({ run: command }),
}

/** Chooses by the key, so that an error is about what the teacher meant, and not about every other kind. */
const preparation = z.looseObject({}).transform((value, context) => {
  const schema = Object.entries(PREPARATIONS).find(([key]) => key in value)?.[1]
  const parsed = schema?.safeParse(value)
  if (parsed?.success) return parsed.data
  const unknown = { message: `Start it with one of ${Object.keys(PREPARATIONS).join(', ')}.`, path: [] }
  for (const { message, path } of parsed?.error.issues ?? [unknown]) context.addIssue({ code: 'custom', message, path })
  return z.NEVER
})
const preparations = z.array(preparation).max(MAX_PREPARATIONS)

const content = z.union(
  [z.string(), z.null(), z.strictObject({ has: z.array(text).default([]), lacks: z.array(text).optional() })],
  'Give a text, null, or has and lacks.',
)
const of = <Kind extends string, Shape extends z.ZodRawShape>(kind: Kind, shape: Shape) =>
  z.strictObject({ kind: z.literal(kind), ...shape })

const condition: z.ZodType<Condition> = z.lazy(() =>
  z.discriminatedUnion('kind', [
    of('holds', { place: revision, files: byPath(content) }),
    of('staged', { paths: z.array(path) }),
    of('conflicted', { path }),
    of('ignored', { paths: z.array(path) }),
    of('on-branch', { name: text.nullable() }),
    of('upstream', { name: text }),
    of('same-commit', { commit: revision, other: revision }),
    of('contains', { commit: revision, other: revision }),
    of('parents', { commit: revision, count: z.int().nullable() }),
    of('exists', { commit: revision }),
    of('message', { commit: revision, text: content }),
    of('history', {
      commit: revision,
      has: z.array(text).optional(),
      lacks: z.array(text).optional(),
      count: z.int().optional(),
    }),
    of('annotated', { tag: revision }),
    of('operation', { operation: operation.nullable() }),
    of('either', { conditions: z.array(condition).min(1) }),
    of('not', { condition }),
  ]),
)
const checks = z.array(
  z.strictObject({ label: text, conditions: z.array(condition).min(1), otherwise: text.optional() }),
)

const step = checked(
  z.strictObject({
    id,
    title: text,
    before: preparations.optional(),
    teach: z.array(text).default([]),
    task: text,
    goals: checks.default([]),
    choices: z.array(z.strictObject({ text, why: text.optional() })).optional(),
    guards: checks.optional(),
    mistakes: z
      .array(z.strictObject({ says: text, when: z.array(condition).min(1), isHarmless: z.boolean().optional() }))
      .optional(),
    passesThrough: operation.optional(),
    hints: z.array(text).default([]),
    answer: z.array(command).optional(),
    solution: preparations.optional(),
    hidesGoal: z.boolean().optional(),
    learned: text,
  }),
  ({ goals, choices, answer, solution }) => {
    if (choices) return choices.some(({ why }) => !why) ? null : 'One of the choices has to be right: give it no why.'
    if (goals.length === 0) return 'A step needs goals or choices.'
    return answer || solution ? null : 'A step with goals needs an answer or a solution.'
  },
)

export const lessonFileSchema = z.strictObject({
  format: z.literal(1, 'This Pathlight reads lessons that start with "format: 1".'),
  id,
  title: text,
  goal: text,
  hasRemote: z.boolean().optional(),
  setup: preparations,
  guards: checks.optional(),
  steps: checked(z.array(step).min(1).max(MAX_STEPS), (steps) => {
    const repeated = steps.find(({ id }, at) => steps.findIndex((other) => other.id === id) < at)
    return repeated ? `Two steps have the id ${repeated.id}.` : null
  }),
})
export type LessonFile = z.infer<typeof lessonFileSchema>

type Listed = LessonFile['setup']
const asPreparations = (listed: Listed) => listed.map((each) => ('run' in each ? git(each.run) : each))

/** Its id gets a prefix, so that it never takes the progress of a built-in lesson. */
export function toLesson({ id, title, goal, hasRemote, setup, guards, steps }: LessonFile): Lesson {
  return {
    id: `file-${id}`,
    ...{ title, goal, hasRemote, guards },
    needsGit: 'a file of its own',
    setup: asPreparations(setup),
    steps: steps.map(({ before, solution, ...step }) => ({
      ...step,
      ...(before && { before: asPreparations(before) }),
      ...(solution && { solution: asPreparations(solution) }),
    })),
  }
}
