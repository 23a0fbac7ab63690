// The list that the rebase editor starts with. It has the steps that Git's own would have.
import { AUTOSQUASH_MARKS, isCommitLine, subjectOf, withoutMark, type CommitLine, type Line } from './lines'
import type { RangeCommit, RebaseRange } from './range'
import { NEW_ROOT, ONTO } from './todo'

export const isMerge = ({ parents }: RangeCommit): boolean => parents.length > 1

const pickOf = (commit: RangeCommit): Line[] =>
  commit.isUpstream || isMerge(commit) ? [] : [{ commit, step: 'pick', typed: {} }]

const branchesAt = ({ branches }: RebaseRange, oid: string): Line[] =>
  branches
    .filter(({ at, ownCommits }) => at === oid && ownCommits.length === 0)
    .map(({ name }) => ({ step: 'update-ref', ref: `refs/heads/${name}`, id: `refs/heads/${name}` }))

/** Runs of first parents, each oldest first. What a merge brings in comes before the run that has the merge. */
function runsOf(commits: RangeCommit[]): RangeCommit[][] {
  const left = new Map(commits.map((commit) => [commit.oid, commit]))
  const tips = [...commits.flatMap(({ parents }) => parents.slice(1)), commits.at(-1)?.oid]
  const runs = tips.map((tip) => {
    const run: RangeCommit[] = []
    for (let commit = left.get(tip ?? ''); commit; commit = left.get(commit.parents[0] ?? '')) {
      left.delete(commit.oid)
      run.unshift(commit)
    }
    return run
  })
  return runs.filter((run) => run.length > 0)
}

/** The branch that a merge's subject names, in the characters that any file system takes: a label is a ref. */
function mergedName(merge: RangeCommit): string {
  const [, quoted, requested] = /^Merge (?:.*?'([^']+)'|pull request .* from (\S+))/.exec(subjectOf(merge)) ?? []
  const name = (quoted ?? requested ?? '').replace(/[^A-Za-z0-9]+/g, '-').replace(/^-|-$/g, '')
  return /^[0-9a-f]*$/i.test(name) ? 'merged' : name.slice(0, 40)
}

function linesWithMerges(range: RebaseRange): Line[] {
  const { commits, mergeBase, onto, rebasesCousins } = range
  const inRange = new Set(commits.map(({ oid }) => oid))
  const labels = new Map<string, string>()
  const taken = new Set([ONTO])
  const nameOf = (oid: string, wanted: string) => {
    if (oid === mergeBase) return ONTO
    if (!inRange.has(oid)) return oid
    for (let count = 1; !labels.has(oid); count++) {
      const label = count === 1 ? wanted : `${wanted}-${count}`
      if (!taken.has(label.toLowerCase())) labels.set(oid, label)
      taken.add(label.toLowerCase())
    }
    return labels.get(oid)!
  }
  const merges = new Map(
    commits.filter(isMerge).map((commit): [string, Line[]] => {
      const merged = commit.parents.slice(1).map((parent) => nameOf(parent, mergedName(commit)))
      return [commit.oid, [{ commit, step: 'merge', typed: {}, merged }]]
    }),
  )
  const runs = runsOf(commits)
  const starts = runs.map(([first]) => {
    const [parent] = first!.parents
    if (parent === undefined) return onto === null || (mergeBase !== null && !rebasesCousins) ? NEW_ROOT : ONTO
    return rebasesCousins && !inRange.has(parent) ? ONTO : nameOf(parent, 'branch-point')
  })
  return runs.flatMap((run, at): Line[] => [
    ...(at === 0 && starts[0] === (onto === null ? NEW_ROOT : ONTO)
      ? []
      : [{ step: 'reset' as const, target: starts[at]!, id: `reset ${run[0]!.oid}` }]),
    ...run.flatMap((commit): Line[] => {
      const label = labels.get(commit.oid)
      return [
        ...(merges.get(commit.oid) ?? pickOf(commit)),
        ...branchesAt(range, commit.oid),
        ...(label ? [{ step: 'label' as const, label, id: `label ${label}` }] : []),
      ]
    }),
  ])
}

/** As --autosquash does: each commit marked "fixup!", "squash!" or "amend!" goes after the earlier one that it names. */
function autosquashed(lines: Line[]): Line[] {
  const groups: Line[][] = []
  const earlier: { commit: RangeCommit; group: Line[] }[] = []
  for (const line of lines) {
    if (!isCommitLine(line)) {
      groups.push([line])
      continue
    }
    const { commit } = line
    const subject = subjectOf(commit)
    const name = subject.replace(AUTOSQUASH_MARKS, '')
    const named = name === subject || isMerge(commit) ? [] : earlier
    const target =
      named.find((each) => subjectOf(each.commit) === name) ??
      named.find((each) => name.length >= 4 && each.commit.oid.startsWith(name)) ??
      named.find((each) => subjectOf(each.commit).startsWith(name))
    const group = target?.group ?? []
    if (!target) groups.push(group)
    earlier.push({ commit, group })
    const amends = target && subject.startsWith('amend!')
    // The message of a merge cannot be set on its own line, but that of a squash into it can.
    const amendsMerge = amends && group[0]!.step === 'merge'
    const step = !target ? line.step : subject.startsWith('squash!') || amendsMerge ? 'squash' : 'fixup'
    group.push({ ...line, step, typed: amendsMerge ? { squash: withoutMark(commit) } : {} })
    if (amends && !amendsMerge)
      group[0] = { ...(group[0] as CommitLine), step: 'reword', typed: { reword: withoutMark(commit) } }
  }
  return groups.flat()
}

/** As --exec does: the commands run after each commit, once what is squashed into it is in. */
function withCommands(lines: Line[], commands: string[]): Line[] {
  return lines.flatMap((line, at) => {
    const isLast = isCommitLine(line) && !/squash|fixup/.test(lines[at + 1]?.step ?? '')
    const added = commands.map((command, nth): Line => ({ step: 'exec', command, id: `exec ${at} ${nth}` }))
    return isLast ? [line, ...added] : [line]
  })
}

export function startingLines(range: RebaseRange, commands: string[] = []): Line[] {
  const plain =
    range.keepsMerges && range.commits.some(isMerge)
      ? linesWithMerges(range)
      : range.commits.flatMap((commit) => [...pickOf(commit), ...branchesAt(range, commit.oid)])
  return withCommands(range.autosquash ? autosquashed(plain) : plain, commands)
}
