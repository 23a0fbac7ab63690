import { resolve } from 'node:path'
import { readInputStream } from '../../main/fs/input'
import { standardInput } from '../../main/fs/standard-input'
import type { Repository } from '../../main/session/repository'
import { actionOf, type Action } from '../../shared/model/action'
import { displayPath, toText, visible } from '../../shared/util/bytes'
import type { PatchSource } from '../../shared/ipc/review'
import { formatPerson } from '../../shared/features/review/mail'
import { trailersOf } from '../../shared/features/changes/trailers'
import { countOf, listOf } from '../../shared/util/wording'
import { openRepository } from './open-repository'
import { complain, printJson } from './output'
import { runAndReport } from './plan'
import { EXIT, UsageError, parseOptions } from './usage'

type Survey = Awaited<ReturnType<Repository['engine']['survey']>>

const flag = { type: 'boolean', default: false } as const
const APPLY_OPTIONS = {
  signoff: flag,
  'reviewed-by': flag,
  'acked-by': flag,
  'tested-by': flag,
  'no-reply-trailers': flag,
  'sloppy-trailers': flag,
  link: flag,
  'keep-brackets': flag,
  context: { type: 'string' },
  reject: flag,
} as const

function asJson({ surveyed, problems }: Survey) {
  const series = surveyed.map(({ series: { title, version, total, missing, isNewest, cover }, base, patches }) => ({
    ...{ title, version, total, missing },
    newest: isNewest,
    base: base.oid,
    pull: cover?.pull ?? null,
    patches: patches.map(
      ({
        mail: { subject, author, files, message, index },
        row,
        collected,
        status,
        conflicts,
        rejects = [],
        fitsWithContext,
      }) => ({
        ...{ subject, author, status },
        number: index,
        files: [...new Set(files.map(({ path }) => toText(path)))],
        trailers: [...trailersOf(message, { isBody: true }), ...collected],
        conflicts: conflicts.map(({ path, lines }) => ({ path: toText(path), lines })),
        whitespaceErrors: row.whitespaceErrors,
        signedOff: !row.lacksSignOff,
        doubtedTrailers: row.doubted,
        borrowedFrom: row.borrowedFrom ?? null,
        fitsWithContext: fitsWithContext ?? null,
        rejects: rejects.map(({ path, hunk }) => ({ path: toText(path), hunk })),
      }),
    ),
  }))
  return { series, problems }
}

function printSurvey({ surveyed }: Survey): void {
  const lines = surveyed.flatMap(({ series, base, patches }) => [
    `${series.title} (v${series.version}${series.isNewest ? '' : ', superseded'}; on ${base.label})`,
    ...(series.cover?.pull ? [`  pull      ${series.cover.pull.url} ${series.cover.pull.ref}`] : []),
    ...patches.flatMap(({ mail, row, collected, status, conflicts, reason, rejects = [], fitsWithContext }) => {
      const remarks = [
        ...conflicts.map(
          ({ path, lines }) => `conflict in ${displayPath(path)}${lines.length > 0 ? `:${lines.join(', ')}` : ''}`,
        ),
        ...(reason && conflicts.length === 0 ? [reason] : []),
        ...rejects.flatMap(({ hunk }) =>
          hunk
            .replaceAll('\r', '')
            .trimEnd()
            .split('\n')
            .map((line) => `  ${line}`),
        ),
        ...(fitsWithContext ? [`fits with --context ${fitsWithContext}`] : []),
        ...(row.borrowedFrom ? [`from v${row.borrowedFrom}`] : []),
        ...(row.brackets ? [`"${row.brackets.trim()}" stays in the subject only with --keep-brackets`] : []),
        ...(row.omissions ?? []).map((line) => `not in the diff: ${line}`),
        ...(row.whitespaceErrors > 0 ? [countOf(row.whitespaceErrors, 'whitespace error')] : []),
        ...(row.lacksSignOff ? ['no sign-off by its author'] : []),
        ...collected.map((trailer) => `+ ${trailer.replace('\n', ' ')}`),
        ...row.doubted.map((trailer) => `? ${trailer.replace('\n', ' ')} (someone else sent it)`),
      ]
      const by = mail.author.email && ` (${formatPerson(mail.author)})`
      return [
        `  ${status.padEnd(10)}${mail.index}/${series.total} ${mail.subject}${by}`,
        ...remarks.map((remark) => `${' '.repeat(12)}${remark}`),
      ]
    }),
    ...(series.missing.length > 0 ? [`  missing   ${listOf(series.missing.map(String), 10)}`] : []),
  ])
  process.stdout.write(lines.map((line) => `${visible(line, '\t')}\n`).join(''))
}

async function sourceOf(folder: string, names: string[], range: string | undefined): Promise<PatchSource> {
  if ((range === undefined) === (names.length === 0))
    throw new UsageError('Name files or folders of patches, or give --range.')
  if (range !== undefined) return { kind: 'range', range }
  if (names.join() === '-')
    return { kind: 'text', text: toText(await readInputStream(standardInput(), 'standard input')) }
  return { kind: 'paths', paths: names.map((name) => resolve(folder, name)) }
}

export async function patches(args: string[]): Promise<number> {
  const { values, positionals } = parseOptions(args, {
    apply: flag,
    base: { type: 'string' },
    range: { type: 'string' },
    path: { type: 'string', multiple: true },
    ...APPLY_OPTIONS,
  })
  const stray = Object.keys(APPLY_OPTIONS).find((name) => values[name as keyof typeof APPLY_OPTIONS])
  if (stray && !values.apply) throw new UsageError(`--${stray} goes with --apply.`)
  if (values.apply && values.base !== undefined) throw new UsageError('--apply commits on HEAD, so it takes no --base.')
  const source = await sourceOf(values.C, positionals, values.range)
  const repository = await openRepository(values)
  const survey = await repository.engine.survey(
    source,
    values.apply ? 'HEAD' : (values.base ?? null),
    values.path ?? [],
  )
  if (!values.json) printSurvey(survey)
  for (const problem of survey.problems) complain(problem)

  if (!values.apply || survey.problems.length > 0) {
    if (values.apply) complain('Nothing was applied.')
    if (values.json) printJson(asJson(survey))
    return survey.problems.length > 0 ? EXIT.failed : EXIT.done
  }
  const newest = survey.surveyed.filter(({ series }) => series.isNewest)
  const { signoff, 'reviewed-by': reviewed, 'acked-by': acked, 'tested-by': tested } = values
  const options = {
    'signed-off-by': signoff,
    'reviewed-by': reviewed,
    'acked-by': acked,
    'tested-by': tested,
    collected: !values['no-reply-trailers'],
    link: values.link,
    'keep-brackets': values['keep-brackets'],
    reject: values.reject,
    ...(values.context !== undefined && { context: values.context }),
  }
  const chosen = newest.flatMap(({ patches }) => patches)
  const action: Action = {
    ...actionOf('apply-series', options),
    operands: chosen.map(({ mail }) => mail.key),
    mails: survey.mails,
    vouchedFor: values['sloppy-trailers'] ? chosen.flatMap(({ row }) => row.doubted) : [],
  }
  const preview = await repository.engine.preview(action)
  if (values.json)
    for (const { message } of preview.advice.filter(({ level }) => level === 'warning')) complain(message)
  // The list above has named the flags, which say more than the command with the whole mailbox in it.
  return runAndReport(
    repository,
    action,
    { ...preview, offers: values.json ? preview.offers : [] },
    {
      json: values.json,
      abridges: true,
      toJson: (applied) => ({ ...asJson(survey), applied }),
    },
  )
}
